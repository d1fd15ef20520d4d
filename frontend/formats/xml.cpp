#include "frontend/formats/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/characters.hpp"
#include "frontend/formats/readers.hpp"

namespace symprove::formats {
namespace {

/// Whether the element's prefix stands for a namespace other than that of the root.
bool is_foreign(XmlNode node) {
  const std::string_view name = node.name();
  const std::size_t colon = name.find(':');
  if (colon == std::string_view::npos) return false;
  const std::string prefix(name.substr(0, colon));
  if (std::string_view(node.parent().name()).starts_with(name.substr(0, colon + 1))) return false;
  for (XmlNode scope = node; !scope.empty(); scope = scope.parent()) {
    const pugi::xml_attribute binding = scope.attribute(("xmlns:" + prefix).c_str());
    if (!binding.empty()) return std::string_view(binding.value()).find("pnml") == std::string_view::npos;
  }
  return false;
}

}  // namespace

XmlFile::XmlFile(std::shared_ptr<const Source> source, std::string_view root_tag)
    : source_(std::move(source)), buffer_(source_->text) {
  const pugi::xml_parse_result result = document_.load_buffer_inplace(
      buffer_.data(), buffer_.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (!result) {
    throw Error(fmt::format("not well-formed XML: {}", result.description()),
                {source_, std::min(static_cast<std::size_t>(result.offset), buffer_.size())});
  }
  refuse_entities();
  if (tag(root()) != root_tag)
    fail(root(), fmt::format("expected the root element <{}>, found <{}>", root_tag, tag(root())));
  for (XmlNode next = root().next_sibling(); !next.empty(); next = next.next_sibling()) {
    if (next.type() == pugi::node_element) fail(next, "not well-formed XML: a second root element");
  }
}

void XmlFile::refuse_entities() const {
  const auto declares = [](XmlNode node) {
    return node.type() == pugi::node_doctype &&
           std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos;
  };
  if (document_.find_child(declares).empty()) return;
  const std::set<std::string_view> built_in{"lt", "gt", "amp", "quot", "apos"};
  const std::string_view text = source_->text;
  for (std::size_t i = text.find('&', at(root()).offset); i != std::string_view::npos;
       i = text.find('&', i + 1)) {
    const std::size_t end = text.find_first_of("; \n&#<", i + 1);
    const std::string_view name = text.substr(i + 1, end - i - 1);
    if (end == std::string_view::npos || text[end] != ';' || built_in.contains(name)) continue;
    throw Error(fmt::format("the XML entity '&{};' is not expanded", name), {source_, i},
                "write its text in its place");
  }
}

Location XmlFile::at(XmlNode node) const {
  return {source_, static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug() - 1, 0))};
}

Location XmlFile::at(pugi::xml_attribute attribute, std::size_t offset) const {
  const std::string_view text = source_->text;
  const std::string_view value = attribute.value();
  if (value.empty())
    return {source_, attribute.empty() ? 0 : static_cast<std::size_t>(attribute.name() - buffer_.data())};
  auto here = static_cast<std::size_t>(value.data() - buffer_.data());
  for (std::size_t i = 0; i < std::min(offset, value.size()) && here < text.size(); ++i) {
    const bool reference = text[here] == '&' && (value[i] != '&' || text.substr(here).starts_with("&amp;"));
    const bool inside_character = continues_character(value[i]) && text[here] != value[i];
    if (!inside_character) here = reference ? std::min(text.find(';', here), text.size() - 1) + 1 : here + 1;
  }
  return {source_, here};
}

void XmlFile::fail(XmlNode node, const std::string& message, const std::string& hint) const {
  throw Error(message, at(node), hint);
}

std::string_view XmlFile::required(XmlNode node, const char* attribute) const {
  const std::string_view value = trimmed(node.attribute(attribute).value());
  if (value.empty()) fail(node, fmt::format("<{}> needs the attribute '{}'", tag(node), attribute));
  return value;
}

Integer XmlFile::integer(XmlNode node, const char* attribute) const {
  const std::string_view text = required(node, attribute);
  if (const auto value = Integer::parse(text)) return *value;
  throw Error(fmt::format("expected a whole number, found '{}'", text), at(node.attribute(attribute)));
}

void XmlFile::allow_only(XmlNode node, std::initializer_list<std::string_view> known) const {
  for (const XmlNode element : contents(node)) {
    if (std::ranges::count(known, tag(element)) > 0) continue;
    fail(element, fmt::format("<{}> in <{}> is not supported", tag(element), tag(node)),
         suggestion(tag(element), {known.begin(), known.end()}));
  }
}

XmlNode XmlFile::child(XmlNode node, std::string_view name) const {
  XmlNode found;
  for (const XmlNode element : node.children()) {
    if (tag(element) != name || is_foreign(element)) continue;
    if (!found.empty()) fail(element, fmt::format("<{}> has a second <{}>", tag(node), name));
    found = element;
  }
  return found;
}

std::string_view tag(XmlNode node) {
  // Called for every element: one pass is much quicker on short names than a length and a search.
  const char* begin = node.name();
  const char* end = begin;
  while (*end != '\0') {
    if (*end++ == ':') begin = end;
  }
  return {begin, end};
}

bool is_content(XmlNode node) {
  using namespace std::string_view_literals;
  const std::string_view name = tag(node);
  if (name.empty() || name == "toolspecific"sv || name == "graphics"sv || name == "name"sv ||
      name == "text"sv)
    return false;
  return name.data() == node.name() || !is_foreign(node);
}

std::vector<XmlNode> contents(XmlNode node) {
  std::vector<XmlNode> elements;
  for (XmlNode element = node.first_child(); !element.empty(); element = element.next_sibling()) {
    if (is_content(element)) elements.push_back(element);
  }
  return elements;
}

XmlNode only_child(XmlNode node) {
  const XmlNode child = node.first_child();
  return child.next_sibling().empty() ? child : XmlNode();
}

std::string text_of(XmlNode node) {
  std::string text;
  for (const XmlNode piece : node.children()) text += piece.value();
  return std::string(trimmed(text));
}

std::string as_xml_text(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < 0x20; }, '_');
  return text;
}

XmlNode add_element(XmlNode parent, const char* name,
                    std::initializer_list<std::pair<const char*, std::string>> attributes) {
  XmlNode element = parent.append_child(name);
  for (const auto& [key, value] : attributes) element.append_attribute(key) = as_xml_text(value).c_str();
  return element;
}

}  // namespace symprove::formats
