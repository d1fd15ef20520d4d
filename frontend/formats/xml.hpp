// An XML file whose elements and attribute values know their positions. Namespace prefixes are looked
// through, and no entity beyond XML's own five is ever expanded or fetched.
#pragma once

#include <pugixml.hpp>

#include <cstring>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/error.hpp"
#include "theories/sizes/integer.hpp"

namespace symprove::formats {

using XmlNode = pugi::xml_node;

class XmlFile {
 public:
  /// Throws Error unless the text is well-formed and its root element is `root_tag`.
  XmlFile(std::shared_ptr<const Source> source, std::string_view root_tag);
  XmlFile(const XmlFile&) = delete;
  XmlFile& operator=(const XmlFile&) = delete;

  XmlNode root() const { return document_.document_element(); }
  Location at(XmlNode node) const;
  /// Where byte `offset` of the attribute's value is written.
  Location at(pugi::xml_attribute attribute, std::size_t offset = 0) const;

  [[noreturn]] void fail(XmlNode node, const std::string& message, const std::string& hint = {}) const;
  /// Throws Error if the attribute is missing or empty.
  std::string_view required(XmlNode node, const char* attribute) const;
  Integer integer(XmlNode node, const char* attribute) const;
  /// Throws an Error that names the first element of `contents(node)` that is not a known one.
  void allow_only(XmlNode node, std::initializer_list<std::string_view> known) const;
  /// The child of that name, or a null node. Throws Error if there are two.
  XmlNode child(XmlNode node, std::string_view name) const;

 private:
  void refuse_entities() const;

  std::shared_ptr<const Source> source_;
  std::string buffer_;  // parsed in place, so that each pointer into it is an offset into the source
  pugi::xml_document document_;
};

/// The element's name without its prefix.
std::string_view tag(XmlNode node);
/// Whether it is an element that does more than draw, name or annotate its parent for some tool.
bool is_content(XmlNode node);
/// The children that are content.
std::vector<XmlNode> contents(XmlNode node);
/// A null node unless there is exactly one child of any kind.
XmlNode only_child(XmlNode node);
/// Quick, but blind to a prefix.
inline bool is_spelled(XmlNode node, const char* name) { return std::strcmp(node.name(), name) == 0; }
/// All the character data directly in the element, without the blanks around it.
std::string text_of(XmlNode node);

/// The text with `_` for each control character, which XML cannot hold.
std::string as_xml_text(std::string text);
XmlNode add_element(XmlNode parent, const char* name,
                    std::initializer_list<std::pair<const char*, std::string>> attributes);

}  // namespace symprove::formats
