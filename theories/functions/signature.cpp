#include "theories/functions/signature.hpp"

#include <algorithm>

#include "engine/characters.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

/// `K`, or `|A|` for the member whose size it is.
Expr size_term(const Signature& signature, SizeId id) {
  for (std::size_t c = 0; c < signature.classes.size() && !signature[id].is_parameter; ++c) {
    const ColorClass& color_class = signature.classes[c];
    for (std::size_t m = 0; !color_class.enumerated && m < color_class.members->size(); ++m) {
      if (color_class.member(m).size == id)
        return build::size(build::colors(ClassId(c), ColorSet::single(m)));
    }
  }
  return build::parameter(id);
}

}  // namespace

std::string Member::color_name(std::int64_t index) const {
  return name + (!name.empty() && is_digit(name.back()) ? "_" : "") + std::to_string(index);
}

SizeId Signature::add_size(SizeVariable variable) {
  sizes.push_back(std::move(variable));
  return SizeId(sizes.size() - 1);
}

SizeId Signature::add_parameter(std::string name) {
  return add_size({.name = std::move(name), .is_parameter = true, .minimum = 0});
}

ClassId Signature::add_class(std::string name, std::vector<Member> members, bool ordered, bool symmetric) {
  ColorClass added{.name = std::move(name), .ordered = ordered};
  ColorSet named = ColorSet::range(0, members.size());
  for (std::size_t m = 0; m < members.size(); ++m) {
    if (members[m].size || !symmetric) added.parts.push_back(ColorSet::single(m));
    if (members[m].size) named = named - ColorSet::single(m);
  }
  added.enumerated = named.count() == members.size();
  if (symmetric && !named.empty()) added.parts.push_back(named);
  std::ranges::sort(added.parts);
  added.members = std::make_shared<const std::vector<Member>>(std::move(members));
  classes.push_back(std::move(added));
  return ClassId(classes.size() - 1);
}

ClassId Signature::add_open_class(const std::string& name, bool ordered) {
  return add_class(name, {{name, add_size({.name = name})}}, ordered);
}

std::optional<ClassId> Signature::find_class(std::string_view name) const {
  const auto found = std::ranges::find(classes, name, &ColorClass::name);
  return found == classes.end() ? std::nullopt : std::optional(ClassId(found - classes.begin()));
}

std::optional<SizeId> Signature::find_size(std::string_view name) const {
  const auto found = std::ranges::find(sizes, name, &SizeVariable::name);
  if (found != sizes.end()) return SizeId(found - sizes.begin());
  for (const Expr& meaning : meanings(*this, name)) {
    if (meaning.is(Op::Colors) && meaning.colors().count() == 1) {
      if (const auto size = (*this)[meaning.target()[0]].member(meaning.colors().first()).size) return size;
    }
  }
  return std::nullopt;
}

Polynomial Signature::size_of(SizeId id) const {
  const auto& fixed = (*this)[id].fixed;
  return fixed ? Polynomial(*fixed) : Polynomial::variable(id);
}

Polynomial Signature::size_of(ClassId id, const ColorSet& members) const {
  const ColorClass& color_class = (*this)[id];
  if (color_class.enumerated) return static_cast<std::int64_t>(members.count());
  Polynomial total;
  for (const std::size_t m : members.members()) {
    const auto& size = color_class.member(m).size;
    total += size ? size_of(*size) : Polynomial(1);
  }
  return total;
}

std::optional<Sizes> Signature::fixed_sizes() const {
  Sizes values;
  for (const SizeVariable& size : sizes) {
    if (!size.fixed) return std::nullopt;
    values.push_back(*size.fixed);
  }
  return values;
}

Signature Signature::at(const Sizes& values) const {
  Signature result = *this;
  for (std::size_t i = 0; i < sizes.size(); ++i) result.sizes[i].fixed = values.at(i);
  return result;
}

bool Signature::is_named_color(const Expr& term) const {
  return term.is(Op::Colors) && term.colors().count() == 1 &&
         !(*this)[term.target()[0]].member(term.colors().first()).size;
}

bool Signature::is_one_color(const Expr& term) const {
  return is_color_variable(term) || is_named_color(term);
}

Expr Signature::membership(const Expr& color, const ColorSet& members) const {
  const Expr set = build::colors(color.target()[0], members);
  return is_named_color(set) ? build::equal(color, set) : build::less_equal(color, set);
}

Expr Signature::all(ClassId id) const { return build::colors(id, (*this)[id].all()); }

Expr Signature::all(const Domain& domain) const {
  std::vector<Expr> components;
  components.reserve(domain.size());
  for (const ClassId id : domain) components.push_back(all(id));
  return build::tuple(std::move(components));
}

Expr Signature::to_expr(const Polynomial& polynomial) const {
  std::vector<Expr> terms;
  for (const auto& [monomial, coefficient] : polynomial.terms()) {
    std::optional<Expr> product;
    for (auto id = monomial.rbegin(); id != monomial.rend(); ++id) {
      product = product ? build::scale(size_term(*this, *id), *product) : size_term(*this, *id);
    }
    terms.push_back(product ? build::scale(build::number(coefficient), *product)
                            : build::number(coefficient));
  }
  return build::sum(std::move(terms), {});
}

}  // namespace symprove
