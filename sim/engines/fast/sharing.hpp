// Which link limits each transfer, under max-min fair sharing.
//
// Transfers with the same bottleneck have the same rate, and form a bundle. The rates are fair once
// every bundle takes all that its link has left, no other transfer on that link is faster, and no
// link is overloaded. A start or an end breaks that at a few links. Mending one may disturb its
// neighbours, but the rest of the network is never visited, however much of it is connected.
#pragma once

#include <simgrid/forward.h>

#include <boost/container/small_vector.hpp>
#include <boost/intrusive/list.hpp>
#include <boost/intrusive/set.hpp>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "sim/engines/fast/transit.hpp"

namespace cubesim::simulation {

namespace intrusive = boost::intrusive;

/// One direction of a link, or of a node's single port, whose other end is any_node. Its bandwidth
/// is 1.
using Wire = Ends;

struct Bundle;
struct SharedWire;
struct Transfer;
struct Use;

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
  Transit* message = nullptr;
  boost::container::small_vector<Crossing, 1> crossings;
};

/// The transfers of one bundle that end together.
struct Cohort final : intrusive::set_base_hook<>, Pooled<Cohort> {
  Cohort(Bundle& its_bundle, double its_end) : bundle(its_bundle), end(its_end) {}

  struct End {
    using type = double;
    double operator()(const Cohort& cohort) const { return cohort.end; }
  };

  Bundle& bundle;
  double end;  ///< The value of the bundle's `served` at which they end.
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

struct Bundle final : Pooled<Bundle> {
  double rate = 1;    ///< Of each member.
  double served = 0;  ///< The work done for a member that was there from the start.
  intrusive::set<Cohort, intrusive::key_of_value<Cohort::End>> cohorts;
  /// Where it meets other bundles. Alone on a wire, it cannot overload that before its bottleneck.
  intrusive::list<Use, intrusive::constant_time_size<false>> meetings;

  bool has_changed = false;

  /// For the caller: the flow that carries it, and the `served` at which that ends.
  simgrid::kernel::resource::Action* flow = nullptr;
  double flow_end = 0;
};

class Sharing {
 public:
  /// `catch_up` must bring a bundle's `served` up to date. It is called before the bundle changes.
  explicit Sharing(std::function<void(Bundle&)> catch_up);

  bool idle() const { return transfers_ == 0; }

  void add(std::span<const Wire> wires, double work, Transit& message);
  /// Removes the bundle's first to end, and any that end within `tolerance` in time.
  void end_first(Bundle& bundle, double tolerance, std::vector<Transit*>& ended);

  /// Makes the rates fair again, and calls `changed` for each bundle that has changed since the
  /// last call. One that is empty is then gone.
  void settle(const std::function<void(Bundle&)>& changed);

 private:
  /// The fair rate on a wire, as the other wires stand.
  struct Verdict {
    double rate;
    bool changes_something;
  };

  Verdict judge(SharedWire& wire);
  void mend(SharedWire& wire, double rate);
  static void join(Transfer& transfer, Bundle& bundle, double end);
  void move(Transfer& transfer, Bundle& bundle);
  void enter(Crossing& crossing, SharedWire& wire);
  SharedWire& leave(Crossing& crossing);
  void touch(Bundle& bundle);
  void suspect(SharedWire& wire);

  std::function<void(Bundle&)> catch_up_;
  std::uint64_t transfers_ = 0;
  Bundle unhindered_;  ///< The transfers that nothing slows.
  EndsTable<Holder> holders_;
  std::vector<Bundle*> changed_;
  std::vector<SharedWire*> suspects_;
  std::vector<Use*> too_fast_;  ///< On the wire that was judged last.
};

}  // namespace cubesim::simulation
