// An isoefficiency curve, for people, for programs and as a plot.
#pragma once

#include <string>
#include <vector>

#include "tools/format/json.hpp"
#include "tools/format/table.hpp"
#include "tools/iso/iso.hpp"
#include "tools/plot/plot.hpp"

namespace cubesim {

/// One study in full, or several of one efficiency and one list of cubes side by side.
std::string render_iso(const std::vector<IsoStudy>& studies, Format format);

Table iso_table(const IsoStudy& study);
Table iso_comparison(const std::vector<IsoStudy>& studies);

/// "squares --group=4".
std::string describe_program(const Cell& cell);

/// Why a point that is not in range has no prediction.
std::string describe_range(const IsoStudy& study, const IsoPoint& point);

/// As `run` gives them.
Json options_json(const Options& options, const TextOptions& text_options);

/// Notes on the trials, on changed platform values, and on answers that were not checked or
/// speedups that are relative.
std::vector<std::string> describe_simulations(const Cell& cell, int trials, std::uint64_t seed,
                                              const RunRemarks& remarks);

/// n against p for each study, with its prediction dashed.
Plot iso_plot(const std::vector<IsoStudy>& studies);

}  // namespace cubesim
