#include "sim/engines/fast/flows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/engines/common/instant.hpp"
#include "sim/engines/simgrid/start.hpp"

namespace cubesim::simulation {
namespace {

double shortest_word_time(const Platform& platform) {
  const auto [least, most] = std::minmax(platform.network.per_word, platform.host.per_word);
  return least > 0 ? least : most;
}

void catch_up(Bundle& bundle) {
  if (bundle.flow != nullptr) bundle.served = bundle.flow_end - bundle.flow->get_remains();
}

void withdraw(Bundle& bundle) {
  if (bundle.flow != nullptr) FlowZone::stop_flow(*std::exchange(bundle.flow, nullptr));
}

}  // namespace

Flows::Flows(const Platform& platform) : sharing_(catch_up), tick_(shortest_word_time(platform)) {}

/// Settling frees the last bundles and wires.
Flows::~Flows() { sharing_.settle(withdraw); }

void Flows::set_tolerance(double now) {
  tolerance_ = resolution_at(now) / tick_;
  tolerance_until_ = std::ldexp(2.0, std::ilogb(now));
  set_time_precision(tolerance_);
}

void Flows::carry(Bundle& bundle) {
  if (bundle.cohorts.empty()) {
    bundle.served = 0;
    return withdraw(bundle);
  }
  bundle.flow_end = bundle.cohorts.begin()->end;
  // SimGrid would not report the end of a flow that has no work at all.
  const double work = std::max(bundle.flow_end - bundle.served, tolerance_ * bundle.rate / 1024);
  if (bundle.flow == nullptr) {
    bundle.flow = &zone_.start_flow(work, bundle.rate, &bundle);
  } else {
    FlowZone::change_flow(*bundle.flow, work, bundle.rate);
  }
}

void Flows::start(double now, std::span<const Wire> wires, double seconds, Transit& message) {
  if (idle()) {
    busy_since_ = now;
    busy_since_ticks_ = FlowZone::now();
    // No flow can end before its first word has passed.
    if (now >= tolerance_until_) set_tolerance(std::max(now, tick_ / 2));
  }
  sharing_.add(wires, seconds / tick_, message);
}

double Flows::advance(double limit, std::vector<Transit*>& ended) {
  const double limit_ticks = ticks_at(limit);
  ended.clear();
  sharing_.settle([this](Bundle& bundle) { carry(bundle); });
  while (ended.empty()) {
    if (FlowZone::now() >= limit_ticks) return limit;
    while (FlowZone::now() >= ticks_at(tolerance_until_)) set_tolerance(tolerance_until_);
    const double target = std::min(limit_ticks, ticks_at(tolerance_until_));
    zone_.step(target);
    while (auto* const bundle = static_cast<Bundle*>(zone_.ended_owner())) {
      withdraw(*bundle);
      sharing_.end_first(*bundle, tolerance_, ended);
    }
    if (ended.empty() && target == limit_ticks) return limit;
  }
  const auto is_older = [](const Transit* a, const Transit* b) { return a->serial < b->serial; };
  if (!std::is_sorted(ended.begin(), ended.end(), is_older))
    std::sort(ended.begin(), ended.end(), is_older);
  return std::min(limit, busy_since_ + (FlowZone::now() - busy_since_ticks_) * tick_);
}

}  // namespace cubesim::simulation
