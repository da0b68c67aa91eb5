// What operations and messages cost on a platform.
#pragma once

#include <string>
#include <vector>

#include "sim/platform/costs.hpp"
#include "sim/platform/platform.hpp"

namespace cubesim {

struct OperationInfo {
  std::string name;
  double instructions;
  std::string meaning;
};

/// Every operation defined so far, by Operation::index.
const std::vector<OperationInfo>& known_operations();

/// Seconds for one such operation on a node of `platform`.
double operation_price(const Platform& platform, const OperationInfo& operation);

class Prices final : public Costs {
 public:
  explicit Prices(Platform platform);

  double price(const Operation& operation) const override;
  double host_price(const Operation& operation) const override;
  double message(double bytes, int hops) const override;
  double message_to_host(double bytes) const override;
  double startup() const override { return platform_.network.startup; }
  double receive_overhead() const override { return platform_.network.receive_overhead; }
  double send_time(double bytes) const override;
  double receive_time(double bytes) const override;
  double host_receive_time(double bytes) const override;
  int host_channels() const override { return platform_.host.channels; }

  double words(double bytes) const;

  /// What a node, or the host, pays for `pieces` messages of `bytes` in all. The sender pays the
  /// startups and the receiver the overheads, and both the copying.
  double startups(bool is_host, double bytes, double pieces = 1) const;
  double overheads(bool is_host, double pieces = 1) const;
  double copying(bool is_host, double words) const;

  /// A message's time on an otherwise idle network, without the processors' parts.
  double transit(double bytes, int hops) const;
  double host_transit(double bytes) const;

 private:
  Platform platform_;
  std::vector<double> prices_;
};

}  // namespace cubesim
