#include "frontend/formats/pnpro/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <utility>

#include "frontend/formats/readers.hpp"

namespace symprove::formats {
namespace {

std::string as_name(const std::string& name, std::string_view prefix) {
  const std::string identifier = as_identifier(name, prefix);
  return identifier.starts_with('_') ? std::string(prefix) + identifier : identifier;
}

/// What the colours of a class start with: `philo` for `Philo`.
std::string color_prefix(std::string name) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return std::isdigit(static_cast<unsigned char>(name.back())) != 0 ? name + '_' : name;
}

/// `c{1..9}` if the names count up like that, else `{a, b}`.
std::string color_list(std::span<const std::string> names) {
  const std::size_t digits = names.front().find_last_not_of("0123456789") + 1;
  const std::string prefix = names.front().substr(0, digits);
  const std::optional<Integer> first = Integer::parse(names.front().substr(digits));
  Integer next = first.value_or(0);
  const auto counts_up = [&](const std::string& name) {
    return name == prefix + std::exchange(next, next + 1).to_string();
  };
  if (!first || names.size() < 2 || names.size() > longest_named_range ||
      !std::ranges::all_of(names, counts_up)) {
    return fmt::format("{{{}}}", fmt::join(names, ", "));
  }
  return fmt::format("{}{{{}..{}}}", prefix, first->to_string(), (next - 1).to_string());
}

bool is_subtracted(const Summand& summand) { return summand.weight.leads_negative(); }

}  // namespace

PnproSpelling::PnproSpelling(const Net& net, const Deadline& deadline)
    : signature_(net.signature), plain_(net.signature, true, deadline), variables_(declare_variables(net)) {
  for (const char* keyword :
       {"Abs",   "Act",   "All",   "Binomial", "CN",       "Card",  "Ceil",      "Exp",   "Factorial",
        "False", "Floor", "Fract", "If",       "Infinite", "Log",   "Max",       "Min",   "Mod",
        "Pow",   "Round", "Sqrt",  "Subclass", "True",     "agent", "circular",  "clock", "enum",
        "ever",  "false", "in",    "is",       "ordered",  "true",  "unordered", "when"}) {
    names_.take(keyword);
  }
  nodes_ = name_nodes(net, names_, [](const std::string& name) { return as_name(name, "n"); });
  for (std::size_t s = 0; s < signature_.sizes.size(); ++s) {
    const SizeVariable& size = signature_.sizes[s];
    if (!size.fixed)
      templates_[SizeId(s)] =
          size.is_parameter ? take(size.name, "n") : names_.take(as_name("n" + size.name, ""));
  }
  for (std::size_t c = 0; c < signature_.classes.size(); ++c)
    domains_[{ClassId(c)}] = take(signature_.classes[c].name, "C");
  for (auto& [name, id] : variables_.declared) name = names_.take(as_name(name, "x"));
  for (std::size_t c = 0; c < signature_.classes.size(); ++c) name_class(ClassId(c));
  for (const Place& place : net.places) {
    if (place.domain.empty() || domains_.contains(place.domain)) continue;
    std::string name;
    for (const ClassId id : place.domain) name += (name.empty() ? "" : "x") + domains_.at({id});
    domains_[place.domain] = names_.take(name);
  }
  for (ClassNames& names : classes_) {
    for (Run& run : names.runs) {
      if (run.prefix.empty()) continue;
      while (names_.has_numbered(run.prefix)) run.prefix += '_';
      names_.take(run.prefix + '1');
    }
  }
}

std::string PnproSpelling::take(const std::string& name, std::string_view prefix) {
  std::string taken = names_.take(as_name(name, prefix));
  if (taken != name) nodes_.renamed.push_back(fmt::format("'{}' is '{}'", name, taken));
  return taken;
}

/// GreatSPN's subclasses are runs that do not overlap; the others lose their names.
void PnproSpelling::name_class(ClassId id) {
  const ColorClass& color_class = signature_[id];
  const std::string prefix = color_prefix(domains_.at({id}));
  ClassNames& names = classes_.emplace_back();
  ColorSet unnamed = color_class.all();
  for (std::size_t m = 0; m < color_class.members->size(); ++m) {
    const Member& member = color_class.member(m);
    const bool whole = member.size && color_class.members->size() == 1;
    names.members.push_back(whole ? domains_.at({id}) : take(member.name, prefix));
    if (!member.size) continue;
    names.runs.push_back(
        {ColorSet::single(m), whole ? "" : names.members.back(), color_prefix(names.members.back())});
    unnamed = unnamed - ColorSet::single(m);
  }
  for (const Subclass& subclass : color_class.subclasses) {
    if (subclass.members.intervals().size() == 1 && unnamed.includes(subclass.members)) {
      names.runs.push_back({subclass.members, take(subclass.name, "S")});
      unnamed = unnamed - subclass.members;
    } else {
      nodes_.renamed.push_back(fmt::format("'{}' is written out", subclass.name));
    }
  }
  for (const auto& [begin, end] : unnamed.intervals()) names.runs.push_back({ColorSet::range(begin, end)});
  std::ranges::sort(names.runs, {}, &Run::members);
}

std::string PnproSpelling::run_text(ClassId id, const Run& run) const {
  const std::optional<SizeId> size = signature_[id].member(run.members.first()).size;
  const std::string colors =
      size ? fmt::format("{}{{1..{}}}", run.prefix, templates_.at(*size))
           : color_list(
                 std::span(classes_[index_of(id)].members).subspan(run.members.first(), run.members.count()));
  return run.subclass.empty() ? colors : colors + " is " + run.subclass;
}

std::string PnproSpelling::definition(const Domain& domain) const {
  std::vector<std::string> parts;
  if (domain.size() > 1) {
    for (const ClassId id : domain) parts.push_back(domains_.at({id}));
    return fmt::format("{}", fmt::join(parts, " * "));
  }
  for (const Run& run : classes_[index_of(domain[0])].runs) parts.push_back(run_text(domain[0], run));
  return fmt::format("{}{}", signature_[domain[0]].ordered ? "circular " : "", fmt::join(parts, " + "));
}

void PnproSpelling::enter(TransitionId id) {
  transition_ = id;
  mentioned_.clear();
}

std::string PnproSpelling::polynomial(const Polynomial& value) const {
  std::string text;
  for (const auto& [monomial, coefficient] : value.terms()) {
    std::vector<std::string> factors;
    if (monomial.empty() || abs(coefficient) != 1) factors.push_back(abs(coefficient).to_string());
    for (const SizeId id : monomial) factors.push_back(templates_.at(id));
    // A leading minus sign would take in the whole sum in GreatSPN's grammar.
    text += coefficient.sign() > 0 ? (text.empty() ? "" : " + ") : (text.empty() ? "0 - " : " - ");
    text += fmt::format("{}", fmt::join(factors, "*"));
  }
  return text.empty() ? "0" : text;
}

/// The subclasses and colours whose union is the set.
std::vector<std::string> PnproSpelling::pieces(ClassId id, const ColorSet& members) const {
  const ClassNames& names = classes_[index_of(id)];
  std::vector<std::string> result;
  for (const Run& run : names.runs) {
    if (!run.subclass.empty() && members.includes(run.members)) {
      result.push_back(run.subclass);
    } else {
      for (const std::size_t m : (members & run.members).members()) result.push_back(names.members[m]);
    }
  }
  return result;
}

std::string PnproSpelling::colors(const Expr& term, bool in_filter) {
  if (term.is(Op::Sum))
    return colors(term[0], in_filter) + " - " + colors(build::negative(term[1]), in_filter);
  if (term.is(Op::Shift)) {
    return colors(term[0], in_filter) +
           std::string(2 * static_cast<std::size_t>(std::abs(term.steps())), term.steps() > 0 ? '+' : '-');
  }
  if (term.is(Op::Position)) {
    if (in_filter) return fmt::format("@[{}]", term.position());
    mentioned_.insert(term.position());
    return variables_.declared[variables_.of_transition[index_of(transition_)][term.position()]].first;
  }
  const ClassId id = term.target()[0];
  if (signature_.is_one_color(term)) return classes_[index_of(id)].members[term.colors().first()];
  const std::vector<std::string> outside = pieces(id, signature_[id].all() - term.colors());
  if (outside.empty()) return "All";
  const std::vector<std::string> inside = pieces(id, term.colors());
  return outside.size() + 1 < inside.size() ? fmt::format("All - {}", fmt::join(outside, " - "))
                                            : fmt::format("{}", fmt::join(inside, " + "));
}

std::string PnproSpelling::membership(const std::string& color, ClassId id, const ColorSet& members) const {
  const ClassNames& names = classes_[index_of(id)];
  std::vector<std::string> cases;
  for (const Run& run : names.runs) {
    if (!run.subclass.empty() && members.includes(run.members)) {
      cases.push_back(color + " in " + run.subclass);
      continue;
    }
    const ColorSet inside = members & run.members;
    for (const auto& [begin, end] : inside.intervals()) {
      const bool as_range = signature_[id].enumerated && end - begin > 2;
      if (as_range)
        cases.push_back(
            fmt::format("{0} >= {1} && {0} <= {2}", color, names.members[begin], names.members[end - 1]));
      for (std::size_t m = begin; !as_range && m < end; ++m)
        cases.push_back(color + " == " + names.members[m]);
    }
  }
  return cases.size() == 1 ? cases.front() : fmt::format("({})", fmt::join(cases, " || "));
}

std::string PnproSpelling::formula(const Expr& formula, bool in_filter) {
  const bool negated = formula.is(Op::Not);
  const Expr& e = negated ? formula[0] : formula;
  if (e.operands().empty()) return e.is(Op::True) ? "True" : "False";
  if (e.is(Op::And) || e.is(Op::Or)) {
    std::vector<std::string> operands;
    for (const Expr& operand : e.operands()) {
      const std::string text = this->formula(operand, in_filter);
      operands.push_back(operand.is(Op::And) || operand.is(Op::Or) ? "(" + text + ")" : text);
    }
    return fmt::format("{}", fmt::join(operands, e.is(Op::And) ? " && " : " || "));
  }
  const auto side = [&](const Expr& s) {
    return s.is_number() ? polynomial(plain_.polynomial(s)) : colors(s, in_filter);
  };
  if (e.is(Op::LessEqual) && !e[0].is_number()) {
    const ClassId id = e[0].target()[0];
    return membership(side(e[0]), id, negated ? signature_[id].all() - e[1].colors() : e[1].colors());
  }
  const char* const relation = e.is(Op::Equal)       ? (negated ? "!=" : "==")
                               : e.is(Op::LessEqual) ? (negated ? ">" : "<=")
                                                     : (negated ? ">=" : "<");
  return fmt::format("{} {} {}", side(e[0]), relation, side(e[1]));
}

/// Without its sign.
std::string PnproSpelling::summand(const Summand& summand) {
  const Polynomial weight = summand.weight.with_positive_lead();
  const std::string factor = weight.terms().size() > 1 ? "(" + polynomial(weight) + ")" : polynomial(weight);
  const std::string guard = summand.guard.is(Op::True) ? "" : formula(summand.guard, false);
  if (summand.components.empty()) return guard.empty() ? factor : fmt::format("If[{}, {}, 0]", guard, factor);
  std::vector<std::string> components;
  components.reserve(summand.components.size());
  for (const Expr& component : summand.components) components.push_back(colors(component, false));
  return fmt::format("{}{}<{}>{}", factor == "1" ? "" : factor, guard.empty() ? "" : "[" + guard + "]",
                     fmt::join(components, ", "),
                     summand.filter.is(Op::True) ? "" : "[" + formula(summand.filter, true) + "]");
}

std::string PnproSpelling::term(const Expr& term, const Label& label) {
  std::vector<Summand> summands = plain_.summands(term, label);
  std::ranges::stable_sort(summands, {}, is_subtracted);
  std::string text;
  for (const Summand& each : summands) {
    if (text.empty() && is_subtracted(each))
      text = summand({.guard = build::truth(false), .components = each.components});
    text += (text.empty() ? "" : is_subtracted(each) ? " - " : " + ") + summand(each);
  }
  return text;
}

std::string PnproSpelling::guard(const Label& label) {
  const Expr condition =
      with_idle_variables(plain_.formula(label.expr, label), label.transition->domain, mentioned_);
  return condition.is(Op::True) ? "" : formula(condition, false);
}

}  // namespace symprove::formats
