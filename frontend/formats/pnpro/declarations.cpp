#include "frontend/formats/pnpro/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/characters.hpp"
#include "frontend/formats/pnpro/expressions.hpp"
#include "frontend/formats/readers.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {

/// One summand of a class's definition: named colours, or a range whose colours stay anonymous.
struct PnproDeclarations::Run {
  std::vector<std::string> colors;
  Expr first;
  Expr last;
  std::string subclass;
};

PnproDeclarations::PnproDeclarations(const XmlFile& file, const std::vector<XmlNode>& nodes,
                                     const LoadOptions& options, Signature& signature)
    : file_(file), options_(options), signature_(signature) {
  const auto lists_colors = [](XmlNode node) {
    return std::string_view(node.attribute("definition").value()).find('{') != std::string_view::npos;
  };
  for (const XmlNode node : nodes) {
    if (tag(node) == "constant" || tag(node) == "template")
      constants_.emplace(file.required(node, "name"), node);
  }
  for (const XmlNode node : nodes) {
    if (tag(node) == "color-class" && lists_colors(node)) add_class(node);
  }
  for (const XmlNode node : nodes) {
    if (tag(node) == "color-class" && !lists_colors(node)) add_product(node);
  }
  for (const XmlNode node : nodes) {
    if (tag(node) != "color-var") continue;
    const Domain of = domain(node);
    if (of.size() != 1) file.fail(node, "the domain of a variable must be one colour class");
    variables_.push_back(build::variable(std::string(file.required(node, "name")), of[0]));
    variables_by_name_.emplace(variables_.back().name(), variables_.back());
  }
  for (const auto& [name, node] : constants_) {
    if (options.sizes.contains(name)) value(name, file.at(node));
  }
}

Scanner PnproDeclarations::scan(pugi::xml_attribute attribute) const {
  return {attribute.value(), [this, attribute](std::size_t offset) { return file_.at(attribute, offset); }};
}

Domain PnproDeclarations::domain(XmlNode node) const {
  const std::string_view name = trimmed(node.attribute("domain").value());
  if (name.empty()) return {};
  const auto found = domains_.find(name);
  if (found == domains_.end())
    fail_unknown("colour class", name, keys_of(domains_), file_.at(node.attribute("domain")));
  return found->second;
}

PnproDeclarations::Run PnproDeclarations::read_run(Scanner& scanner) {
  Run run;
  const std::size_t begin = scanner.offset();
  const std::string prefix(scanner.at("{") ? "" : scanner.word("colours in braces"));
  scanner.expect("{");
  if (prefix.empty() &&
      scanner.rest().substr(0, scanner.rest().find('}')).find("..") == std::string_view::npos) {
    do {
      run.colors.emplace_back(scanner.word("a colour"));
    } while (scanner.accept(","));
  } else {
    PnproExpressions bounds(*this, scanner);
    run.first = bounds.number();
    scanner.expect("..");
    run.last = bounds.number();
    const bool known = run.first.is(Op::Number) && run.last.is(Op::Number);
    const Integer size = run.last.number() - run.first.number() + 1;
    if (known && size < 1) scanner.fail_at(begin, "this range has no colour");
    if (known && (!size.to_int64() || !run.last.number().to_int64()))
      scanner.fail_at(begin, "this range is too large");
    if (known && size <= static_cast<std::int64_t>(longest_named_range)) {
      for (Integer i = run.first.number(); i <= run.last.number(); i += 1)
        run.colors.push_back(prefix + i.to_string());
    } else {
      open_prefixes_.push_back(prefix);
    }
  }
  scanner.expect("}");
  if (scanner.accept_word("is")) run.subclass = scanner.word("the name of a subclass");
  return run;
}

/// In `p{1..N}` the template itself is the size. Any other open range gets a size and an assumption on it.
SizeId PnproDeclarations::open_size(const Run& run, const std::string& name, ClassId id, std::size_t member) {
  if (run.first == build::number(1) && run.last.is(Op::Parameter)) {
    signature_.sizes[index_of(run.last.size_id())].minimum = 1;
    return run.last.size_id();
  }
  const Quantity offset = Quantity(build::number(1)).apply("-", Quantity(run.first));
  const Expr size = Quantity(run.last).apply("+", offset).to_expr();
  if (size.is(Op::Number)) return signature_.add_size({.name = name, .fixed = size.number().to_int64()});
  signature_.assumptions.push_back(
      build::equal(build::size(build::colors(id, ColorSet::single(member))), size));
  return signature_.add_size({.name = name});
}

bool PnproDeclarations::is_declared(const std::string& name, ClassId id) const {
  const auto [first, last] = colors_.equal_range(name);
  return std::any_of(first, last, [&](const auto& entry) { return entry.second.id == id; });
}

/// A name that was made up for a range gives way to those that the class declares.
void PnproDeclarations::yield_name(Member& range, ClassId id) {
  while (is_declared(range.name, id)) range.name += '_';
  if (range.size && !signature_[*range.size].is_parameter)
    signature_.sizes[index_of(*range.size)].name = range.name;
}

void PnproDeclarations::add_class(XmlNode node) {
  constexpr std::array modifiers{"circular", "ordered", "unordered", "enum", "agent"};
  const std::string name(file_.required(node, "name"));
  Scanner scanner = scan(node.attribute("definition"));
  while (std::ranges::count(modifiers, scanner.peek_word()) > 0) scanner.word("a modifier");
  const auto id = ClassId(signature_.classes.size());
  std::vector<Member> members;
  std::vector<Subclass> subclasses;
  std::vector<std::size_t> unnamed;
  std::vector<ColorSet>& runs = runs_.emplace_back();
  const auto declare = [&](const std::string& word, const ColorSet& set) {
    if (is_declared(word, id))
      file_.fail(node, fmt::format("'{}' is declared twice in the class '{}'", word, name));
    colors_.emplace(word, Meaning{id, set});
  };
  do {
    const Run run = read_run(scanner);
    const std::size_t first = members.size();
    check_colors(signature_, static_cast<std::int64_t>(first + run.colors.size()), scanner.start());
    for (const std::string& color : run.colors) {
      declare(color, ColorSet::single(members.size()));
      members.push_back({color});
    }
    if (run.colors.empty()) {
      const bool whole = first == 0 && scanner.at_end();
      const std::string own = whole                  ? name
                              : run.subclass.empty() ? fmt::format("{}_{}", name, runs.size() + 1)
                                                     : run.subclass;
      members.push_back({own, open_size(run, own, id, first)});
      if (run.subclass.empty()) unnamed.push_back(first);
    }
    runs.push_back(ColorSet::range(first, members.size()));
    if (run.subclass.empty()) continue;
    declare(run.subclass, runs.back());
    if (members.back().name != run.subclass) subclasses.push_back({run.subclass, runs.back()});
  } while (scanner.accept("+"));
  scanner.expect_end();
  for (const std::size_t m : unnamed) yield_name(members[m], id);

  signature_.add_class(name, std::move(members), false, true);
  ColorClass& added = signature_.classes.back();
  added.subclasses = std::move(subclasses);
  added.cyclic = added.enumerated || added.members->size() == 1;
  domains_.emplace(name, Domain{id});
}

void PnproDeclarations::add_product(XmlNode node) {
  file_.required(node, "definition");
  Scanner scanner = scan(node.attribute("definition"));
  Domain product;
  do {
    const std::size_t begin = scanner.offset();
    const std::string_view factor = scanner.word("a colour class");
    const auto found = domains_.find(factor);
    if (found == domains_.end())
      fail_unknown("colour class", factor, keys_of(domains_), scanner.at_offset(begin));
    product.insert(product.end(), found->second.begin(), found->second.end());
    check_arity(product.size(), scanner.start());
  } while (scanner.accept("*"));
  scanner.expect_end();
  domains_.emplace(file_.required(node, "name"), std::move(product));
}

std::optional<Expr> PnproDeclarations::colors(std::string_view name, std::optional<ClassId> expected) const {
  if (const auto variable = variables_by_name_.find(name); variable != variables_by_name_.end())
    return variable->second;
  const Meaning* best = nullptr;
  for (auto [entry, last] = colors_.equal_range(std::string(name)); entry != last; ++entry) {
    const Meaning& meaning = entry->second;
    if (index_of(meaning.id) == signature_.classes.size()) continue;  // its class is still being read
    if (best == nullptr || meaning.id == expected || (best->id != expected && meaning.id < best->id))
      best = &meaning;
  }
  if (best != nullptr) return build::colors(best->id, best->members);
  const auto id = signature_.find_class(name);
  return id ? std::optional(signature_.all(*id)) : std::nullopt;
}

Expr PnproDeclarations::evaluate(const std::string& name, XmlNode node, const Location& where) {
  const bool is_template = tag(node) == "template";
  if (trimmed(node.attribute(is_template ? "type" : "consttype").value()) == "REAL") {
    throw Error(fmt::format("the real {} '{}' is outside this formalism", tag(node), name), where);
  }
  const Domain of = domain(node);
  std::optional<std::int64_t> fixed;
  if (const auto set = options_.sizes.find(name); set != options_.sizes.end()) fixed = set->second;
  if (!of.empty() || (!is_template && !fixed)) {
    file_.required(node, "value");
    Scanner scanner = scan(node.attribute("value"));
    const Expr term =
        PnproExpressions(*this, scanner).whole_term(of, fmt::format("the constant '{}'", name), false);
    fixed = term.is(Op::Number) && term.number().sign() >= 0 ? term.number().to_int64() : std::nullopt;
    if (!fixed) return term;
  }
  const SizeId id = signature_.add_parameter(name);
  signature_.sizes.back().fixed = fixed;
  return fixed ? build::number(*fixed) : build::parameter(id);
}

std::optional<Expr> PnproDeclarations::value(std::string_view name, const Location& where) {
  const auto constant = constants_.find(name);
  if (constant == constants_.end()) return std::nullopt;
  if (!values_.contains(name)) values_.emplace(name, evaluate(constant->first, constant->second, where));
  return values_.find(name)->second;
}

void PnproDeclarations::fail_name(std::string_view name, const Location& where) const {
  const std::string_view prefix = name.substr(0, name.find_last_not_of("0123456789") + 1);
  if (prefix != name && std::ranges::count(open_prefixes_, prefix) > 0) {
    throw Error(
        fmt::format("'{}' names a colour of a range whose size is open or very large", name), where,
        fmt::format("fix the size with --set, or declare the colour apart, as in {{{0}1}} + {0}{{2..N}}",
                    prefix));
  }
  std::vector<std::string> names = keys_of(variables_by_name_);
  std::ranges::copy(keys_of(constants_), std::back_inserter(names));
  std::ranges::copy(keys_of(colors_), std::back_inserter(names));
  fail_unknown("name", name, names, where);
}

}  // namespace symprove::formats
