#include "frontend/formats/writers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <span>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {

bool UniqueNames::has_numbered(const std::string& prefix) const {
  return taken_.lower_bound(prefix + '0') != taken_.lower_bound(prefix + static_cast<char>('9' + 1));
}

std::string UniqueNames::take(const std::string& wanted) {
  std::string name = wanted;
  while (!taken_.insert(name).second) name = fmt::format("{}_{}", wanted, ++last_number_[wanted] + 1);
  return name;
}

std::string as_identifier(std::string_view name, std::string_view prefix) {
  std::string result(name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ? prefix : "");
  for (const char c : name) result += std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
  return result;
}

NodeNames name_nodes(const Net& net, UniqueNames& names,
                     const std::function<std::string(const std::string&)>& spelled) {
  NodeNames result{std::vector<std::string>(net.places.size()),
                   std::vector<std::string>(net.transitions.size())};
  // The names that can stay are handed out first, so that no respelled name takes one of them.
  for (const bool staying : {true, false}) {
    const auto assign = [&](const std::string& own, std::string& name) {
      const std::string wanted = name.empty() ? spelled(own) : "";
      if (wanted.empty() || (staying && wanted != own)) return;
      name = names.take(wanted);
      if (name != own) result.renamed.push_back(fmt::format("'{}' is '{}'", own, name));
    };
    for (std::size_t p = 0; p < net.places.size(); ++p) assign(net.places[p].name, result.places[p]);
    for (std::size_t t = 0; t < net.transitions.size(); ++t)
      assign(net.transitions[t].name, result.transitions[t]);
  }
  return result;
}

void note_renaming(const std::vector<std::string>& renamed, std::vector<std::string>& notes) {
  constexpr std::size_t shown = 5;
  if (renamed.empty()) return;
  notes.push_back(
      fmt::format("names that the format does not allow were changed: {}{}",
                  fmt::join(std::span(renamed).first(std::min(shown, renamed.size())), ", "),
                  renamed.size() > shown ? fmt::format(", and {} more", renamed.size() - shown) : ""));
}

VariableTable declare_variables(const Net& net) {
  VariableTable table;
  for (const Transition& transition : net.transitions) {
    std::vector<std::size_t>& indices = table.of_transition.emplace_back();
    for (std::size_t i = 0; i < transition.domain.size(); ++i) {
      const std::pair variable{transition.variables[i], transition.domain[i]};
      std::size_t index = indices.empty() ? 0 : indices.back() + 1;
      while (index < table.declared.size() && table.declared[index] != variable) ++index;
      if (index == table.declared.size()) table.declared.push_back(variable);
      indices.push_back(index);
    }
  }
  return table;
}

Expr with_idle_variables(const Expr& guard, const Domain& domain, std::set<std::size_t> mentioned) {
  for (const Expr& position : collect(guard, Op::Position)) mentioned.insert(position.position());
  std::vector<Expr> conditions(guard.is(Op::True) ? 0 : 1, guard);
  for (std::size_t i = 0; i < domain.size(); ++i) {
    const Expr variable = build::position(i, domain[i]);
    if (!mentioned.contains(i)) conditions.push_back(build::equal(variable, variable));
  }
  return build::conjunction(std::move(conditions));
}

}  // namespace symprove::formats
