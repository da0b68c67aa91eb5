#include "sim/engines/common/simulated_node.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/random.hpp"
#include "sim/engines/common/diagnosis.hpp"
#include "sim/engines/common/misuse.hpp"

namespace cubesim::simulation {

SimulatedNode::SimulatedNode(Simulation& simulation, NodeId id)
    : Node(id, simulation.job.dim, id == host_id ? 1 : simulation.platform.node.cores,
           simulation.wiring->axes()),
      simulation_(simulation) {
  begin_stretch();
}

SimulatedNode::GiveWay::Handling& SimulatedNode::GiveWay::handling() {
  thread_local Handling* const record = reinterpret_cast<Handling*>(abi::__cxa_get_globals());
  return *record;
}

SimulatedNode::GiveWay::GiveWay(SimulatedNode& node)
    : node_(node), mine_(std::exchange(handling(), {})) {
  node_.simulation_.set_running(nullptr);
}

SimulatedNode::GiveWay::~GiveWay() {
  handling() = mine_;
  node_.simulation_.set_running(&node_);
}

void SimulatedNode::run_program() noexcept {
  const bool is_node = id() != host_id;
  simulation_.set_running(this);
  simulation_.vitals.started_nodes.fetch_add(is_node ? 1 : 0, std::memory_order_relaxed);
  try {
    const auto& program = is_node ? simulation_.job.node : simulation_.job.host;
    if (program) program(*this);
    phase("");
    simulation_.recorder.add_finish(*this, path_);
    finished_ = true;
  } catch (...) {
    if (!std::isfinite(clock_)) clock_ = settled_;
    simulation_.note_failure(*this, describe_exception(id()));
  }
  simulation_.vitals.finished_nodes.fetch_add(is_node ? 1 : 0, std::memory_order_relaxed);
  simulation_.set_running(nullptr);
}

void SimulatedNode::charge(const Operation& operation, double count) {
  check_charge(operation, count);
  const double price = simulation_.prices.price(operation);
  simulation_.recorder.add_computing(count * price);
  const bool is_host = id() == host_id;
  const double seconds =
      count * (is_host ? price / simulation_.platform.host.speed : price * slowness_);
  clock_ += seconds;
  path_.communication.by_source[simulation_.sources.of(operation, is_host)] += seconds;
}

void SimulatedNode::on_cores(const std::function<void(int, Meter&)>& work) {
  // The cores take turns, each from the same moment: the order is one that threads could take.
  const double start = clock_;
  double end = start;
  BySource& by_source = path_.communication.by_source;
  const BySource before = by_source;
  BySource of_slowest = before;
  int busy_cores = 0;
  on_cores_ = true;
  for (int core = 0; core < cores(); ++core) {
    clock_ = start;
    by_source = before;
    work(core, *this);
    busy_cores += clock_ > start ? 1 : 0;
    if (clock_ > end) of_slowest = by_source;
    end = std::max(end, clock_);
  }
  on_cores_ = false;
  clock_ = end;
  by_source = of_slowest;
  simulation_.recorder.add_cores_at_once(busy_cores);
}

void SimulatedNode::phase(std::string_view name) {
  settle();
  if (phase_ >= 0) simulation_.recorder.leave_phase(phase_, settled_);
  phase_ = name.empty() ? -1 : simulation_.recorder.enter_phase(name, settled_);
}

void SimulatedNode::post(NodeId to, Tag tag, detail::Payload payload) {
  check_send(simulation_.job, on_cores_, to, tag);
  simulation_.note_tag(id(), tag);
  settle();
  if (phase_ < 0) phase(default_phase);

  const Prices& prices = simulation_.prices;
  const bool is_host = id() == host_id;
  const auto bytes = static_cast<double>(payload.wire_bytes());
  const auto pieces = static_cast<double>(payload.pieces);
  const double words = prices.words(bytes);
  const double began = settled_;
  const double startups = prices.startups(is_host, bytes, pieces);
  const double short_startups = prices.startups(is_host, 0, pieces);
  const double copying = prices.copying(is_host, words);
  CriticalPath& path = path_.communication;
  path.startup += spend(Activity::Kind::send, to_tick(clock_ + startups + copying));
  if (!is_host) path.startups += pieces;
  const PriceSources& sources = simulation_.sources;
  path.by_source[sources.of(is_host).startup] += short_startups;
  path.by_source[sources.long_startup()] += startups - short_startups;
  path.by_source[sources.of(is_host).copy_per_word] += copying;
  hold(payload);

  payload.from = id();
  payload.tag = tag;
  Message message{.payload = std::move(payload),
                  .to = to,
                  .words = words,
                  .departure = settled_,
                  .path = simulation_.share(path_)};
  simulation_.recorder.add_send(message, phase_, began);
  launch(std::move(message));
}

detail::Payload SimulatedNode::take(NodeId from, Tag tag) {
  Message message = remove(await(from, tag));
  simulation_.recorder.add_receive(message, settled_);

  const Prices& prices = simulation_.prices;
  const bool is_host = id() == host_id;
  const double overheads = prices.overheads(is_host, static_cast<double>(message.payload.pieces));
  const double copying = prices.copying(is_host, message.words);
  if (overheads + copying > 0) {
    if (phase_ < 0) phase(default_phase);
    CriticalPath& path = path_.communication;
    path.receive_overhead += spend(Activity::Kind::receive, to_tick(clock_ + overheads + copying));
    path.by_source[simulation_.sources.of(is_host).receive_overhead] += overheads;
    path.by_source[simulation_.sources.of(is_host).copy_per_word] += copying;
  }
  hold(message.payload);
  return std::move(message.payload);
}

void SimulatedNode::keep(detail::Payload answer) {
  simulation_.recorder.add_answer(id(), std::move(answer));
}

std::optional<Envelope> SimulatedNode::probe(NodeId from, Tag tag) {
  constexpr int max_fruitless_probes = 1'000'000;
  check_communication(simulation_.job, on_cores_, "probed for", from, tag);
  settle();
  simulation_.stop_if_out_of_time();
  if (const Message* const message = look_for(from, tag, false)) return message->envelope();
  if (++fruitless_probes_ > max_fruitless_probes) {
    throw RunError("it probes for ever while no time passes; call wait, or charge for polling");
  }
  return std::nullopt;
}

const Message& SimulatedNode::await(NodeId from, Tag tag) {
  check_communication(simulation_.job, on_cores_, "waited for", from, tag);
  simulation_.note_tag(id(), tag);
  simulation_.stop_if_out_of_time();
  settle();
  waiting_ = true;
  awaited_from_ = from;
  awaited_tag_ = tag;
  const Message& message = *look_for(from, tag, true);
  waiting_ = false;
  if (message.arrival > settled_) {
    path_ = simulation_.path_through(message);
    own_delay_ = 0;
    spend(Activity::Kind::wait, message.arrival);
  }
  return message;
}

void SimulatedNode::hold(const detail::Payload& payload) {
  allocate(payload.data.size());
  release(payload.data.size());
}

void SimulatedNode::settle() {
  const double until = clock_ == settled_ ? settled_ : now();
  if (until == settled_) return;
  if (on_cores_) throw RunError("it changed phase inside on_cores, where cores may only compute");
  if (phase_ < 0) phase_ = simulation_.recorder.enter_phase(default_phase, settled_);
  if (std::ssize(path_.compute) <= phase_) path_.compute.resize(phase_ + 1, 0.0);
  const double seconds = spend(Activity::Kind::compute, until);
  path_.compute[phase_] += seconds;

  const double delay = std::max(0.0, seconds - seconds / slowness_);
  path_.communication.delay += delay;
  own_delay_ += delay;
  if (own_delay_ > path_.stragglers_delay) {
    path_.stragglers_delay = own_delay_;
    path_.communication.straggler = id();
  }
  begin_stretch();
}

void SimulatedNode::begin_stretch() {
  if (id() == host_id) return;
  const Platform::Processor& node = simulation_.platform.node;
  slowness_ = 1 / node.speed_of(id());
  if (node.noise == 0) return;
  // Streams with the top bit set, which no program is likely to draw its input from.
  const std::uint64_t stream = std::uint64_t{1} << 63 | std::uint64_t{stretches_++} << 30 | id();
  slowness_ *= 1 + 2 * node.noise * Random(simulation_.job.seed, stream).unit();
}

double SimulatedNode::spend(Activity::Kind kind, double until) {
  if (!std::isfinite(until)) throw RunError("its clock overflowed; lower the platform's prices");
  simulation_.stop_if_out_of_time();
  const double start = settled_;
  if (until <= start) return 0;
  fruitless_probes_ = 0;
  if (kind != Activity::Kind::wait) stay_busy(until);
  simulation_.recorder.add_activity({id(), kind, phase_, start, until});
  clock_ = settled_ = until;
  if (until > simulation_.job.settings.time_to_beat)
    simulation_.give_up(Report::GivenUp::overtaken);
  return until - start;
}

std::optional<Wait> SimulatedNode::waiting() const {
  if (!waiting_) return std::nullopt;
  return Wait{id(), awaited_from_, awaited_tag_, settled_};
}

std::string SimulatedNode::phase_name() const {
  return phase_ < 0 ? "" : simulation_.recorder.phase_name(phase_);
}

void SimulatedNode::record_until(double time) const {
  if (finished_) return;
  Recorder& recorder = simulation_.recorder;
  int phase = phase_;
  if (phase < 0 && clock_ > settled_) phase = recorder.enter_phase(default_phase, settled_);
  recorder.add_activity({id(), Activity::Kind::compute, phase, settled_, clock_});
  if (const std::optional<Wait> wait = waiting()) {
    recorder.add_wait(*wait);
    recorder.add_activity({id(), Activity::Kind::wait, phase, clock_, time});
  }
  if (phase >= 0) recorder.leave_phase(phase, waiting_ ? time : clock_);
}

}  // namespace cubesim::simulation
