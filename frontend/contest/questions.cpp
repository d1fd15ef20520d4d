// A property is `all-paths` over `globally`, or `exists-path` over `finally`, over a condition on one
// marking. Every comparison becomes one sum that is at most a bound.
#include "frontend/contest/questions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "frontend/formats/readers.hpp"
#include "frontend/formats/xml.hpp"

namespace symprove::contest {
namespace {

using formats::tag;
using formats::XmlNode;
using Kind = Predicate::Kind;

constexpr std::size_t deepest_formula = 500;
constexpr const char* what_is_answered =
    "symprove answers <all-paths><globally> and <exists-path><finally> over token counts and enabled "
    "transitions";

/// Every child element. To pass over one as an annotation would change the question.
std::vector<XmlNode> elements_of(XmlNode node) {
  std::vector<XmlNode> elements;
  for (const XmlNode child : node.children()) {
    if (!tag(child).empty()) elements.push_back(child);
  }
  return elements;
}

class QuestionReader {
 public:
  QuestionReader(const std::shared_ptr<const Source>& source, const Net& net)
      : file_(source, "property-set"), net_(net) {
    for (const PlaceId id : net.place_ids()) places_.emplace(net[id].name, id);
    for (const TransitionId id : net.transition_ids()) transitions_.emplace(net[id].name, id);
  }

  std::vector<Question> read() {
    file_.allow_only(file_.root(), {"property"});
    std::vector<Question> questions;
    for (const XmlNode property : formats::contents(file_.root())) questions.push_back(question(property));
    return questions;
  }

 private:
  XmlNode required_child(XmlNode node, std::string_view name) const {
    const XmlNode child = file_.child(node, name);
    if (child.empty()) file_.fail(node, fmt::format("<{}> has no <{}>", tag(node), name));
    return child;
  }

  std::vector<XmlNode> operands(XmlNode node, std::size_t count) const {
    std::vector<XmlNode> found = elements_of(node);
    if (found.size() == count) return found;
    file_.fail(node, fmt::format("<{}> takes {} operand{}, not {}", tag(node), count, count == 1 ? "" : "s",
                                 found.size()));
  }

  std::vector<XmlNode> some_operands(XmlNode node) const {
    std::vector<XmlNode> found = elements_of(node);
    if (found.empty()) file_.fail(node, fmt::format("<{}> is empty", tag(node)));
    return found;
  }

  [[noreturn]] void refuse(XmlNode node) const {
    file_.fail(node, fmt::format("<{}> cannot stand here in a reachability question", tag(node)),
               what_is_answered);
  }

  void check_depth(XmlNode node, std::size_t depth) const {
    if (depth > deepest_formula)
      file_.fail(node, fmt::format("the formula nests more than {} deep", deepest_formula));
  }

  template <typename Id>
  std::vector<Id> nodes(XmlNode list, std::string_view kind, const std::map<std::string, Id>& known) const {
    std::vector<Id> ids;
    for (const XmlNode node : some_operands(list)) {
      if (tag(node) != kind) refuse(node);
      const std::string name = formats::text_of(node);
      const auto found = known.find(name);
      if (found == known.end()) fail_unknown(kind, name, formats::keys_of(known), file_.at(node));
      ids.push_back(found->second);
    }
    return ids;
  }

  std::string id_of(XmlNode property) {
    const XmlNode node = required_child(property, "id");
    std::string id = formats::text_of(node);
    const auto is_blank = [](unsigned char c) { return c <= ' '; };
    if (id.empty() || std::ranges::any_of(id, is_blank)) file_.fail(node, "an id must be one word");
    if (!ids_.insert(id).second) file_.fail(node, fmt::format("two questions have the id '{}'", id));
    return id;
  }

  Question question(XmlNode property) {
    file_.allow_only(property, {"id", "description", "tags", "expected-result", "formula"});
    std::string id = id_of(property);
    const XmlNode paths = operands(required_child(property, "formula"), 1).front();
    const bool universal = tag(paths) == "all-paths";
    if (!universal && tag(paths) != "exists-path") refuse(paths);
    const XmlNode time = operands(paths, 1).front();
    if (tag(time) != (universal ? "globally" : "finally")) refuse(time);
    Predicate condition = predicate(operands(time, 1).front(), 0);
    return {std::move(id), universal, universal ? negation(std::move(condition)) : std::move(condition)};
  }

  static Predicate some_enabled(const std::vector<TransitionId>& ids) {
    Predicate any{Kind::Any};
    for (const TransitionId id : ids) any.operands.push_back({.kind = Kind::Enabled, .transition = id});
    return ids.size() == 1 ? any.operands.front() : any;
  }

  Predicate predicate(XmlNode node, std::size_t depth) const {
    check_depth(node, depth);
    const std::string_view name = tag(node);
    if (name == "negation") return negation(predicate(operands(node, 1).front(), depth + 1));
    if (name == "is-fireable") return some_enabled(nodes(node, "transition", transitions_));
    if (name == "true" || name == "false" || name == "deadlock") {
      operands(node, 0);
      if (name == "deadlock") return negation(some_enabled(net_.transition_ids()));
      return {name == "true" ? Kind::All : Kind::Any};
    }
    if (name != "conjunction" && name != "disjunction") return comparison(node, depth);
    Predicate junction{name == "conjunction" ? Kind::All : Kind::Any};
    for (const XmlNode operand : some_operands(node))
      junction.operands.push_back(predicate(operand, depth + 1));
    return junction;
  }

  Predicate comparison(XmlNode node, std::size_t depth) const {
    const auto at_most = [&](std::int64_t sign) {
      const std::vector<XmlNode> sides = operands(node, 2);
      Predicate atom{Kind::AtMost};
      add(sides[0], sign, atom, depth + 1);
      add(sides[1], -sign, atom, depth + 1);
      return atom;
    };
    const auto equal = [&] { return Predicate{.kind = Kind::All, .operands = {at_most(1), at_most(-1)}}; };
    const std::string_view name = tag(node);
    if (name == "integer-le") return at_most(1);
    if (name == "integer-ge") return at_most(-1);
    if (name == "integer-gt") return negation(at_most(1));
    if (name == "integer-lt") return negation(at_most(-1));
    if (name == "integer-eq") return equal();
    if (name == "integer-ne") return negation(equal());
    refuse(node);
  }

  /// Adds `sign` times the number to the left side of `atom`.
  void add(XmlNode node, std::int64_t sign, Predicate& atom, std::size_t depth) const {
    check_depth(node, depth);
    const std::string_view name = tag(node);
    if (name == "integer-constant") {
      operands(node, 0);
      const std::optional<Integer> value = Integer::parse(formats::text_of(node));
      if (!value) file_.fail(node, fmt::format("'{}' is not a whole number", formats::text_of(node)));
      atom.bound -= *value * sign;
    } else if (name == "tokens-count") {
      for (const PlaceId id : nodes(node, "place", places_)) atom.factors[id] += sign;
    } else if (name == "integer-sum") {
      for (const XmlNode operand : some_operands(node)) add(operand, sign, atom, depth + 1);
    } else if (name == "integer-difference") {
      const std::vector<XmlNode> sides = operands(node, 2);
      add(sides[0], sign, atom, depth + 1);
      add(sides[1], -sign, atom, depth + 1);
    } else {
      refuse(node);
    }
  }

  formats::XmlFile file_;
  const Net& net_;
  std::map<std::string, PlaceId> places_;
  std::map<std::string, TransitionId> transitions_;
  std::set<std::string> ids_;
};

}  // namespace

std::vector<Question> read_questions(const std::shared_ptr<const Source>& source, const Net& net) {
  return QuestionReader(source, net).read();
}

}  // namespace symprove::contest
