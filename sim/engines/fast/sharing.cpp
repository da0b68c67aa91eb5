#include "sim/engines/fast/sharing.hpp"

#include <algorithm>
#include <cassert>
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

/// Whether the wire carries no more than it can; and, if it is a bottleneck, is full and lets no
/// other transfer go faster than those that it limits.
[[maybe_unused]] bool is_fair(const SharedWire& wire) {
  constexpr double rounding = 1e-9;
  double load = 0;
  double fastest = 0;
  for (const Use& use : wire.uses) {
    load += use.bundle.rate * static_cast<double>(use.crossings.size());
    fastest = std::max(fastest, use.bundle.rate);
  }
  if (wire.limited == nullptr) return load <= 1 + rounding;
  return std::abs(load - 1) <= rounding && fastest <= wire.limited->rate * (1 + rounding);
}

}  // namespace

Transfer& Sharing::add(double now, std::span<const Wire> wires, double work) {
  now_ = now;
  Transfer& transfer = *new Transfer;
  touch(unhindered_);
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
  return transfer;
}

void Sharing::hold(double now, Transfer& transfer) {
  now_ = now;
  join(transfer, quit(transfer).held);
}

void Sharing::remove(double now, Transfer& transfer) {
  now_ = now;
  quit(transfer);
  for (Crossing& crossing : transfer.crossings) {
    if (crossing.use == nullptr) {
      holders_.erase(crossing);
    } else if (SharedWire& wire = leave(crossing); wire.transfers == 0) {
      holders_.erase(wire);
    }
  }
  delete &transfer;
}

/// The slowest wire goes first, as nothing that happens to faster ones can change it again.
void Sharing::settle() {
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
    assert(is_fair(wire));
    wire.is_suspect = false;
  }

  for (Bundle* const bundle : changed_) reschedule(*bundle);
  changed_.clear();
}

void Sharing::reschedule(Bundle& bundle) {
  assert(bundle.rate > 0 && bundle.rate <= 1 + 1e-9);
  assert(std::all_of(bundle.meetings.begin(), bundle.meetings.end(),
                     [](const Use& use) { return is_fair(use.wire); }));
  bundle.has_changed = false;
  if (bundle.cohorts.empty()) {
    by_end_.erase(bundle);
    if (bundle.held.transfers.empty() && &bundle != &unhindered_) delete &bundle;
  } else {
    const double left = std::max(bundle.cohorts.top_key() - bundle.served, 0.0);
    by_end_.set(bundle, bundle.served_at + left / bundle.rate);
  }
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
  if (wire.limited == nullptr) (wire.limited = new Bundle)->served_at = now_;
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

void Sharing::join(Transfer& transfer, Bundle& bundle, Work end) {
  if (bundle.newest == nullptr || bundle.newest->end != end) {
    bundle.newest = new Cohort(bundle, end);
    bundle.cohorts.set(*bundle.newest, end);
  }
  join(transfer, *bundle.newest);
}

void Sharing::join(Transfer& transfer, Cohort& cohort) {
  transfer.cohort = &cohort;
  cohort.transfers.push_back(transfer);
}

Bundle& Sharing::quit(Transfer& transfer) {
  Cohort& cohort = *transfer.cohort;
  Bundle& bundle = cohort.bundle;
  touch(bundle);
  cohort.transfers.erase(cohort.transfers.iterator_to(transfer));
  if (cohort.transfers.empty() && &cohort != &bundle.held) {
    if (bundle.newest == &cohort) bundle.newest = nullptr;
    bundle.cohorts.erase(cohort);
    delete &cohort;
  }
  return bundle;
}

void Sharing::move(Transfer& transfer, Bundle& bundle) {
  const Work end = transfer.cohort->end;
  const bool is_held = transfer.cohort == &transfer.cohort->bundle.held;
  const Bundle& former = quit(transfer);
  is_held ? join(transfer, bundle.held)
          : join(transfer, bundle, bundle.served + (end - former.served));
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
  if (bundle.served_at != now_) {
    assert(bundle.served_at < now_ && !bundle.has_changed);
    bundle.served = bundle.served + bundle.rate * (now_ - bundle.served_at);
    bundle.served_at = now_;
  }
  if (!std::exchange(bundle.has_changed, true)) changed_.push_back(&bundle);
}

void Sharing::suspect(SharedWire& wire) {
  if (!std::exchange(wire.is_suspect, true)) suspects_.push_back(&wire);
}

}  // namespace cubesim::simulation
