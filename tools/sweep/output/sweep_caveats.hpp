// What a reader must know before comparing a table's figures. Every format carries it.
#pragma once

#include <string>
#include <vector>

#include "tools/sweep/sweep_table.hpp"

namespace cubesim {

/// About one program: its cores, and the changed values that touch none of its messages.
std::vector<std::string> program_caveats(const TableStudy& study, const std::string& program);

/// Empty unless two programs' speedups rest on different baselines.
std::string baselines_caveat(const TableStudy& study);

/// All of the above, as one paragraph.
std::string caveats_text(const TableStudy& study);

}  // namespace cubesim
