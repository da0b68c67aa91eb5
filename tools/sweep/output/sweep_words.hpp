// How tables and plots put a study's settings and figures in words.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tools/sweep/sweep_table.hpp"

namespace cubesim {

/// "squares --group=4".
std::string program_with_options(const std::string& program, const Options& options,
                                 const TextOptions& text_options = {});

/// The same for a cell, without the options that the table varies.
std::string describe_program(const TableSettings& settings, const TableCell& cell);

/// "ncube-1, textbook".
std::string platform_names(const TableSettings& settings);

/// The name and the value of a place's density and varied values, where the table has them.
using Labels = std::vector<std::pair<std::string, std::string>>;
Labels place_labels(const TableSettings& settings, const TablePlace& place);

/// "n", "n/p" or "n at p=1": what the table's sizes are.
std::string size_heading(const TableSettings& settings);
/// A dash for a program without a size.
std::string size_text(std::int64_t size);
/// "n = 64" or "n/p = 16".
std::string describe_size(const TableSettings& settings, const TableCell& cell);

/// "stripes at n = 64, p = 8", with the density, values and platform if the table has several.
std::string describe_cell(const TableSettings& settings, const TableCell& cell);

/// "Simulated: the mean of 30 trials on random:density=0.7..0.9, seed 1." For a study, the engine
/// follows.
std::string describe_trials(const TableStudy& study);
std::string describe_trials(int trials, const std::string& input, std::uint64_t seed);

/// "Changed on the command line: network.startup=10us." Empty if nothing is.
std::string changed_values_note(const std::vector<Platform>& platforms);

/// Says if a result is unchecked, or has a program on one node as its baseline.
std::vector<std::string> result_notes(const std::string& program, const CellResult& result);

/// What the mark * means.
std::string memory_note(const Platform& platform);

}  // namespace cubesim
