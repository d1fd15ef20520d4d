#include "frontend/interpreter/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/formats/text_file.hpp"
#include "frontend/interpreter/net_functions.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"
#include "theories/induction/prover.hpp"

namespace symprove {
namespace {

std::vector<Syntax> names(Parser& parser, std::string_view separator, const std::string& what) {
  std::vector<Syntax> result;
  std::set<std::string> seen;
  do {
    result.push_back(parser.name(what));
    if (!seen.insert(result.back().text).second) {
      throw Error(fmt::format("'{}' is named twice", result.back().text), result.back().where);
    }
  } while (parser.accept(separator));
  return result;
}

}  // namespace

Declarations::Declarations(LoadOptions options) : options_(std::move(options)) {
  options_.allow_unknown_sizes = true;
  bind_vocabulary();
}

void Declarations::bind_vocabulary() {
  vocabulary_.signature = &setting_.signature();
  if (!setting_.has_net) return;
  vocabulary_.net = setting_.net.get();
  vocabulary_.functions = [net = setting_.net](const Syntax& call) { return net_function(call, *net); };
}

void Declarations::set_signature(Signature signature) {
  setting_.set_signature(std::move(signature));
  bind_vocabulary();
}

void Declarations::load(const std::filesystem::path& path, const Location& where, const Deadline& deadline) {
  if (setting_.has_net && is_same_file(path, net_path_)) return;
  if (setting_.has_net) {
    throw Error(fmt::format("a rule file has one net, and this one has {}", net_path_.string()), where);
  }
  const Signature before = setting_.signature();
  if (!before.classes.empty() || !before.sizes.empty()) {
    throw Error("the net must come before any class or parameter is declared", where);
  }
  options_.deadline = deadline;
  Net net = load_net(path, options_, where);
  for (const std::string& name : before.other_names) {
    if (net.find_place(name) || !meanings(net.signature, name).empty()) {
      throw Error(fmt::format("'{}' is declared above, and again by this net", name), where);
    }
    net.signature.other_names.insert(name);
  }
  setting_.net = std::make_shared<const Net>(std::move(net));
  setting_.has_net = true;
  net_path_ = path;
  bind_vocabulary();
}

void Declarations::require_new(const Syntax& name, bool may_share_with_colors) const {
  const Signature& signature = setting_.signature();
  const bool taken = signature.other_names.contains(name.text) || signature.find_class(name.text) ||
                     signature.find_size(name.text) ||
                     (!may_share_with_colors && !meanings(signature, name.text).empty());
  if (taken) throw Error(fmt::format("'{}' is already declared", name.text), name.where);
}

SizeId Declarations::add_size(Signature& signature, SizeVariable variable, const Location& where) const {
  if (const auto set = options_.sizes.find(variable.name); set != options_.sizes.end()) {
    if (set->second < variable.minimum) {
      throw Error(fmt::format("--set leaves '{}' with no colour, and it needs one", variable.name), where);
    }
    variable.fixed = set->second;
  }
  return signature.add_size(std::move(variable));
}

std::vector<Member> Declarations::read_members(Parser& parser, Signature& signature,
                                               const Syntax& class_name) const {
  if (!parser.accept("="))
    return {{class_name.text, add_size(signature, {class_name.text}, class_name.where)}};
  const bool named = parser.accept("{");
  std::vector<Member> members;
  for (const Syntax& name : named ? names(parser, ",", "a colour") : names(parser, "+", "a subclass")) {
    if (name.text == class_name.text)
      throw Error(fmt::format("'{}' is the class itself", name.text), name.where);
    require_new(name, true);
    members.push_back({name.text});
    if (!named) members.back().size = add_size(signature, {name.text}, name.where);
  }
  if (named) parser.expect("}");
  return members;
}

void Declarations::read_class(Parser& parser) {
  const Syntax name = parser.name("the name of a class");
  require_new(name, false);
  Signature signature = setting_.signature();
  bool ordered = parser.accept("ordered");
  std::vector<Member> members = read_members(parser, signature, name);
  ordered = parser.accept("ordered") || ordered;
  if (!parser.at_end())
    parser.fail("'ordered', '=' or the end of the statement", suggestion(parser.peek().text, {"ordered"}));
  if (ordered && members.size() > 1 && members[0].size) {
    throw Error("a class is ordered or split into subclasses, not both", name.where);
  }
  const ClassId id = signature.add_class(name.text, std::move(members), ordered);
  if (const auto set = options_.sizes.find(name.text);
      set != options_.sizes.end() && !signature.find_size(name.text)) {
    signature.assumptions.push_back(build::equal(build::size(signature.all(id)), build::number(set->second)));
    if (assumptions_contradict({signature}, {})) {
      throw Error(
          fmt::format("class '{}' cannot have the {} colours that --set gives it", name.text, set->second),
          name.where);
    }
  }
  set_signature(std::move(signature));
}

void Declarations::read_parameters(Parser& parser) {
  Signature signature = setting_.signature();
  for (const Syntax& name : names(parser, ",", "the name of a parameter")) {
    require_new(name, false);
    add_size(signature, {.name = name.text, .is_parameter = true, .minimum = 0}, name.where);
  }
  parser.expect_end();
  set_signature(std::move(signature));
}

void Declarations::read_symbols(Parser& parser) {
  const std::vector<Syntax> symbols = names(parser, ",", "the name of a symbol");
  parser.expect(":");
  Signature signature = setting_.signature();
  const Domain domain = resolve_domain(parser.domain(), signature);
  parser.expect_end();
  for (const Syntax& name : symbols) {
    require_new(name, false);
    signature.other_names.insert(name.text);
    vocabulary_.values.emplace(name.text, build::symbol(name.text, domain));
  }
  set_signature(std::move(signature));
}

void Declarations::read_definition(Parser& parser) {
  const Syntax name = parser.name("a name for the term");
  require_new(name, false);
  parser.expect("=");
  Syntax body = parser.expression();
  parser.expect_end();
  vocabulary_.definitions.emplace(name.text, define(std::move(body), vocabulary_));
  Signature signature = setting_.signature();
  signature.other_names.insert(name.text);
  set_signature(std::move(signature));
}

void Declarations::read_assumption(Parser& parser, const Deadline& deadline) {
  const Syntax syntax = parser.expression();
  parser.expect_end();
  const Expr formula = elaborate_formula(syntax, vocabulary_);
  if (formula.contains(Op::Place)) {
    throw Error("an assumption restricts sizes and symbols, not the marking", syntax.start(),
                "for the initial marking, write: initially PLACE: FORMULA");
  }
  Signature signature = setting_.signature();
  signature.admit(formula, "an assumption");
  for (const Expr& part : formula.operands_under(Op::And)) {
    if (part.has_symbols()) {
      setting_.assumptions.push_back({"assumption", part});
    } else {
      signature.assumptions.push_back(part);
    }
  }
  set_signature(std::move(signature));
  if (assumptions_contradict(setting_.context(nullptr), deadline)) {
    throw Error(
        "the assumptions contradict each other: nothing satisfies this one together with what is "
        "declared and assumed before it",
        syntax.start());
  }
}

void Declarations::require_options_used() const {
  if (!setting_.has_net && (!options_.page.empty() || !options_.any_size.empty())) {
    throw Error("--page and --any-size need a net, and the file names none");
  }
  const Signature& signature = setting_.signature();
  for (const auto& [name, size] : options_.sizes) {
    if (signature.find_size(name) || !meanings(signature, name).empty()) continue;
    std::vector<std::string> known;
    for (const SizeVariable& variable : signature.sizes) known.push_back(variable.name);
    throw Error(fmt::format("--set names '{}', which is no class, subclass or parameter", name), {},
                suggestion(name, known));
  }
}

}  // namespace symprove
