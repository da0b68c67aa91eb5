#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <utility>

#include "sim/mpi/core/declarations.hpp"

namespace cubesim::mpi {

/// A wrong use of an MPI call. It ends the run, unless the program has set an error handler.
struct Mistake : std::runtime_error {
  Mistake(int error_class, const std::string& text) : std::runtime_error(text), code(error_class) {}
  int code;
};

template <class... Values>
void require(bool holds, int code, fmt::format_string<Values...> text, Values&&... values) {
  if (!holds) throw Mistake(code, fmt::format(text, std::forward<Values>(values)...));
}

inline void require_count(int count) {
  require(count >= 0, MPI_ERR_COUNT, "the count {} is negative", count);
}

}  // namespace cubesim::mpi
