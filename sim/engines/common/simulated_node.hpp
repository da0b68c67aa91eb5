#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/engines/common/simulation.hpp"
#include "sim/engines/common/ticks.hpp"

namespace cubesim::simulation {

/// The node API on a simulated node or host: what each call costs, and how it is recorded. An
/// engine derives from it to let time pass, to carry messages, and to wait for them.
class SimulatedNode : public Node {
 public:
  void charge(const Operation& operation, double count) final;
  std::optional<Envelope> probe(NodeId from, Tag tag) final;
  Envelope wait(NodeId from, Tag tag) final { return await(from, tag).envelope(); }
  void phase(std::string_view name) final;
  void on_cores(const std::function<void(int, Meter&)>& work) final;
  double now() const final { return to_tick(clock_); }

  /// For the report of a failed run.
  virtual std::vector<Envelope> unread() const = 0;
  std::optional<Wait> waiting() const;
  std::string phase_name() const;
  bool has_ended_well() const { return finished_; }
  void record_until(double time) const;

 protected:
  SimulatedNode(Simulation& simulation, NodeId id);

  void run_program() noexcept;

  /// The processor is busy from now on.
  virtual void stay_busy(double until) = 0;
  /// Hands over a message whose startup has ended.
  virtual void launch(Message&& message) = 0;
  /// The first message that matches, by the model's order. Without `may_wait`, it is null unless
  /// one has arrived by now.
  virtual const Message* look_for(NodeId from, Tag tag, bool may_wait) = 0;
  virtual Message remove(const Message& message) = 0;

  /// Whether it waits for such a message.
  bool awaits(const Message& message) const {
    return waiting_ && message.matches(awaited_from_, awaited_tag_);
  }
  int fruitless_probes() const { return fruitless_probes_; }

  /// Holds one of these while other processors may run.
  class GiveWay {
   public:
    explicit GiveWay(SimulatedNode& node);
    GiveWay(const GiveWay&) = delete;
    GiveWay& operator=(const GiveWay&) = delete;
    ~GiveWay();

   private:
    /// The runtime's one record of the exceptions being handled (Itanium C++ ABI, 2.2.2). A node
    /// that waits in a catch block takes it along, or others would end its exception's life.
    struct Handling {
      void* caught;
      unsigned uncaught;
    };
    static Handling& handling();

    SimulatedNode& node_;
    Handling mine_;
  };

  Simulation& simulation_;

 private:
  void post(NodeId to, Tag tag, detail::Payload payload) final;
  detail::Payload take(NodeId from, Tag tag) final;
  void keep(detail::Payload answer) final;
  void pause(double seconds) final { clock_ += seconds; }

  const Message& await(NodeId from, Tag tag);
  void hold(const detail::Payload& payload);

  /// Books the computing since the last call.
  void settle();
  void begin_stretch();
  /// `until` is a tick. Returns the seconds that it took.
  double spend(Activity::Kind kind, double until);

  double clock_ = 0;      ///< With the charges since `settled_`, not yet rounded.
  double settled_ = 0;    ///< On a tick.
  double slowness_ = 1;   ///< Of this stretch of computing.
  double own_delay_ = 0;  ///< What its slowness has added since the path came to it.
  std::uint32_t stretches_ = 0;
  int phase_ = -1;
  int fruitless_probes_ = 0;  ///< Since the clock last moved.
  NodeId awaited_from_ = any_node;
  Tag awaited_tag_ = any_tag;
  bool on_cores_ = false;
  bool waiting_ = false;
  bool finished_ = false;
  PathCost path_;
};

}  // namespace cubesim::simulation
