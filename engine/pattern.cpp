#include "engine/pattern.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace symprove::engine {

using Node = Pattern::Node;
using Kind = Pattern::Kind;
using Choice = Pattern::Choice;

namespace {

/// Room for the operands of one instance. The usual few need no allocation.
class OperandBuffer {
 public:
  explicit OperandBuffer(std::size_t size) : size_(size), many_(size > few_.size() ? size : 0) {}
  std::span<Term> terms() { return {many_.empty() ? few_.data() : many_.data(), size_}; }

 private:
  std::size_t size_;
  std::array<Term, 6> few_{};
  std::vector<Term> many_;
};

/// The place of `value` in `list`, to which it is added if it is new.
template <typename Value>
std::uint32_t enlist(std::vector<Value>& list, Value value) {
  const auto place = static_cast<std::uint32_t>(std::ranges::find(list, value) - list.begin());
  if (place == list.size()) list.push_back(value);
  return place;
}

/// Roughly how much choice an operand of a sum leaves, once the variables in `bound` have values.
int freedom_in_sum(const Node& node, VariableSet bound) {
  if ((node.variables & ~bound) == 0) return 0;
  if (node.kind == Kind::Application) return node.splits ? 3 : ((node.variables & bound) != 0 ? 1 : 2);
  if (node.choice == Choice::Singles) return 4;
  if (node.choice == Choice::Any) return 7;
  return node.repeats > 1 ? 5 : 6;
}

/// Puts first, again and again, the operand that is left with the least choice.
void order_operands(const Store& store, Node& node) {
  const Laws laws = store.laws(node.term);
  if (laws == Laws::Associative) return;
  VariableSet bound = 0;
  const auto freedom = [&](const Node& operand) {
    return laws == Laws::AssociativeCommutative ? freedom_in_sum(operand, bound) : int{operand.splits};
  };
  for (auto next = node.operands.begin(); next != node.operands.end(); ++next) {
    const auto least = std::ranges::min_element(next, node.operands.end(), {}, freedom);
    std::rotate(next, least, least + 1);
    bound |= next->variables;
  }
}

/// The variables that have more than one node.
VariableSet shared_variables(const Node& node) {
  VariableSet seen = 0;
  VariableSet shared = 0;
  for (const Node& operand : node.operands) {
    shared |= shared_variables(operand) | (seen & operand.variables);
    seen |= operand.variables;
  }
  return shared;
}

/// A variable is idle if nothing else depends on its value. Where spare operands have somewhere to go, an
/// idle variable needs only one of them; and if it is not repeated, any will do.
void prune(const Store& store, Node& node, VariableSet watched, bool has_rest) {
  for (Node& operand : node.operands) prune(store, operand, watched, false);
  if (store.laws(node.term) != Laws::AssociativeCommutative) return;
  const auto idle = [&](const Node& operand) {
    return operand.kind == Kind::Variable && operand.choice == Choice::Subsets &&
           (operand.variables & watched) == 0 &&
           store.description(operand.term).restriction == Restriction::None;
  };
  const auto absorbs = [&](const Node& operand) { return idle(operand) && operand.repeats == 1; };
  if (!has_rest && std::ranges::none_of(node.operands, absorbs)) return;
  for (Node& operand : node.operands) {
    if (idle(operand)) operand.choice = operand.repeats == 1 ? Choice::Any : Choice::Singles;
  }
  order_operands(store, node);
}

}  // namespace

Pattern::Pattern(const Store& store, Term term, const Location& where) : root_(prepare(store, term, where)) {}

Pattern::Pattern(const Store& store, Term term, const Pattern& scope, const Location& where)
    : variables_(scope.variables_),
      sort_variables_(scope.sort_variables_),
      root_(prepare(store, term, where)) {
  if (variables_.size() > scope.variables_.size()) {
    const std::string& name = store.description(variables_[scope.variables_.size()]).name;
    throw Error("'?" + name + "' is unbound: the left side of the rule does not have it", where);
  }
  if (sort_variables_.size() > scope.sort_variables_.size()) {
    const std::string& name = store.sorts().name(sort_variables_[scope.sort_variables_.size()]);
    throw Error("the left side of the rule does not determine the sort '" + name + "'", where);
  }
}

Node Pattern::prepare(const Store& store, Term term, const Location& where) {
  Node node{.term = term};
  if (store.is_ground(term)) return node;
  if (++size_ > max_pattern_nodes) {
    throw Error("the pattern has more than " + std::to_string(max_pattern_nodes) + " parts", where);
  }
  node.kind = store.is_variable(term) ? Kind::Variable : Kind::Application;
  note_sort(store, node);
  if (node.kind == Kind::Variable) {
    node.slot = number(term, where);
    node.variables = VariableSet{1} << node.slot;
    if (store.description(term).single) node.choice = Choice::Singles;
    return node;
  }

  const std::span<const Term> operands = store.operands(term);
  const Laws laws = store.laws(term);
  if (is_associative(laws) && operands.size() > max_pattern_nodes) {
    throw Error("the pattern has more than " + std::to_string(max_pattern_nodes) + " operands", where);
  }
  for (std::uint32_t i = 0; i < operands.size(); ++i) {
    if (laws == Laws::AssociativeCommutative && i > 0 && operands[i] == operands[i - 1] &&
        store.is_variable(operands[i])) {
      ++node.operands.back().repeats;
      continue;
    }
    Node& operand = node.operands.emplace_back(prepare(store, operands[i], where));
    operand.position = i;
    node.variables |= operand.variables;
    node.determined = node.determined && operand.determined;
    node.splits = node.splits || operand.splits || (is_associative(laws) && operand.kind == Kind::Variable);
  }
  order_operands(store, node);
  return node;
}

std::uint32_t Pattern::number(Term variable, const Location& where) {
  const std::uint32_t slot = enlist(variables_, variable);
  if (slot >= max_pattern_variables) {
    throw Error("the pattern has more than " + std::to_string(max_pattern_variables) + " variables", where);
  }
  return slot;
}

void Pattern::note_sort(const Store& store, Node& node) {
  const std::optional<Sort> stated = store.stated_sort(node.term);
  if (!stated || store.sorts().is_ground(*stated)) return;
  node.open_sort = enlist(open_sorts_, *stated);
  node.determined = node.kind == Kind::Variable;
  for (const Sort letter : store.sorts().letters(*stated)) {
    if (store.sorts().is_variable(letter)) enlist(sort_variables_, letter);
  }
}

void Pattern::prune_choices(const Store& store, VariableSet observed) {
  prune(store, root_, observed | shared_variables(root_), true);
}

Term Pattern::instantiate(Store& store, const Bindings& bindings) const {
  return instantiate(store, root_, bindings);
}

Term Pattern::instantiate(Store& store, const Node& node, const Bindings& bindings) const {
  if (node.kind == Kind::Ground) return node.term;
  if (node.kind == Kind::Variable) return bindings.terms[node.slot];
  OperandBuffer buffer(store.operands(node.term).size());
  for (const Node& operand : node.operands) {
    std::ranges::fill(buffer.terms().subspan(operand.position, operand.repeats),
                      instantiate(store, operand, bindings));
  }
  if (!node.open_sort) return store.with_operands(node.term, buffer.terms());
  const Sort sort = instantiate(store.sorts(), store.sort(node.term), bindings);
  return store.apply_as(sort, store.head(node.term), buffer.terms(), store.payload(node.term));
}

Sort Pattern::instantiate(Sorts& sorts, Sort sort, const Bindings& bindings) const {
  std::vector<Sort> parts;
  for (const Sort letter : sorts.letters(sort)) {
    const auto slot =
        static_cast<std::size_t>(std::ranges::find(sort_variables_, letter) - sort_variables_.begin());
    parts.push_back(slot < sort_variables_.size() ? bindings.sorts[slot] : letter);
  }
  return parts.size() == 1 ? parts[0] : sorts.concatenate(parts);
}

std::optional<Term> Pattern::find_instance(Store& store, const Node& node, const Bindings& bindings) {
  if (node.kind == Kind::Ground) return node.term;
  if (node.kind == Kind::Variable) return bindings.terms[node.slot];
  OperandBuffer buffer(store.operands(node.term).size());
  for (const Node& operand : node.operands) {
    const std::optional<Term> instance = find_instance(store, operand, bindings);
    if (!instance) return std::nullopt;
    std::ranges::fill(buffer.terms().subspan(operand.position, operand.repeats), *instance);
  }
  return store.find(node.term, buffer.terms());
}

}  // namespace symprove::engine
