// Spells classes, terms and guards in GreatSPN's language, in which classes, colours, variables, templates
// and nodes share one space of identifiers.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "frontend/formats/plain_form.hpp"
#include "frontend/formats/writers.hpp"

namespace symprove::formats {

/// A net's names in GreatSPN. Every fixed member of a class has named colours already.
class PnproSpelling {
 public:
  PnproSpelling(const Net& net, const Deadline& deadline);

  const NodeNames& nodes() const { return nodes_; }
  /// By the open size that each stands for.
  const std::map<SizeId, std::string>& templates() const { return templates_; }
  /// The names of the classes and of their products.
  const std::map<Domain, std::string>& domains() const { return domains_; }
  const std::vector<std::pair<std::string, ClassId>>& variables() const { return variables_.declared; }
  std::string definition(const Domain& domain) const;

  /// Makes the positions stand for that transition's variables.
  void enter(TransitionId id);
  /// Empty if the term is null.
  std::string term(const Expr& term, const Label& label);
  /// Empty if it is true. It comes after the arcs, as it names the variables that they leave out.
  std::string guard(const Label& label);

 private:
  /// A summand of a class's definition.
  struct Run {
    ColorSet members;
    std::string subclass;  ///< Empty if it has no name.
    std::string prefix;    ///< Of the colours of an open member.
  };
  struct ClassNames {
    std::vector<std::string> members;
    std::vector<Run> runs;
  };

  std::string take(const std::string& name, std::string_view prefix);
  void name_class(ClassId id);
  std::string run_text(ClassId id, const Run& run) const;
  std::string polynomial(const Polynomial& value) const;
  std::vector<std::string> pieces(ClassId id, const ColorSet& members) const;
  std::string colors(const Expr& term, bool in_filter);
  std::string membership(const std::string& color, ClassId id, const ColorSet& members) const;
  std::string formula(const Expr& formula, bool in_filter);
  std::string summand(const Summand& summand);

  const Signature& signature_;
  PlainForm plain_;
  UniqueNames names_;
  NodeNames nodes_;
  std::map<SizeId, std::string> templates_;
  std::map<Domain, std::string> domains_;
  std::vector<ClassNames> classes_;
  VariableTable variables_;
  TransitionId transition_{};
  std::set<std::size_t> mentioned_;
};

}  // namespace symprove::formats
