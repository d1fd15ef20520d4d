// Writes terms and formulas as the `<structure>` of PNML labels, at fixed sizes and with named colours.
//
// It keeps to the operators that the contest's tools read, with one exception: PNML has no guard on a
// term, so a guarded term is weighted by how often `true` occurs in its condition. PNML has no filter
// either; a filtered tuple is written out colour by colour.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "frontend/formats/plain_form.hpp"
#include "frontend/formats/xml.hpp"

namespace symprove::formats {

struct PnmlIds {
  std::map<Domain, std::string> sorts;
  std::vector<std::vector<std::string>> colors;  ///< By class and colour.
};

/// Writes the labels of one place, or of one transition and its arcs.
class PnmlStructures {
 public:
  /// `variables` has the id of each position of the transition.
  PnmlStructures(const Signature& signature, const PnmlIds& ids, PlainForm& plain,
                 std::vector<std::string> variables);

  void multiset(XmlNode parent, const Expr& term, const Label& label);
  /// A formula as PlainForm gives it.
  void formula(XmlNode parent, const Expr& formula);

  /// The positions whose variables the structures have named.
  const std::set<std::size_t>& mentioned() const { return mentioned_; }
  bool has_guarded_terms() const { return has_guarded_terms_; }

 private:
  std::vector<Summand> unfiltered(const Summand& summand, const Label& label);
  void sum(XmlNode parent, const std::vector<Summand>& summands, const Domain& target);
  void weighted(XmlNode parent, const Summand& summand);
  void colors(XmlNode parent, const Expr& term);
  void comparison(XmlNode parent, const char* relation, const Expr& a, const Expr& b);
  void membership(XmlNode parent, const Expr& color, const ColorSet& members);

  const Signature& signature_;
  const PnmlIds& ids_;
  PlainForm& plain_;
  std::vector<std::string> variables_;
  std::set<std::size_t> mentioned_;
  bool has_guarded_terms_ = false;
};

}  // namespace symprove::formats
