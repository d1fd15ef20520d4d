#include "engine/matcher.hpp"

#include <algorithm>

namespace symprove::engine {

using Kind = Pattern::Kind;

void Matcher::reset(const Pattern& pattern, const MatchOptions& options) {
  pattern_ = &pattern;
  options_ = options;
  abandoned_ = false;
  bound_ = 0;
  bindings_.terms.resize(pattern.variables().size());
  bindings_.sorts.resize(pattern.sort_variables().size());
  seen_sorts_.assign(pattern.open_sorts().size(), std::nullopt);
  sort_values_.assign(pattern.sort_variables().size(), std::nullopt);
  pool_ = nullptr;
  start_ = 0;
  unmatched_ = 0;
}

bool Matcher::match_whole(const Node& node, Term subject, Next accept) {
  subject_ = subject;
  return match(node, subject, [&] { return solve_sorts(0, accept); });
}

bool Matcher::match_within(Term subject, Next accept) {
  const Node& root = pattern_->root();
  if (!store_.merges(subject, root.term)) return match_whole(root, subject, accept);
  if (store_.laws(subject) == Laws::AssociativeCommutative) {
    OperandPool pool(store_, subject);
    Entry resume = OperandPool::none;
    return match_within(pool, resume, accept);
  }

  subject_ = subject;
  const Terms operands = store_.operands(subject);
  const Nodes nodes = root.kind == Kind::Ground ? Nodes(&root, 1) : Nodes(root.operands);
  for (start_ = 0; start_ < operands.size(); ++start_) {
    if (match_sequence(subject, nodes, operands.subspan(start_), true,
                       [&] { return solve_sorts(0, accept); })) {
      return true;
    }
  }
  return false;
}

Term Matcher::redex() const {
  if (pool_ != nullptr) return store_.with_operands(pool_->origin(), pool_->taken());
  if (start_ == 0 && unmatched_ == 0) return subject_;
  const Terms operands = store_.operands(subject_);
  return store_.with_operands(subject_, operands.subspan(start_, operands.size() - start_ - unmatched_));
}

bool Matcher::match(const Node& node, Term subject, Next next) {
  if (node.kind == Kind::Ground) return node.term == subject && next();
  if (node.kind == Kind::Variable) return bind(node, subject, next);
  if (!store_.same_symbol(node.term, subject)) return false;
  if (!store_.stated_sort(subject)) return match_application(node, subject, next);
  return match_sort(node, store_.sort(subject), [&] { return match_application(node, subject, next); });
}

bool Matcher::match_application(const Node& node, Term subject, Next next) {
  const Terms operands = store_.operands(subject);
  switch (store_.laws(subject)) {
    case Laws::Free:
      return operands.size() == node.operands.size() && match_each(node.operands, operands, next);
    case Laws::Commutative: {
      const Term swapped[] = {operands[1], operands[0]};
      return match_each(node.operands, operands, next) ||
             (operands[0] != operands[1] && match_each(node.operands, swapped, next));
    }
    case Laws::Associative: return match_sequence(subject, node.operands, operands, false, next);
    case Laws::AssociativeCommutative: break;
  }
  OperandPool pool(store_, subject);
  return match_sum(node, {pool, false, next}, nullptr);
}

bool Matcher::match_each(Nodes nodes, Terms subjects, Next next) {
  if (nodes.empty()) return next();
  const Term subject = subjects[nodes[0].position];
  if (nodes.size() == 1) return match(nodes[0], subject, next);
  return match(nodes[0], subject, [&] { return match_each(nodes.subspan(1), subjects, next); });
}

/// From left to right. A variable tries each length of run, the shortest first.
bool Matcher::match_sequence(Term like, Nodes nodes, Terms subjects, bool has_rest, Next next) {
  if (nodes.empty()) {
    if (has_rest) unmatched_ = subjects.size();
    return (has_rest || subjects.empty()) && next();
  }
  if (subjects.size() < nodes.size() || out_of_time()) return false;
  const Node& node = nodes[0];
  const auto after = [&](std::size_t length) {
    return match_sequence(like, nodes.subspan(1), subjects.subspan(length), has_rest, next);
  };
  if (node.kind == Kind::Application || node.choice == Pattern::Choice::Singles) {
    return match(node, subjects[0], [&] { return after(1); });
  }
  if (is_bound(node)) {
    const Term known = node.kind == Kind::Ground ? node.term : bindings_.terms[node.slot];
    const Terms run = store_.pieces(like, known);
    return run.size() <= subjects.size() && std::ranges::equal(run, subjects.first(run.size())) &&
           after(run.size());
  }
  const std::size_t longest = subjects.size() - (nodes.size() - 1);
  for (std::size_t length = nodes.size() == 1 && !has_rest ? longest : 1; length <= longest; ++length) {
    if (bind(node, store_.with_operands(like, subjects.first(length)), [&] { return after(length); }))
      return true;
  }
  return false;
}

bool Matcher::bind(const Node& variable, Term value, Next next) {
  if (is_bound(variable)) return bindings_.terms[variable.slot] == value && next();
  return match_sort(variable, store_.sort(value), [&] {
    const Restriction restriction = store_.description(variable.term).restriction;
    if (restriction != Restriction::None && options_.check_restrictions &&
        !theory_.admits(restriction, value)) {
      return false;
    }
    bindings_.terms[variable.slot] = value;
    bound_ |= variable.variables;
    if (next()) return true;
    bound_ &= ~variable.variables;
    return false;
  });
}

bool Matcher::out_of_time() {
  constexpr std::uint32_t ticks_between_looks = 1024;
  if (options_.deadline != nullptr && ++ticks_ % ticks_between_looks == 0 && options_.deadline->expired()) {
    abandoned_ = true;
    ticks_ = ticks_between_looks - 1;  // look again at once, so that every open loop ends
    return true;
  }
  return false;
}

// Sorts. While terms are matched, each open sort of the pattern only notes the sort that it meets. Those
// equations between words are solved together at the end, when they constrain each other most.

bool Matcher::match_sort(const Node& node, Sort sort, Next next) {
  if (!options_.check_sorts) return next();
  if (!node.open_sort) return store_.sort(node.term) == sort && next();
  std::optional<Sort>& seen = seen_sorts_[*node.open_sort];
  if (seen) return *seen == sort && next();
  seen = sort;
  if (next()) return true;
  seen.reset();
  return false;
}

bool Matcher::solve_sorts(std::size_t equation, Next next) {
  if (equation == seen_sorts_.size()) return next();
  const auto others = [&] { return solve_sorts(equation + 1, next); };
  const std::optional<Sort> seen = seen_sorts_[equation];
  if (!seen) return others();
  const Sorts& sorts = store_.sorts();
  return match_word(sorts.letters(pattern_->open_sorts()[equation]), sorts.letters(*seen), others);
}

bool Matcher::match_word(std::span<const Sort> letters, std::span<const Sort> word, Next next) {
  if (letters.empty()) return word.empty() && next();
  Sorts& sorts = store_.sorts();
  const auto after = [&](std::size_t length) {
    return match_word(letters.subspan(1), word.subspan(length), next);
  };
  const auto starts_with = [&](Sort known) {
    const std::span<const Sort> run = sorts.letters(known);
    return run.size() <= word.size() && std::ranges::equal(run, word.first(run.size())) && after(run.size());
  };
  if (!sorts.is_variable(letters[0])) return starts_with(letters[0]);

  const std::vector<Sort>& variables = pattern_->sort_variables();
  const auto slot = static_cast<std::size_t>(std::ranges::find(variables, letters[0]) - variables.begin());
  std::optional<Sort>& value = sort_values_[slot];
  if (value) return starts_with(*value);
  for (std::size_t length = letters.size() == 1 ? word.size() : 0; length <= word.size(); ++length) {
    bindings_.sorts[slot] = length == 1 ? word[0] : sorts.concatenate(word.first(length));
    value = bindings_.sorts[slot];
    if (after(length)) return true;
  }
  value.reset();
  return false;
}

}  // namespace symprove::engine
