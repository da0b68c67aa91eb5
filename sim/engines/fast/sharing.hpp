// Which link limits each transfer, under max-min fair sharing.
//
// Transfers with the same bottleneck have the same rate, and form a bundle. The rates are fair once
// every bundle takes all that its link has left, no other transfer on that link is faster, and no
// link is overloaded. A start or an end breaks that at a few links. Mending one may disturb its
// neighbours, but the rest of the network is never visited, however much of it is connected.
#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/intrusive/list.hpp>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "sim/engines/common/ticks.hpp"
#include "sim/engines/fast/ends_table.hpp"
#include "sim/engines/fast/heap.hpp"
#include "sim/engines/fast/memory.hpp"

namespace cubesim::simulation {

namespace intrusive = boost::intrusive;

/// One direction of a link, or of a node's single port, whose other end is any_node. Its bandwidth
/// is 1.
using Wire = Ends;

struct Bundle;
struct SharedWire;
struct Transfer;
struct Transit;
struct Use;

/// Seconds of a wire's time, in two parts. A sum of many keeps the digits of the last.
struct Work {
  double high = 0;
  double low = 0;

  Work operator+(double more) const {  // Knuth's error-free sum.
    const double sum = high + more;
    const double taken = sum - high;
    const double lost = (high - (sum - taken)) + (more - taken) + low;
    return {sum + lost, lost - ((sum + lost) - sum)};
  }
  double operator-(const Work& less) const { return (high - less.high) + (low - less.low); }
  auto operator<=>(const Work&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A wire in use is held by its only crossing, or once a second has come, by a SharedWire.
struct Holder : EndsHook {
  Wire wire{};
  Transfer* transfer = nullptr;  ///< Null for a SharedWire.

  Ends ends() const { return wire; }
};

/// One transfer on one wire.
struct Crossing : Holder, intrusive::list_base_hook<> {
  Use* use = nullptr;  ///< Null while no other transfer has met it there.
};

struct Cohort;

struct Transfer final : intrusive::list_base_hook<>, Pooled<Transfer> {
  Cohort* cohort = nullptr;
  Transit* message = nullptr;  ///< These two are the caller's.
  TransferTime time;
  boost::container::small_vector<Crossing, 1> crossings;
};

/// Transfers of one bundle that end together.
struct Cohort final : HeapHook, Pooled<Cohort> {
  Cohort(Bundle& its_bundle, Work its_end) : bundle(its_bundle), end(its_end) {}

  Bundle& bundle;
  Work end;  ///< The value of the bundle's `served` at which they end.
  intrusive::list<Transfer, intrusive::constant_time_size<false>> transfers;
};

using MeetingHook = intrusive::list_base_hook<intrusive::link_mode<intrusive::auto_unlink>>;
using OnWireHook = intrusive::list_base_hook<intrusive::tag<SharedWire>>;

/// The transfers of one bundle on one wire.
struct Use final : OnWireHook, MeetingHook, Pooled<Use> {
  Use(SharedWire& its_wire, Bundle& its_bundle) : wire(its_wire), bundle(its_bundle) {}

  SharedWire& wire;
  Bundle& bundle;
  intrusive::list<Crossing> crossings;
};

struct SharedWire final : Holder, Pooled<SharedWire> {
  intrusive::list<Use, intrusive::base_hook<OnWireHook>> uses;
  Bundle* limited = nullptr;  ///< The bundle whose bottleneck it is.
  std::uint64_t transfers = 0;
  bool is_suspect = false;
};

struct Bundle final : HeapHook, Pooled<Bundle> {
  double rate = 1;       ///< Of each member.
  Work served;           ///< The work done for a member that was there from the start,
  double served_at = 0;  ///< up to this time.
  Heap<Work, Cohort> cohorts;
  Cohort* newest = nullptr;  ///< Transfers that end together mostly come one after another.
  Cohort held{*this, {}};    ///< Those that never end.
  /// Where it meets other bundles. Alone on a wire, it cannot overload that before its bottleneck.
  intrusive::list<Use, intrusive::constant_time_size<false>> meetings;

  bool has_changed = false;
};

/// The transfers under way. Its caller must `settle` after any change, before more time passes.
class Sharing {
 public:
  Sharing() = default;
  Sharing(const Sharing&) = delete;
  Sharing& operator=(const Sharing&) = delete;
  ~Sharing() { settle(); }  // That frees the last bundles and wires.

  /// A transfer that would take `work` seconds with its wires to itself.
  Transfer& add(double now, std::span<const Wire> wires, double work);
  /// From now on the transfer takes its share without ever ending.
  void hold(double now, Transfer& transfer);
  void remove(double now, Transfer& transfer);

  /// Makes the rates fair again.
  void settle();

  /// When the next transfers have done their work; infinite if there are none.
  double next_end() const {
    return by_end_.empty() ? std::numeric_limits<double>::infinity() : by_end_.top_key();
  }
  /// Calls `visit` with each of those. It must hold or remove it.
  template <class Visit>
  void for_each_ending(Visit visit) {
    auto& ending = by_end_.top().cohorts.top().transfers;
    for (bool is_last = false; !is_last;) {  // The cohort is gone with its last transfer.
      is_last = &ending.front() == &ending.back();
      visit(ending.front());
    }
  }

  static double rate_of(const Transfer& transfer) { return transfer.cohort->bundle.rate; }

 private:
  /// The fair rate on a wire, as the other wires stand.
  struct Verdict {
    double rate;
    bool changes_something;
  };

  Verdict judge(SharedWire& wire);
  void mend(SharedWire& wire, double rate);
  void reschedule(Bundle& bundle);
  static void join(Transfer& transfer, Bundle& bundle, Work end);
  static void join(Transfer& transfer, Cohort& cohort);
  Bundle& quit(Transfer& transfer);
  void move(Transfer& transfer, Bundle& bundle);
  void enter(Crossing& crossing, SharedWire& wire);
  SharedWire& leave(Crossing& crossing);
  void touch(Bundle& bundle);
  void suspect(SharedWire& wire);

  double now_ = 0;
  Bundle unhindered_;            ///< The transfers that nothing slows.
  Heap<double, Bundle> by_end_;  ///< By when their first cohort ends.
  EndsTable<Holder> holders_;
  std::vector<Bundle*> changed_;
  std::vector<SharedWire*> suspects_;
  std::vector<Use*> too_fast_;  ///< On the wire that was judged last.
};

}  // namespace cubesim::simulation
