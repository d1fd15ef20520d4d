// The declarations of a PNML net: sorts, colours, partitions, variables and named operators.
//
// A declaration may follow its use, so all are indexed first. Each enumeration and range becomes a class;
// every other sort is a domain over those, in which `dot` takes no position.
#pragma once

#include <map>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "frontend/formats/xml.hpp"
#include "theories/functions/signature.hpp"

namespace symprove::formats {

struct PnmlVariable {
  std::size_t rank = 0;  ///< In the order of the file.
  std::string name;
  Domain domain;
  XmlNode partition;  ///< If the variable ranges over the elements of one.
};

class PnmlDeclarations {
 public:
  /// Adds the classes of the `<declaration>` labels to the signature.
  PnmlDeclarations(const XmlFile& file, const std::vector<XmlNode>& labels, Signature& signature);

  const Signature& signature() const { return signature_; }
  Domain sort(XmlNode node);
  /// The sort that is the one content of `parent`.
  Domain sort_in(XmlNode parent);
  /// The class of `false` and `true`.
  ClassId booleans();
  /// A `<finiteintrangeconstant>`. Of several ranges with its bounds, it prefers `expected`.
  Expr range_constant(XmlNode node, std::optional<ClassId> expected);

  /// The declaration that the attribute names, which must be an element of that kind.
  XmlNode referred(XmlNode user, const char* attribute, std::string_view kind) const;
  const PnmlVariable& variable(XmlNode user);
  /// The `<namedoperator>` that a `<useroperator>` calls, or a null node.
  XmlNode named_operator(XmlNode user) const;
  /// The colour, or the members of the partition element, that a `<useroperator>` names.
  Expr constant(XmlNode user);
  /// The `<feconstant>` elements that follow that of a named colour in its enumeration.
  std::span<const XmlNode> constants_after(const Expr& color) const;
  /// The elements of a `<partition>`, in order.
  const std::vector<Expr>& elements(XmlNode partition);

 private:
  struct Bounds {
    Integer start;
    Integer end;
    ClassId id;
  };

  void index(XmlNode declaration);
  XmlNode only_content(XmlNode parent) const;
  Domain named_sort(XmlNode declaration);
  ClassId add_class(XmlNode sort, std::string name, std::vector<Member> colors);
  ClassId add_enumeration(XmlNode node);
  ClassId add_range(XmlNode node);
  /// The class of a `<finiteintrange>`: `expected` if that has the same bounds, else the first that has.
  ClassId range(XmlNode node, std::optional<ClassId> expected = {});
  void index_colors();

  const XmlFile& file_;
  Signature& signature_;
  std::vector<XmlNode> in_order_;
  std::unordered_map<std::string_view, XmlNode> by_id_;
  std::map<XmlNode, Domain> sorts_;
  std::map<XmlNode, PnmlVariable> variables_;
  std::map<XmlNode, std::vector<Expr>> partitions_;
  std::vector<Bounds> ranges_;
  std::optional<ClassId> booleans_;
  std::map<ClassId, std::vector<XmlNode>> constants_;
  /// Colours are indexed by id only once a term names one, which the largest nets never do.
  std::vector<ClassId> unindexed_;
  std::pmr::monotonic_buffer_resource color_memory_;
  std::pmr::unordered_map<std::string_view, std::pair<ClassId, std::size_t>> colors_{&color_memory_};
  std::size_t depth_ = 0;
};

}  // namespace symprove::formats
