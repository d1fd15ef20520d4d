// The names of one GreatSPN page: colour classes and their products, variables, constants and templates.
//
// Constants and templates are read when something first uses them, so one that only sets a rate neither
// has to fit the formalism nor becomes a parameter of the net.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/formats/load.hpp"
#include "frontend/formats/scanner.hpp"
#include "frontend/formats/xml.hpp"

namespace symprove::formats {

class PnproDeclarations {
 public:
  /// Adds the classes among the page's nodes to the signature.
  PnproDeclarations(const XmlFile& file, const std::vector<XmlNode>& nodes, const LoadOptions& options,
                    Signature& signature);

  const Signature& signature() const { return signature_; }
  Scanner scan(pugi::xml_attribute attribute) const;
  /// The class or product that the node's `domain` names; empty if it has none.
  Domain domain(XmlNode node) const;
  /// The members of each summand of the class's definition.
  const std::vector<ColorSet>& runs(ClassId id) const { return runs_[index_of(id)]; }
  /// Every Variable, in the order of the file.
  const std::vector<Expr>& variables() const { return variables_; }

  /// The variable, colour, subclass or class of that name. Of several, the one in the `expected` class.
  std::optional<Expr> colors(std::string_view name, std::optional<ClassId> expected) const;
  /// The value of a constant or a template.
  std::optional<Expr> value(std::string_view name, const Location& where);
  [[noreturn]] void fail_name(std::string_view name, const Location& where) const;
  /// Counts the levels of all expressions being read, through the constants that they use.
  std::size_t& depth() { return depth_; }

 private:
  struct Run;
  struct Meaning {
    ClassId id;
    ColorSet members;
  };

  Run read_run(Scanner& scanner);
  SizeId open_size(const Run& run, const std::string& name, ClassId id, std::size_t member);
  bool is_declared(const std::string& name, ClassId id) const;
  void yield_name(Member& range, ClassId id);
  void add_class(XmlNode node);
  void add_product(XmlNode node);
  Expr evaluate(const std::string& name, XmlNode node, const Location& where);

  const XmlFile& file_;
  const LoadOptions& options_;
  Signature& signature_;
  std::map<std::string, Domain, std::less<>> domains_;
  std::unordered_multimap<std::string, Meaning> colors_;
  std::vector<std::vector<ColorSet>> runs_;
  std::vector<std::string> open_prefixes_;
  std::vector<Expr> variables_;
  std::map<std::string, Expr, std::less<>> variables_by_name_;
  std::map<std::string, XmlNode, std::less<>> constants_;
  std::map<std::string, Expr, std::less<>> values_;
  std::size_t depth_ = 0;
};

}  // namespace symprove::formats
