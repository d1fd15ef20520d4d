// Reads the nets of SNexpression, line by line: two counts, the classes, the places, and then each
// transition with a row for each place that it touches. The format has no initial marking.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "frontend/formats/readers.hpp"
#include "frontend/formats/sn/functions.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"

namespace symprove::formats {
namespace {

struct SizeRange {
  std::int64_t least = 1;
  std::optional<std::int64_t> most;
};

struct SetDeclaration {
  std::string name;
  std::vector<SizeRange> sizes;
  bool ordered = false;
  Location where;
};

/// The lines that are not blank, without their comments.
std::vector<Scanner> lines_of(const std::shared_ptr<const Source>& source) {
  std::vector<Scanner> lines;
  const std::string_view text = source->text;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::string_view line = text.substr(begin, text.find('\n', begin) - begin);
    Scanner scanner(line.substr(0, std::min(line.find("//"), line.find('#'))),
                    [&source, begin](std::size_t offset) {
                      return Location{source, begin + offset};
                    });
    if (!scanner.at_end()) lines.push_back(std::move(scanner));
    begin += line.size() + 1;
  }
  return lines;
}

/// `3`, `n`, `[2,5]` or `[2,n]`. A letter leaves the size open.
SizeRange read_size(Scanner& line) {
  const std::size_t begin = line.offset();
  const auto bound = [&]() -> std::optional<std::int64_t> {
    if (line.at_digit()) return static_cast<std::int64_t>(line.small_number());
    line.word("a size");
    return std::nullopt;
  };
  const bool interval = line.accept("[");
  const std::optional<std::int64_t> first = bound();
  SizeRange range{first.value_or(1), first};
  if (interval) {
    line.expect(",");
    range.most = bound();
    line.expect("]");
  }
  if (range.least < 1 || range.most.value_or(range.least) < range.least)
    line.fail_at(begin, "a subclass needs at least one colour");
  return range;
}

void read_set(Scanner& line, std::vector<SetDeclaration>& sets) {
  const std::size_t begin = line.offset();
  const std::string name(line.word("a class"));
  if (name.size() != 1 || std::isupper(static_cast<unsigned char>(name[0])) == 0) {
    line.fail_at(begin, "the name of a class is one capital letter");
  }
  auto set = std::ranges::find(sets, name, &SetDeclaration::name);
  if (set == sets.end()) set = sets.insert(set, {.name = name, .where = line.at_offset(begin)});
  if (line.accept(":=")) {
    if (!set->sizes.empty()) line.fail_at(begin, fmt::format("'{}' is declared twice", name));
    line.expect("{");
    do {
      set->sizes.push_back(read_size(line));
    } while (line.accept(","));
    line.expect("}");
  }
  set->ordered |= line.accept_word("ordered");
  line.accept(";");
  line.expect_end();
}

class SnReader {
 public:
  explicit SnReader(const std::shared_ptr<const Source>& source)
      : end_{source, source->text.size()}, lines_(lines_of(source)) {}

  Net read() {
    std::optional<Scanner> counts;
    if (more() && lines_[next_].at_digit()) counts = lines_[next_++];
    std::vector<SetDeclaration> sets;
    while (more() && lines_[next_].accept_word("set")) read_set(lines_[next_++], sets);
    for (const SetDeclaration& set : sets) add_class(set);
    read_places();
    read_transitions(false);
    read_transitions(true);
    for (std::size_t p = 0; p < net_.places.size(); ++p) {
      Place& place = net_.places[p];
      for (const auto& id : domains_[p].value_or(PartialDomain::value_type{}))
        place.domain.push_back(id.value_or(ClassId()));
      place.initial = build::null(place.domain);
    }
    if (counts) check_counts(*counts);
    return std::move(net_);
  }

 private:
  bool more() const { return next_ < lines_.size(); }

  /// A ring cannot have subclasses of open size, so a split ring gets named colours if it can.
  void add_class(const SetDeclaration& set) {
    Signature& signature = net_.signature;
    const auto id = ClassId(signature.classes.size());
    const std::vector<SizeRange> sizes = set.sizes.empty() ? std::vector<SizeRange>(1) : set.sizes;
    const auto is_fixed = [](const SizeRange& range) { return range.most == range.least; };
    const bool named = set.ordered && sizes.size() > 1 && std::ranges::all_of(sizes, is_fixed);
    std::vector<Member> members;
    std::vector<Subclass> groups;
    std::vector<ColorSet>& parts = subclasses_.emplace_back();
    for (const SizeRange& range : sizes) {
      const std::string name = sizes.size() == 1 ? set.name : fmt::format("{}{}", set.name, parts.size() + 1);
      const std::size_t first = members.size();
      check_colors(signature, Integer(named ? range.least : 1) + static_cast<std::int64_t>(first), set.where);
      for (std::int64_t i = 0; named && i < range.least; ++i)
        members.push_back({fmt::format("{}_{}", name, i)});
      if (!named)
        members.push_back(
            {name, signature.add_size({.name = name, .fixed = is_fixed(range) ? range.most : std::nullopt})});
      parts.push_back(ColorSet::range(first, members.size()));
      if (named) groups.push_back({name, parts.back()});
      if (is_fixed(range)) continue;
      const Expr size = build::size(build::colors(id, parts.back()));
      if (range.least > 1)
        signature.assumptions.push_back(build::less_equal(build::number(range.least), size));
      if (range.most) signature.assumptions.push_back(build::less_equal(size, build::number(*range.most)));
    }
    signature.add_class(set.name, std::move(members), false, true);
    signature.classes.back().subclasses = std::move(groups);
    signature.classes.back().cyclic = set.ordered && (named || sizes.size() == 1);
  }

  void read_places() {
    for (bool continued = true; continued; ++next_) {
      if (!more()) throw Error("expected the places, separated by commas", end_);
      Scanner& line = lines_[next_];
      do {
        const Location where = line.at_offset(line.offset());
        const std::string name(line.word("the name of a place"));
        if (net_.signature.other_names.contains(name))
          throw Error(fmt::format("'{}' is declared twice", name), where);
        net_.add_place({.name = name, .where = where});
        continued = line.accept(",");
      } while (continued && !line.at_end());
      if (!line.at_end()) line.fail_expecting("','");
    }
    domains_.resize(net_.places.size());
  }

  /// A class that has no `set` line is of any size.
  Domain read_domain(Scanner& line) {
    Domain domain;
    const auto at_class = [&] {
      return line.peek_word().size() == 1 && line.peek_word()[0] >= 'A' && line.peek_word()[0] <= 'Z';
    };
    for (bool expected = at_class(); expected; expected = line.accept(",")) {
      if (!at_class()) line.fail_expecting("a class");
      const std::string name(line.word("a class"));
      if (!net_.signature.find_class(name)) add_class({.name = name, .where = line.start()});
      const std::size_t copies = line.accept("^") ? line.small_number() : 1;
      check_arity(domain.size() + copies, line.start());
      domain.insert(domain.end(), copies, net_.signature.find_class(name).value_or(ClassId()));
    }
    return domain;
  }

  Transition read_heading(Scanner& line) {
    Transition transition{.guard = build::truth(true), .where = line.at_offset(line.offset())};
    transition.name = line.word("the name of a transition");
    transition.domain = read_domain(line);
    for (std::size_t i = 0; i < transition.domain.size(); ++i) {
      transition.variables.push_back(position_stem(net_.signature, transition.domain, i));
    }
    if (line.at_digit())
      line.skip(std::min(line.rest().find_first_not_of("0123456789.eE+-"), line.rest().size()));
    for (std::set<std::string_view> seen; !line.at_end() && !line.at("{");) {
      const std::string_view key = line.peek_word();
      if ((key != "g" && key != "pri") || !seen.insert(key).second)
        line.fail_expecting("'g:[...]', 'pri:N' or the end of the line");
      line.expect(key);
      line.expect(":");
      if (key == "g")
        transition.guard = SnFunctions(net_.signature, subclasses_, transition.domain, line).guard();
      if (key == "pri") transition.priority = static_cast<int>(line.small_number());
    }
    return transition;
  }

  void read_row(Scanner& line, Transition& transition, bool building) {
    const std::size_t index_at = line.offset();
    const std::size_t index = line.small_number();
    if (index >= net_.places.size()) {
      line.fail_at(index_at, fmt::format("there is no place {}", index),
                   fmt::format("the places count from 0 to {}", net_.places.size() - 1));
    }
    for (const ArcKind kind : {ArcKind::Input, ArcKind::Output, ArcKind::Inhibitor}) {
      if (kind != ArcKind::Input && !line.accept("|")) break;
      if (line.at_end() || line.at("|") || line.at("}")) continue;
      const Location where = line.at_offset(line.offset());
      const auto function =
          SnFunctions(net_.signature, subclasses_, transition.domain, line).function(domains_[index]);
      if (building && !function)
        throw Error("no arc of this place tells the class of 'S'", where, "name it, as in S_C");
      if (building && !function->is_null()) transition.add_arc({kind, PlaceId(index), *function, where});
    }
  }

  /// The first pass only learns the domains of the places.
  void read_transitions(bool building) {
    net_.transitions.clear();
    std::set<std::string> names;
    bool in_braces = false;
    for (std::size_t i = next_; i < lines_.size(); ++i) {
      Scanner line = lines_[i];
      if (net_.transitions.empty() || (!in_braces && !line.peek_word().empty())) {
        const Transition& added = net_.transitions.emplace_back(read_heading(line));
        if (!names.insert(added.name).second)
          throw Error(fmt::format("'{}' is declared twice", added.name), added.where);
      }
      in_braces = in_braces || line.accept("{");
      if (line.at_digit()) read_row(line, net_.transitions.back(), building);
      in_braces = in_braces && !line.accept("}");
      if (!line.at_end()) line.fail_expecting(in_braces ? "a row or '}'" : "a row or a transition");
    }
    if (in_braces) throw Error("expected '}', found the end", end_);
  }

  /// They show a file that was cut short.
  void check_counts(Scanner& line) const {
    const std::multiset<std::size_t> stated{line.small_number(), line.small_number()};
    line.expect_end();
    if (stated == std::multiset{net_.transitions.size(), net_.places.size()}) return;
    line.fail_at(0,
                 fmt::format("these counts do not match the file, which has {} transitions and {} places",
                             net_.transitions.size(), net_.places.size()),
                 "correct the line, or remove it");
  }

  Location end_;
  std::vector<Scanner> lines_;
  std::size_t next_ = 0;
  Net net_;
  std::vector<std::vector<ColorSet>> subclasses_;
  std::vector<PartialDomain> domains_;
};

}  // namespace

Net read_sn(const std::shared_ptr<const Source>& source) { return SnReader(source).read(); }

}  // namespace symprove::formats
