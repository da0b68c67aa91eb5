#include "sim/engines/common/diagnosis.hpp"

#include <fmt/format.h>

#include <new>

#include "sim/api/backend.hpp"
#include "sim/api/cube.hpp"
#include "sim/api/tags.hpp"

namespace cubesim {

std::string Findings::under(const std::string& heading) const {
  return heading + lines_ + (count_ > shown ? fmt::format("\n  and {} more", count_ - shown) : "");
}

std::string describe_wait(const Waiter& waiter) {
  std::string line =
      fmt::format("{} waits for {}", describe_node(waiter.node), describe_node(waiter.from));
  if (waiter.tag != any_tag) line += fmt::format(" ({})", describe_tag(waiter.tag));
  if (!waiter.phase.empty()) line += fmt::format(" in phase '{}'", waiter.phase);
  if (waiter.sender_has_finished) {
    line += fmt::format("; {} has finished", describe_node(waiter.from));
  }
  if (waiter.unread) {
    line += fmt::format("; it has an unread message from {} ({})",
                        describe_node(waiter.unread->from), describe_tag(waiter.unread->tag));
  }
  return line;
}

std::string describe_leftover(NodeId receiver, const Envelope& message) {
  return fmt::format("{} never received {} bytes from {} ({})", describe_node(receiver),
                     message.bytes, describe_node(message.from), describe_tag(message.tag));
}

std::string describe_exception(NodeId processor) {
  const std::string failed = describe_node(processor) + " failed: ";
  try {
    throw;
  } catch (const WordedError& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return failed + out_of_memory_text;
  } catch (const std::exception& error) {
    return failed + error.what();
  } catch (...) {
    return failed + "it threw something that is not a std::exception";
  }
}

void CollectiveRoll::add(NodeId node, Tag tag, bool is_inside) {
  const std::string name(collective_name(tag));
  auto& ranges = ranges_by_state_[name.empty() ? "called none"
                                  : is_inside  ? "in " + name
                                               : "last called " + name];
  if (ranges.empty() || ranges.back().second + 1 < node) ranges.emplace_back(node, node);
  ranges.back().second = node;
}

std::string CollectiveRoll::describe() const {
  constexpr std::size_t most_ranges = 16;
  std::string text =
      "\nAll members must call the same collectives, in the same order and with the same root:";
  for (const auto& [state, ranges] : ranges_by_state_) {
    const bool one_node = ranges.size() == 1 && ranges[0].first == ranges[0].second;
    text += fmt::format("\n  {}: node{}", state, one_node ? "" : "s");
    for (std::size_t i = 0; i < ranges.size() && i < most_ranges; ++i) {
      const auto [first, last] = ranges[i];
      text += fmt::format("{} {}", i == 0 ? "" : ",", first);
      if (last > first) text += fmt::format("-{}", last);
    }
    if (ranges.size() > most_ranges) text += ", ...";
  }
  return text;
}

}  // namespace cubesim
