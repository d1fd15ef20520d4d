#include "frontend/rules/rule_types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontend/rules/word_equations.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

bool is_formula(const Syntax& syntax) { return syntax.form == Form::Truth || syntax.form >= Form::Compare; }

/// Whether child `index` is read under the same argument as its parent.
bool shares_source(const Syntax& parent, std::size_t index) {
  return parent.form != Form::Transpose && !(parent.form == Form::Compose && index == 0) &&
         !(parent.form == Form::Filter && index == 1);
}

class TypeInference {
 public:
  TypeInference(const Vocabulary& vocabulary, Signature& signature)
      : vocabulary_(vocabulary), signature_(signature), equations_(signature), root_(equations_.unknown()) {}

  RuleTypes run(RuleSyntax& rule) {
    read_sides(rule.left, rule.right);
    for (const TypeDeclaration& declaration : rule.declarations) declare(declaration);
    std::vector<Word> sources;
    for (Syntax& condition : rule.conditions) {
      sources.push_back(inner_source(condition).value_or(root_));
      formula(condition, sources.back());
    }
    while (equations_.propagate() || settle_closed_terms() || equations_.choose() || settle_position()) {
    }
    for (const auto& [word, where] : multisets_) {
      if (equations_.resolved(word).empty()) {
        throw Error(
            "mismatched types: a multiset is expected here, but the rest of the rule makes it a number",
            where);
      }
    }
    fill_in();
    types_.source = source_domain(root_);
    for (const Word& source : sources) types_.condition_sources.push_back(source_domain(source));
    return std::move(types_);
  }

 private:
  struct Variable {
    Word target;
    Word source;  // of its first occurrence
    bool at_root = false;
    bool is_formula = false;
  };
  /// A part whose type must wait for its source.
  struct Waiting {
    Syntax syntax;
    Word source;
    Word target;
  };

  void read_sides(Syntax& left, Syntax& right) {
    for (Syntax* side : {&left, &right}) {
      if (side->form != Form::At) continue;
      equations_.equate(root_, to_word(resolve_domain((*side)[0], signature_)), side->where);
      *side = Syntax((*side)[1]);
    }
    if (left.form == Form::Pattern)
      throw Error("the left side of a rule cannot be a bare variable", left.where);
    if (is_formula(left) || is_formula(right)) {
      formula(left, root_);
      on_left_ = false;
      return formula(right, root_);
    }
    const Word target = term(left, root_);
    on_left_ = false;
    equations_.equate(target, term(right, root_), right.start());
  }

  void declare(const TypeDeclaration& declaration) {
    const Syntax& name = declaration.variable;
    const Variable& declared = variable(name, root_, false);
    equations_.equate(declared.target, stated(declaration.target), name.where);
    if (declaration.source) equations_.equate(declared.source, stated(*declaration.source), name.where);
  }

  Word stated(const Syntax& domain) {
    Word word;
    for (const Syntax& name : domain.children) {
      if (name.form == Form::Name) {
        word.push_back({false, index_of(resolve_class(name, signature_))});
      } else {
        word.push_back(type_variables_.try_emplace(name.text, equations_.unknown()).first->second[0]);
      }
    }
    return word;
  }

  /// A condition on a function, such as ?F >= 0, is read under that function's argument.
  std::optional<Word> inner_source(const Syntax& syntax) const {
    if (const auto found = variables_.find(syntax.text);
        syntax.form == Form::Pattern && found != variables_.end()) {
      return found->second.at_root ? std::nullopt : std::optional(found->second.source);
    }
    for (std::size_t i = 0; i < syntax.children.size(); ++i) {
      if (!shares_source(syntax, i)) continue;
      if (std::optional<Word> source = inner_source(syntax[i])) return source;
    }
    return std::nullopt;
  }

  const Variable& variable(const Syntax& name, const Word& source, bool as_formula) {
    if (!variables_.contains(name.text)) {
      if (!on_left_) {
        std::vector<std::string> names;
        for (const auto& entry : variables_) names.push_back(entry.first);
        throw Error(fmt::format("{} is unbound: it does not occur on the left side", name.text), name.where,
                    suggestion(name.text, names));
      }
      variables_[name.text] = {as_formula ? Word{} : equations_.unknown(), source, false, as_formula};
    }
    Variable& found = variables_.at(name.text);
    if (found.is_formula != as_formula) {
      throw Error(fmt::format("mismatched types: {} stands for both a term and a formula", name.text),
                  name.where);
    }
    found.at_root |= on_left_ && source == root_;
    return found;
  }

  void formula(Syntax& syntax, const Word& source) {
    std::vector<Syntax>& children = syntax.children;
    switch (syntax.form) {
      case Form::Pattern:
        variable(syntax, source, true);
        types_.formula_variables.insert(syntax.text);
        syntax = {Form::Compare, "<", {{Form::Number, "0", {}, syntax.where}, syntax}, syntax.where};
        return;
      case Form::Compare: {
        const Word target = alike(children, source);
        if (syntax.text.size() == 1 && !to_domain(equations_.resolved(target)))
          equations_.equate(target, {}, syntax.where);
        return;
      }
      case Form::At: return formula(children[1], to_word(resolve_domain(children[0], signature_)));
      case Form::Forall:
      case Form::Exists:
        bound_.emplace_back(children[0].text, term(children[1], source));
        formula(children[2], source);
        return bound_.pop_back();
      default: break;
    }
    if (is_formula(syntax)) {
      for (Syntax& child : children) formula(child, source);
    } else if (syntax.form != Form::Name && syntax.form != Form::Call) {
      throw Error("mismatched types: expected a formula, found a term", syntax.start());
    }
  }

  const Word* bound_variable(const Syntax& syntax) const {
    if (syntax.form != Form::Name || !syntax.children.empty()) return nullptr;
    const auto found =
        std::find_if(bound_.rbegin(), bound_.rend(), [&](const auto& b) { return b.first == syntax.text; });
    return found == bound_.rend() ? nullptr : &found->second;
  }

  /// Whether the elaborator can type it alone, given its source.
  bool is_closed(const Syntax& syntax) const {
    return syntax.form != Form::Pattern && syntax.form != Form::All && syntax.form != Form::Position &&
           !syntax.is_zero() && bound_variable(syntax) == nullptr &&
           std::ranges::all_of(syntax.children, [&](const Syntax& child) { return is_closed(child); });
  }

  Word closed_term(const Syntax& syntax, const Word& source) {
    if (const std::optional<Domain> own = stated_source(syntax, vocabulary_); own && !own->empty()) {
      equations_.equate(source, to_word(*own), syntax.start());
    }
    Word target = closed_terms_.emplace_back(Waiting{syntax, source, equations_.unknown()}).target;
    settle_closed_terms();
    return target;
  }

  Word alike(std::vector<Syntax>& operands, const Word& source) {
    Word target = term(operands[0], source);
    for (Syntax& operand : std::span(operands).subspan(1)) {
      equations_.equate(target, term(operand, source), operand.start());
    }
    return target;
  }

  Word multiset(Syntax& syntax, const Word& source) {
    const Word target = term(syntax, source);
    if (!is_closed(syntax)) multisets_.emplace_back(target, syntax.start());
    return target;
  }

  Word tuple(std::span<Syntax> components, const Word& source) {
    Word target;
    for (Syntax& component : components)
      std::ranges::copy(multiset(component, source), std::back_inserter(target));
    return target;
  }

  /// A type that `fill_in` will write into the text.
  Word hole(Syntax& syntax, Word word) { return holes_.emplace_back(&syntax, std::move(word)).second; }

  Word term(Syntax& syntax, const Word& source) {
    std::vector<Syntax>& children = syntax.children;
    if (is_formula(syntax)) throw Error("mismatched types: expected a term, found a formula", syntax.start());
    if (is_closed(syntax)) return closed_term(syntax, source);
    switch (syntax.form) {
      case Form::Pattern: return variable(syntax, source, false).target;
      case Form::Name: return *bound_variable(syntax);
      case Form::Number:
      case Form::All: return hole(syntax, equations_.unknown());
      case Form::Position:
        return positions_.emplace_back(Waiting{syntax, source, equations_.unknown()}).target;
      case Form::Tuple: return children.size() == 1 ? term(children[0], source) : tuple(children, source);
      case Form::Size: multiset(children[0], source); return {};
      case Form::Shift: return shifted_.emplace_back(term(children[0], source));
      case Form::Compose: return term(children[0], term(children[1], source));
      case Form::Product:
        equations_.equate({}, term(children[0], source), children[0].start());
        return term(children[1], source);
      case Form::At:
        equations_.equate(source, to_word(resolve_domain(children[0], signature_)), syntax.where);
        return term(children[1], source);
      case Form::Guard:
      case Form::Filter: {
        Word target = term(children[0], source);
        formula(children[1], syntax.form == Form::Guard ? source : target);
        return target;
      }
      case Form::Transpose: {
        const Word target = equations_.unknown();
        equations_.equate(source, term(children[0], target), syntax.where);
        return hole(syntax, target);
      }
      case Form::Call:
      case Form::Count: count(syntax, source); return {};
      default: return alike(children, source);
    }
  }

  void count(Syntax& syntax, const Word& source) {
    const bool by_name = syntax.form == Form::Call;
    const Word bag = by_name ? closed_term({Form::Name, syntax.text, {}, syntax.where}, source)
                             : term(syntax.children[0], source);
    equations_.equate(bag, tuple(std::span(syntax.children).subspan(by_name ? 0 : 1), source), syntax.where);
  }

  bool settle_closed_terms() {
    return std::erase_if(closed_terms_, [&](const Waiting& each) {
             try {
               const Domain source = to_domain(equations_.resolved(each.source)).value_or(Domain{});
               const Expr typed = elaborate(each.syntax, vocabulary_, {source});
               equations_.equate(each.target, to_word(typed.target()), each.syntax.start());
               return true;
             } catch (const NeedsContext&) {
               return false;
             }
           }) > 0;
  }

  /// Each unknown before a position that the rule names is taken to be one class.
  bool settle_position() {
    if (positions_.empty()) return false;
    const Waiting position = positions_.back();
    const std::size_t number = position.syntax.text.size() > 2 ? 0 : std::stoul(position.syntax.text);
    Word source = equations_.resolved(position.source);
    if (number > source.size() && !source.empty() && source.back().is_unknown) {
      equations_.equate({source.back()}, {equations_.unknown()[0], equations_.unknown()[0]},
                        position.syntax.where);
      return true;
    }
    positions_.pop_back();
    if (number >= 1 && number <= source.size()) {
      equations_.equate(position.target, {source[number - 1]}, position.syntax.where);
    }
    return true;
  }

  std::string unused_class_name() const {
    for (std::size_t n = 0;; ++n) {
      const std::string name = std::string(1, "TUVW"[n % 4]) + (n < 4 ? "" : std::to_string(n / 4));
      const bool in_use = !meanings(signature_, name).empty() || signature_.other_names.contains(name);
      if (!in_use) return name;
    }
  }

  Domain domain(const Word& word, bool ordered = false) {
    Domain result;
    for (const Letter& letter : equations_.resolved(word)) {
      if (letter.is_unknown && !open_.contains(letter)) {
        open_[letter] = signature_.add_open_class(unused_class_name(), ordered);
      }
      result.push_back(letter.is_unknown ? open_.at(letter) : ClassId(letter.index));
    }
    return result;
  }

  /// A source that nothing in the rule speaks of is empty.
  Domain source_domain(const Word& word) {
    const Word known = equations_.resolved(word);
    return known.size() == 1 && known[0].is_unknown && !open_.contains(known[0]) ? Domain{} : domain(known);
  }

  void fill_in() {
    for (const Word& word : shifted_) domain(word, true);
    for (const auto& [name, each] : variables_) {
      types_.values[name] = build::pattern(name.substr(1), domain(each.target));
    }
    for (const auto& [syntax, word] : holes_) fill(*syntax, domain(word));
  }

  void fill(Syntax& hole, const Domain& classes) {
    if (hole.form == Form::Transpose) {
      Syntax source{Form::Classes, "", {}, hole.where};
      for (const ClassId id : classes)
        source.children.push_back({Form::Name, signature_[id].name, {}, hole.where});
      hole.children[0] = {Form::At, "", {source, hole[0]}, hole[0].start()};
      return;
    }
    const std::string name = private_mark + std::to_string(types_.values.size());
    types_.values[name] = hole.form == Form::All ? signature_.all(classes) : build::null(classes);
    hole = {Form::Name, name, {}, hole.where};
  }

  const Vocabulary& vocabulary_;
  Signature& signature_;
  WordEquations equations_;
  Word root_;  // the rule's own source
  bool on_left_ = true;
  std::map<std::string, Variable> variables_;
  std::map<std::string, Word> type_variables_;
  std::vector<std::pair<std::string, Word>> bound_;
  std::vector<Waiting> closed_terms_;
  std::vector<Waiting> positions_;
  std::vector<std::pair<Syntax*, Word>> holes_;  // children before their parents
  std::vector<std::pair<Word, Location>> multisets_;
  std::vector<Word> shifted_;
  std::map<Letter, ClassId> open_;
  RuleTypes types_;
};

}  // namespace

RuleTypes infer_types(RuleSyntax& syntax, const Vocabulary& vocabulary, Signature& signature) {
  return TypeInference(vocabulary, signature).run(syntax);
}

}  // namespace symprove
