// Formats that have no reader, and whose rows could pass for edges. Each is refused by its name.
#pragma once

#include <string>

#include "programs/graph/read/shape.hpp"

namespace cubesim {

/// `opening` is the start of the file in lower case, with single blanks and without comments.
void refuse_unread_opening(const GraphFile& file, const std::string& opening);

/// For a file without a signature or a named format.
void refuse_unread_ending(const Shape& shape);

/// For the formats that have only their shape to show. It refuses the file, or gives nothing.
Reading refuse_unread_shape(const Shape& shape);

}  // namespace cubesim
