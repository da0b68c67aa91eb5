#include "sim/platform/prices.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace cubesim {
namespace {

std::vector<OperationInfo>& operation_table() {
  static std::vector<OperationInfo> table;
  return table;
}

/// Definitions with one name and one weight are one operation, so a header may hold them.
std::size_t define_operation(OperationInfo operation) {
  auto& table = operation_table();
  const auto same = std::find_if(table.begin(), table.end(), [&](const OperationInfo& known) {
    return known.name == operation.name && known.instructions == operation.instructions;
  });
  if (same != table.end()) return static_cast<std::size_t>(same - table.begin());
  table.push_back(std::move(operation));
  return table.size() - 1;
}

}  // namespace

Operation::Operation(std::string name, double instructions, std::string meaning)
    : index_(define_operation({std::move(name), instructions, std::move(meaning)})) {}

const std::vector<OperationInfo>& known_operations() { return operation_table(); }

double operation_price(const Platform& platform, const OperationInfo& operation) {
  const auto priced = platform.operations.find(operation.name);
  if (priced != platform.operations.end()) return priced->second;
  return operation.instructions * platform.node.instruction;
}

Prices::Prices(Platform platform) : platform_(std::move(platform)) {
  for (const OperationInfo& operation : known_operations()) {
    prices_.push_back(operation_price(platform_, operation));
  }
}

double Prices::price(const Operation& operation) const {
  if (operation.index() < prices_.size()) return prices_[operation.index()];
  return operation_price(platform_, known_operations()[operation.index()]);
}

double Prices::host_price(const Operation& operation) const {
  return price(operation) / platform_.host.speed;
}

double Prices::words(double bytes) const { return std::ceil(bytes / platform_.network.word_bytes); }

double Prices::transit(double bytes, int hops) const {
  const Platform::Network& network = platform_.network;
  if (network.topology == Topology::full) hops = std::min(hops, 1);
  const int copies = network.switching == Switching::wormhole ? std::min(hops, 1) : hops;
  return hops * network.per_hop + copies * words(bytes) * network.per_word;
}

double Prices::host_transit(double bytes) const {
  return platform_.network.per_hop + words(bytes) * platform_.host.per_word;
}

double Prices::startups(bool is_host, double bytes, double pieces) const {
  const Platform::Network& network = platform_.network;
  const auto short_bytes = static_cast<double>(network.short_bytes);
  const double extra = short_bytes > 0 && bytes > short_bytes * pieces ? network.long_startup : 0;
  return ((is_host ? platform_.host.startup : network.startup) + extra) * pieces;
}

double Prices::overheads(bool is_host, double pieces) const {
  return (is_host ? platform_.host.receive_overhead : platform_.network.receive_overhead) * pieces;
}

double Prices::copying(bool is_host, double words) const {
  return (is_host ? platform_.host.copy_per_word : platform_.network.copy_per_word) * words;
}

double Prices::send_time(double bytes) const {
  return startups(false, bytes) + copying(false, words(bytes));
}

double Prices::receive_time(double bytes) const {
  return overheads(false) + copying(false, words(bytes));
}

double Prices::host_receive_time(double bytes) const {
  return overheads(true) + copying(true, words(bytes));
}

double Prices::message(double bytes, int hops) const {
  return send_time(bytes) + transit(bytes, hops) + receive_time(bytes);
}

double Prices::message_to_host(double bytes) const {
  return send_time(bytes) + host_transit(bytes) + host_receive_time(bytes);
}

}  // namespace cubesim
