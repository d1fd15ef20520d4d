#include "frontend/formats/readers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {

void check_colors(const Signature& signature, const Integer& more, const Location& where) {
  std::size_t declared = 0;
  for (const ColorClass& color_class : signature.classes) declared += color_class.members->size();
  if (more + static_cast<std::int64_t>(declared) > static_cast<std::int64_t>(max_colors)) {
    throw Error(fmt::format("a net may name at most {} colours", max_colors), where,
                "a class of a TOML net takes any size without naming its colours");
  }
}

void check_nodes(std::size_t nodes, const Location& where) {
  if (nodes > max_term_nodes) {
    throw Error(fmt::format("written out, this term passes the limit of {} nodes", max_term_nodes), where);
  }
}

Nesting::Nesting(std::size_t& depth, const Location& where) : depth_(depth) {
  if (depth_ == max_depth) {
    throw Error(fmt::format("this nests more than {} deep, or is defined by itself", max_depth), where);
  }
  ++depth_;
}

std::string describe(const Signature& signature, const Domain& domain) {
  return domain.empty() ? "plain tokens" : to_text(signature, domain);
}

std::size_t choose_page(const std::vector<std::string>& names, const std::string& wanted,
                        const Location& where) {
  if (names.empty()) throw Error("the file holds no net", where);
  if (wanted.empty() && names.size() == 1) return 0;
  const std::string choice = fmt::format("choose with --page: '{}'", fmt::join(names, "', '"));
  if (wanted.empty()) throw Error(fmt::format("the file holds {} nets", names.size()), where, choice);
  const auto found = std::ranges::find(names, wanted);
  if (found == names.end()) {
    const std::string near = suggestion(wanted, names);
    throw Error(fmt::format("the file has no page '{}'", wanted), where, near.empty() ? choice : near);
  }
  return static_cast<std::size_t>(found - names.begin());
}

void bind_variables(Transition& transition, const std::vector<Expr>& variables) {
  check_arity(variables.size(), transition.where);
  for (const Expr& variable : variables) {
    transition.domain.push_back(variable.target()[0]);
    transition.variables.push_back(variable.name());
  }
  if (variables.empty()) return;
  transition.guard = abstract(transition.guard, variables);
  for (Arc& arc : transition.arcs) arc.function = abstract(arc.function, variables);
}

Expr both(const Expr& a, const Expr& b) {
  if (a.is(Op::True) || b.is(Op::False)) return b;
  return b.is(Op::True) || a.is(Op::False) ? a : build::conjunction({a, b});
}

Expr shifted(const Signature& signature, const Expr& color, std::int64_t steps) {
  const ColorClass& color_class = signature[color.target()[0]];
  if (color.is(Op::Shift)) return build::shift(color[0], color.steps() + steps);
  if (!color.is(Op::Colors) || !color_class.enumerated || color.colors().count() != 1) {
    return build::shift(color, steps);
  }
  const auto size = static_cast<std::int64_t>(color_class.members->size());
  const std::int64_t moved = (static_cast<std::int64_t>(color.colors().first()) + steps % size + size) % size;
  return build::colors(color.target()[0], ColorSet::single(static_cast<std::size_t>(moved)));
}

}  // namespace symprove::formats
