// What a reader must know of a run's figures. A run and a table say it in the same words.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "programs/core/run.hpp"

namespace cubesim {

/// What some runs of one program used of the machine.
class Usage {
 public:
  void add(int cores, const Traffic& traffic);

  /// Says if they used several cores, and which of the platform's values `keys` touch none of their
  /// messages.
  std::vector<std::string> caveats(const std::string& program,
                                   const std::vector<std::string>& keys) const;

 private:
  std::set<int> cores_;
  Traffic traffic_;
};

/// The keys that the command line has set.
std::vector<std::string> changed_keys(const Platform& platform);

std::vector<std::string> run_caveats(const Result& result);

}  // namespace cubesim
