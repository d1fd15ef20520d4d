// Changes the sizes of a net's classes: fixes them, opens them, or gives their colours names.
//
// Terms name sets of members, so a class can trade a run of named colours for one open member exactly
// when no term cuts through the run or depends on the order within it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/net/net.hpp"

namespace symprove::formats {

/// Whether the subclasses are runs that cover the class, each member once.
bool is_tiled(const ColorClass& color_class);
/// `--any-size`: opens a class, or one subclass. Throws an Error at the label that is in the way.
void lift_size(Net& net, const std::string& name);
/// Calls the size of a subclass `CLASS::NAME` if another size has its name, so that `--set` and JSON can tell
/// all sizes apart. Parameters, whole classes and earlier subclasses keep theirs.
void name_sizes_apart(Signature& signature);
/// `--set`. Throws Error if the net does not allow that size, and gives false if it lacks the name.
bool set_size(Signature& signature, const std::string& name, std::int64_t value);
/// What `--set` and `--any-size` accept.
std::vector<std::string> size_names(const Signature& signature);

/// The same net with a named colour for each colour of a member whose size is fixed, and a number for each
/// fixed parameter. Such a member lives on as a subclass.
Net with_named_colors(Net net);
/// The value of every size variable. Throws an Error that says what `needs` them if some are open.
Sizes required_sizes(const Signature& signature, const std::string& needs, const Deadline& deadline);

}  // namespace symprove::formats
