#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {
namespace {

constexpr std::size_t most_terms = 200'000;

}  // namespace

Form constant(const Polynomial& value) {
  Form form;
  add_term(form, {}, value);
  return form;
}

Form indicator(std::optional<Cell> cell) {
  Form form;
  if (cell) form.emplace(std::move(*cell), 1);
  return form;
}

void add_term(Form& form, Cell cell, const Polynomial& weight) {
  if (weight.is_zero()) return;
  const auto [term, is_new] = form.try_emplace(std::move(cell), weight);
  if (!is_new && (term->second += weight).is_zero()) form.erase(term);
  if (form.size() > most_terms) throw Undecided("the normal form has too many terms");
}

void add_form(Form& form, const Form& addend, const Polynomial& factor) {
  for (const auto& [cell, weight] : addend) add_term(form, cell, weight * factor);
}

Form difference(Form a, const Form& b) {
  add_form(a, b, -1);
  return a;
}

Form product(CellAlgebra& cells, const Form& a, const Form& b) {
  Form result;
  for (const auto& [left, x] : a) {
    for (const auto& [right, y] : b) {
      cells.spend(x.terms().size() * y.terms().size());
      if (std::optional<Cell> both = cells.conjunction(left, right))
        add_term(result, std::move(*both), x * y);
    }
  }
  return result;
}

Form complement(CellAlgebra& cells, const Form& formula) {
  if (formula.size() == 1) {
    const auto& [cell, weight] = *formula.begin();
    if (cell.length() == 1 && weight.constant() == 1) {
      return indicator(cells.with({}, cells.negation(cell.literals().front())));
    }
  }
  return difference(constant(1), formula);
}

}  // namespace symprove::normal_form
