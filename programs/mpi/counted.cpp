#include "programs/mpi/counted.hpp"

#include "sim/mpi/process/settings.hpp"

namespace cubesim {
namespace {

/// For as long as it lives the simulator runs, and what that adds to the count is dropped. The
/// count until then is charged.
class Uncounted {
 public:
  Uncounted(Meter& meter, unsigned long long& instructions) : instructions_(instructions) {
    const auto count = static_cast<double>(instructions);
    meter.charge(mpi::machine_instruction(), count);
  }
  Uncounted(const Uncounted&) = delete;
  Uncounted& operator=(const Uncounted&) = delete;
  ~Uncounted() { instructions_ = 0; }

 private:
  unsigned long long& instructions_;
};

/// Runs `work`, and charges it to `meter`.
template <class Work>
void run_counted(Meter& meter, unsigned long long& instructions, Work work) {
  instructions = 0;
  work();
  const Uncounted rest(meter, instructions);
}

/// Stands between a program and its node, and charges the count at each call.
class CountingNode final : public Node {
 public:
  CountingNode(Node& node, unsigned long long& instructions)
      : Node(node.id(), node.dim(), node.cores(), detail::NodeAccess::axes(node)),
        node_(node),
        instructions_(instructions) {}

  void charge(const Operation& operation, double count) override {
    settle(), node_.charge(operation, count);
  }
  std::optional<Envelope> probe(NodeId from, Tag tag) override {
    return settle(), node_.probe(from, tag);
  }
  Envelope wait(NodeId from, Tag tag) override { return settle(), node_.wait(from, tag); }
  void phase(std::string_view name) override { settle(), node_.phase(name); }
  double now() const override { return settle(), node_.now(); }

  void on_cores(const std::function<void(int, Meter&)>& work) override {
    settle(), node_.on_cores([&](int core, Meter& meter) {
      run_counted(meter, instructions_, [&] { work(core, meter); });
    });
  }

 private:
  /// In `settle(), call`, the result lives until the call has returned.
  Uncounted settle() const { return {node_, instructions_}; }

  void post(NodeId to, Tag tag, detail::Payload payload) override {
    settle(), detail::NodeAccess::post(node_, to, tag, std::move(payload));
  }
  detail::Payload take(NodeId from, Tag tag) override {
    return settle(), detail::NodeAccess::take(node_, from, tag);
  }
  void keep(detail::Payload answer) override {
    settle(), detail::NodeAccess::keep(node_, std::move(answer));
  }

  Node& node_;
  unsigned long long& instructions_;
};

}  // namespace

Program detail::counted(Program program, unsigned long long& instructions) {
  for (auto* const code : {&program.node, &program.host}) {
    if (!*code) continue;
    *code = [plain = *code, &instructions](Node& node, const Problem& problem) {
      CountingNode counting(node, instructions);
      run_counted(node, instructions, [&] { plain(counting, problem); });
      node.allocate(counting.peak_memory());
    };
  }
  if (!program.sequential) return program;
  program.sequential = [plain = program.sequential, &instructions](Meter& meter,
                                                                   const Problem& problem) {
    run_counted(meter, instructions, [&] { plain(meter, problem); });
  };
  return program;
}

}  // namespace cubesim
