#include "engine/rule.hpp"

#include <utility>

namespace symprove::engine {
namespace {

RuleSpec validated(const Store& store, RuleSpec spec) {
  if (store.is_variable(spec.left)) {
    throw Error("the left side of '" + spec.name + "' is a bare variable, which matches every term",
                spec.where);
  }
  const Sort left = store.sort(spec.left);
  const Sort right = store.sort(spec.right);
  if (left != right) {
    throw Error("the sides of '" + spec.name + "' differ in sort: " + store.sorts().name(left) + " and " +
                    store.sorts().name(right),
                spec.where);
  }
  return spec;
}

}  // namespace

Rule::Rule(const Store& store, RuleSpec spec)
    : spec_(validated(store, std::move(spec))),
      left_(store, spec_.left, spec_.where),
      right_(store, spec_.right, left_, spec_.where) {
  if (spec_.condition) condition_.emplace(store, *spec_.condition, left_, spec_.where);
  left_.prune_choices(store, condition_ ? condition_->root().variables : 0);
}

}  // namespace symprove::engine
