#include "sim/mpi/core/world.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "sim/api/warnings.hpp"

namespace cubesim::mpi {

World::World(int ranks) : endings(ranks) {
  std::vector<NodeId> nodes(ranks);
  std::iota(nodes.begin(), nodes.end(), 0);
  add_context(std::make_shared<Group>(std::move(nodes)));
}

Context& World::add_context(GroupPointer group) {
  return contexts.emplace_back(Context{static_cast<int>(contexts.size()), std::move(group)});
}

std::uint64_t World::add_in_flight(Message message, NodeId to) {
  if (unused_numbers_.empty()) {
    unused_numbers_.push_back(in_flight.size());
    in_flight.emplace_back();
  }
  const std::uint64_t number = unused_numbers_.back();
  unused_numbers_.pop_back();
  in_flight[number].emplace(std::move(message), to);
  return number;
}

Message World::remove_in_flight(std::uint64_t number) {
  unused_numbers_.push_back(number);
  return std::exchange(in_flight[number], std::nullopt).value().first;
}

void World::note_progress(double time) {
  last_progress_ = std::max(last_progress_, time);
  idle_polls_ = 0;
}

bool World::polls_for_ever(double time) {
  constexpr std::uint64_t most_idle_polls = 20'000'000;
  const bool is_quiet = time >= last_progress_ && unused_numbers_.size() == in_flight.size();
  return is_quiet && ++idle_polls_ > most_idle_polls;
}

const std::string* World::ending_of(NodeId node) const {
  return node < 0 || endings[node].empty() ? nullptr : &endings[node];
}

void World::warn(const Process::Call& call, const std::string& text) {
  if (warned_.insert(call.text()).second) cubesim::warn(fmt::format("{}: {}", call.text(), text));
}

std::string World::describe_incomplete_meeting() const {
  for (const Context& context : contexts) {
    if (context.meetings.empty()) continue;
    const Meeting& meeting = *context.meetings.begin()->second;
    return fmt::format(
        "mismatched collectives: rank {} called {}, but only {} of its communicator's {} ranks "
        "did; all must call it",
        meeting.first, meeting.terms.call.text(), meeting.members, context.group->size());
  }
  return "";
}

}  // namespace cubesim::mpi
