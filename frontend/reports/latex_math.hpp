// Users' text and terms in LaTeX. Whatever the input, the result prints it and obeys none of it.
#pragma once

#include <string>
#include <string_view>

namespace symprove {

/// For text mode.
std::string latex_text(std::string_view text);
/// For math mode. One letter with a number, such as `c1`, gets a subscript.
std::string latex_name(std::string_view name);
/// A term or formula in the users' language, for math mode.
std::string latex_math(std::string_view term);

}  // namespace symprove
