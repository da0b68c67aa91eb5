#include "sim/engines/fast/sharing.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <queue>
#include <tuple>
#include <utility>

namespace cubesim::simulation {
namespace {

/// Rates that differ by less are equal, so that rounding moves no transfer to and fro.
constexpr double rate_rounding = 0x1p-46;

}  // namespace

Sharing::Sharing(std::function<void(Bundle&)> catch_up) : catch_up_(std::move(catch_up)) {}

void Sharing::add(std::span<const Wire> wires, double work, Transit& message) {
  Transfer& transfer = *new Transfer;
  ++transfers_;
  touch(unhindered_);
  transfer.message = &message;
  for (const Wire wire : wires) holders_.prefetch(wire);
  join(transfer, unhindered_, unhindered_.served + work);

  transfer.crossings.resize(wires.size());
  for (std::size_t i = 0; i < wires.size(); ++i) {
    Crossing& crossing = transfer.crossings[i];
    crossing.wire = wires[i];
    crossing.transfer = &transfer;
    Holder* holder = &holders_.find_or_add(crossing);
    if (holder == &crossing) continue;
    if (holder->transfer != nullptr) {
      auto& only = static_cast<Crossing&>(*holder);
      SharedWire& shared = *new SharedWire;
      shared.wire = only.wire;
      holders_.erase(only);
      holder = &holders_.find_or_add(shared);
      enter(only, shared);
    }
    enter(crossing, static_cast<SharedWire&>(*holder));
  }
}

void Sharing::end_first(Bundle& bundle, double tolerance, std::vector<Transit*>& ended) {
  touch(bundle);
  auto& cohorts = bundle.cohorts;
  bundle.served = cohorts.begin()->end;
  while (!cohorts.empty() && cohorts.begin()->end - bundle.served <= tolerance * bundle.rate) {
    cohorts.begin()->transfers.clear_and_dispose([&](Transfer* transfer) {
      --transfers_;
      ended.push_back(transfer->message);
      for (Crossing& crossing : transfer->crossings) {
        if (crossing.use == nullptr) {
          holders_.erase(crossing);
        } else if (SharedWire& wire = leave(crossing); wire.transfers == 0) {
          holders_.erase(wire);
        }
      }
      delete transfer;
    });
    cohorts.erase_and_dispose(cohorts.begin(), std::default_delete<Cohort>());
  }
}

/// The slowest wire goes first, as nothing that happens to faster ones can change it again.
void Sharing::settle(const std::function<void(Bundle&)>& changed) {
  using Entry = std::tuple<double, std::uint64_t, SharedWire*>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (std::uint64_t order = 0; !suspects_.empty() || !queue.empty();) {
    const bool is_new = !suspects_.empty();
    SharedWire& wire = is_new ? *suspects_.back() : *std::get<SharedWire*>(queue.top());
    is_new ? suspects_.pop_back() : queue.pop();
    if (wire.transfers == 0) {
      delete &wire;
      continue;
    }
    const Verdict verdict = judge(wire);
    const bool must_wait =
        !suspects_.empty() || (!queue.empty() && std::get<double>(queue.top()) < verdict.rate);
    if (verdict.changes_something && must_wait) {
      queue.emplace(verdict.rate, ++order, &wire);
      continue;
    }
    if (verdict.changes_something) mend(wire, verdict.rate);
    wire.is_suspect = false;
  }

  for (Bundle* const bundle : changed_) {
    bundle->has_changed = false;
    changed(*bundle);
    if (bundle->cohorts.empty() && bundle != &unhindered_) delete bundle;
  }
  changed_.clear();
}

/// Bundles that are slower than an equal part keep their rate, and the others divide the rest.
Sharing::Verdict Sharing::judge(SharedWire& wire) {
  too_fast_.clear();
  for (Use& use : wire.uses) {
    if (&use.bundle == wire.limited) continue;
    const auto is_slower = [&](const Use* other) { return other->bundle.rate < use.bundle.rate; };
    too_fast_.insert(std::find_if(too_fast_.begin(), too_fast_.end(), is_slower), &use);
  }
  double left = 1;
  auto dividing = static_cast<double>(wire.transfers);
  for (; !too_fast_.empty(); too_fast_.pop_back()) {
    const Use& slowest = *too_fast_.back();
    if (slowest.bundle.rate * dividing > left * (1 + rate_rounding)) break;
    left -= slowest.bundle.rate * static_cast<double>(slowest.crossings.size());
    dividing -= static_cast<double>(slowest.crossings.size());
  }
  if (dividing == 0) return {1, false};
  const double rate = left / dividing;
  return {rate,
          !too_fast_.empty() || std::abs(rate - wire.limited->rate) > rate * rate_rounding / 4};
}

void Sharing::mend(SharedWire& wire, double rate) {
  if (wire.limited == nullptr) wire.limited = new Bundle;
  Bundle& bundle = *wire.limited;
  touch(bundle);
  const bool rises = rate > bundle.rate;
  bundle.rate = rate;
  for (Use& meeting : bundle.meetings) {
    if (rises || meeting.wire.limited != nullptr) suspect(meeting.wire);
  }
  for (Use* const use : too_fast_) {
    // The use is gone with its last crossing.
    for (std::size_t left = use->crossings.size(); left > 0; --left) {
      move(*use->crossings.front().transfer, bundle);
    }
  }
}

void Sharing::join(Transfer& transfer, Bundle& bundle, double end) {
  auto& cohorts = bundle.cohorts;
  // Most often it ends with the last, or after it.
  auto place = cohorts.empty() || cohorts.rbegin()->end < end ? cohorts.end()
               : cohorts.rbegin()->end == end                 ? std::prev(cohorts.end())
                                                              : cohorts.lower_bound(end);
  if (place == cohorts.end() || place->end != end) {
    place = cohorts.insert_before(place, *new Cohort(bundle, end));
  }
  transfer.cohort = &*place;
  place->transfers.push_back(transfer);
}

void Sharing::move(Transfer& transfer, Bundle& bundle) {
  Cohort& cohort = *transfer.cohort;
  Bundle& former = cohort.bundle;
  touch(former);
  cohort.transfers.erase(cohort.transfers.iterator_to(transfer));
  join(transfer, bundle, cohort.end + (bundle.served - former.served));
  if (cohort.transfers.empty()) {
    former.cohorts.erase_and_dispose(former.cohorts.iterator_to(cohort),
                                     std::default_delete<Cohort>());
  }
  for (Crossing& crossing : transfer.crossings) {
    if (crossing.use != nullptr) enter(crossing, leave(crossing));
  }
}

void Sharing::enter(Crossing& crossing, SharedWire& wire) {
  Bundle& bundle = crossing.transfer->cohort->bundle;
  auto use = std::find_if(wire.uses.begin(), wire.uses.end(),
                          [&](const Use& other) { return &other.bundle == &bundle; });
  if (use == wire.uses.end()) {
    use = wire.uses.insert(use, *new Use(wire, bundle));
    for (Use* const met : {&wire.uses.front(), &*use}) {
      if (wire.uses.size() > 1 && !met->MeetingHook::is_linked())
        met->bundle.meetings.push_back(*met);
    }
  }
  use->crossings.push_back(crossing);
  crossing.use = &*use;
  ++wire.transfers;
  suspect(wire);
}

SharedWire& Sharing::leave(Crossing& crossing) {
  Use& use = *crossing.use;
  SharedWire& wire = use.wire;
  use.crossings.erase(use.crossings.iterator_to(crossing));
  --wire.transfers;
  if (wire.limited != nullptr || wire.transfers == 0) suspect(wire);
  if (!use.crossings.empty()) return wire;

  if (wire.limited == &use.bundle) wire.limited = nullptr;
  wire.uses.erase_and_dispose(wire.uses.iterator_to(use), std::default_delete<Use>());
  if (wire.uses.size() == 1) wire.uses.front().MeetingHook::unlink();
  return wire;
}

void Sharing::touch(Bundle& bundle) {
  if (std::exchange(bundle.has_changed, true)) return;
  changed_.push_back(&bundle);
  catch_up_(bundle);
}

void Sharing::suspect(SharedWire& wire) {
  if (!std::exchange(wire.is_suspect, true)) suspects_.push_back(&wire);
}

}  // namespace cubesim::simulation
