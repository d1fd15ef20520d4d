#include "frontend/formats/resize.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "frontend/formats/labels.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/calculus.hpp"
#include "theories/functions/evaluate.hpp"
#include "theories/functions/names.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {
namespace {

void transform_net(Net& net, const std::function<Expr(const Expr&)>& step) {
  replace_labels(net, [&](const Expr& expr) { return transform(expr, step); });
  for (Expr& assumption : net.signature.assumptions) assumption = transform(assumption, step);
}

/// Gives a class new members. `starts` has, for each old member, the first new one, and then their number.
void replace_members(Net& net, ClassId id, std::vector<Member> members,
                     const std::vector<std::uint32_t>& starts) {
  const auto moved = [&](const ColorSet& set) {
    std::vector<ColorSet::Interval> intervals;
    for (const auto& [begin, end] : set.intervals()) intervals.push_back({starts[begin], starts[end]});
    return ColorSet(std::move(intervals));
  };
  transform_net(net, [&](const Expr& e) {
    return e.is(Op::Colors) && e.target()[0] == id ? build::colors(id, moved(e.colors())) : e;
  });
  ColorClass& old = net.signature.classes[index_of(id)];
  Signature scratch;
  ColorClass replacement = scratch[scratch.add_class(old.name, std::move(members), old.ordered, true)];
  replacement.cyclic = old.cyclic && (replacement.enumerated || replacement.members->size() == 1);
  for (const Subclass& subclass : old.subclasses) {
    replacement.subclasses.push_back({subclass.name, moved(subclass.members)});
  }
  old = std::move(replacement);
}

/// Runs of members of one class, each of which is to become one open member of that name.
using Runs = std::vector<Subclass>;

bool cuts(const ColorSet& set, const Runs& runs) {
  return std::ranges::any_of(
      runs, [&](const Subclass& run) { return !(set & run.members).empty() && !set.includes(run.members); });
}

/// What the expression does that open runs would not allow, or an empty string.
std::string objection(const Signature& signature, const Expr& expr, ClassId id, const Runs& runs) {
  const bool whole = runs.front().members == signature[id].all();
  const auto is_named_color = [&](const Expr& e) {
    const auto is_in = [&](const Subclass& run) { return run.members.includes(e.colors()); };
    return e.is(Op::Colors) && e.target()[0] == id && e.colors().count() == 1 &&
           std::ranges::any_of(runs, is_in);
  };
  std::string found;
  visit(expr, [&](const Expr& e) {
    if (!found.empty()) return;
    if (e.is(Op::Before) && e[0].target()[0] == id) found = "compares its colours by their order";
    if (e.is(Op::Equal) && is_named_color(e[0]) != is_named_color(e[1]))
      found = "tests for one of its colours";
    if (e.is(Op::Shift) && e.target()[0] == id && !whole)
      found = "shifts colours from one subclass to the next";
    if (e.is(Op::Colors) && e.target()[0] == id && cuts(e.colors(), runs)) {
      found = fmt::format("names only some of its colours, {:.80}", to_text(signature, e));
    }
  });
  return found;
}

std::optional<Error> obstacle(const Net& net, ClassId id, const Runs& runs, const std::string& name) {
  std::optional<Error> first;
  const auto consider = [&](const Expr& expr, const std::string& origin, const Location& where) {
    const std::string reason = first ? "" : objection(net.signature, expr, id, runs);
    if (!reason.empty())
      first.emplace(fmt::format("'{}' cannot take any size: {} {}", name, origin, reason), where);
  };
  for_each_label(net, [&](const Label& label) { consider(label.expr, label.origin, label.where); });
  for (const Expr& assumption : net.signature.assumptions) consider(assumption, "an assumption", {});
  return first;
}

void open_runs(Net& net, ClassId id, const Runs& runs) {
  ColorClass& color_class = net.signature.classes[index_of(id)];
  std::erase_if(color_class.subclasses, [&](const Subclass& subclass) {
    return cuts(subclass.members, runs) || std::ranges::count(runs, subclass.name, &Subclass::name) > 0;
  });
  std::vector<Member> members;
  std::vector<std::uint32_t> starts;
  for (std::size_t m = 0; m < color_class.members->size(); ++m) {
    starts.push_back(static_cast<std::uint32_t>(members.size()));
    const auto run =
        std::ranges::find_if(runs, [&](const Subclass& each) { return each.members.contains(m); });
    if (run == runs.end()) {
      members.push_back(color_class.member(m));
    } else if (run->members.first() == m) {
      members.push_back({run->name, net.signature.add_size({.name = run->name})});
    }
  }
  starts.push_back(static_cast<std::uint32_t>(members.size()));
  color_class.ordered &= members.size() == 1;
  replace_members(net, id, std::move(members), starts);
}

/// The members of the class, or else of the subclass, of that name.
std::optional<Expr> find_sized(const Signature& signature, const std::string& name) {
  if (const auto id = signature.find_class(name)) return signature.all(*id);
  for (const Expr& meaning : meanings(signature, name)) {
    if (meaning.is(Op::Colors)) return meaning;
  }
  return std::nullopt;
}

/// Frees the size variables of the members. False if they are all named colours.
bool release_sizes(Signature& signature, ClassId id, const ColorSet& members) {
  bool found = false;
  for (const std::size_t m : members.members()) {
    if (const auto size = signature[id].member(m).size) {
      signature.sizes[index_of(*size)].fixed.reset();
      found = true;
    }
  }
  return found;
}

[[noreturn]] void refuse_size(const std::string& name, std::int64_t value, const Integer& actual,
                              bool is_parameter) {
  throw Error(fmt::format("--set {0}={1}: the net fixes '{0}' at {2}", name, value, actual.to_string()), {},
              is_parameter ? "" : fmt::format("open it first: --any-size {0} --set {0}={1}", name, value));
}

/// Names the colours of the class's fixed members.
void name_colors(Net& net, ClassId id) {
  ColorClass& color_class = net.signature.classes[index_of(id)];
  std::vector<Member> members;
  std::vector<std::uint32_t> starts;
  for (const Member& member : *color_class.members) {
    starts.push_back(static_cast<std::uint32_t>(members.size()));
    const auto fixed = member.size ? net.signature[*member.size].fixed : std::nullopt;
    if (!fixed) {
      members.push_back(member);
      continue;
    }
    check_colors(net.signature, Integer(*fixed) + static_cast<std::int64_t>(members.size()), {});
    for (std::int64_t i = 0; i < *fixed; ++i) members.push_back({member.color_name(i)});
    if (member.name != color_class.name) {
      color_class.subclasses.push_back({member.name, ColorSet::single(starts.size() - 1)});
    }
  }
  starts.push_back(static_cast<std::uint32_t>(members.size()));
  replace_members(net, id, std::move(members), starts);
}

}  // namespace

bool is_tiled(const ColorClass& color_class) {
  ColorSet covered;
  for (const Subclass& subclass : color_class.subclasses) {
    if (subclass.members.intervals().size() != 1 || !(covered & subclass.members).empty()) return false;
    covered = covered | subclass.members;
  }
  return covered == color_class.all();
}

void lift_size(Net& net, const std::string& name) {
  const std::optional<Expr> named = find_sized(net.signature, name);
  if (!named) {
    throw Error(fmt::format("--any-size: the net has no class or subclass '{}'", name), {},
                suggestion(name, size_names(net.signature)));
  }
  const ClassId id = named->target()[0];
  if (release_sizes(net.signature, id, named->colors())) return;
  if (named->colors().intervals().size() != 1) {
    throw Error(fmt::format("'{}' cannot take any size: its colours are not declared side by side", name));
  }
  const ColorClass& color_class = net.signature[id];
  const bool whole = named->colors() == color_class.all();
  Runs runs{{whole ? color_class.name : name, named->colors()}};
  std::optional<Error> fault = obstacle(net, id, runs, name);
  if (fault && whole && is_tiled(color_class)) {
    runs = color_class.subclasses;
    fault = obstacle(net, id, runs, name);
  }
  if (fault) throw Error(*fault);
  open_runs(net, id, runs);
}

void name_sizes_apart(Signature& signature) {
  std::map<SizeId, std::string> owners;
  for (const ColorClass& color_class : signature.classes) {
    if (color_class.enumerated) continue;
    for (const Member& member : *color_class.members) {
      const bool whole = color_class.members->size() == 1 && member.name == color_class.name;
      if (member.size && !whole && !signature[*member.size].is_parameter)
        owners.emplace(*member.size, color_class.name);
    }
  }
  std::set<std::string> taken;
  for (std::size_t i = 0; i < signature.sizes.size(); ++i) {
    if (!owners.contains(SizeId(i))) taken.insert(signature.sizes[i].name);
  }
  for (const auto& [id, owner] : owners) {
    std::string& name = signature.sizes[index_of(id)].name;
    while (!taken.insert(name).second) name.insert(0, owner + "::");
  }
}

bool set_size(Signature& signature, const std::string& name, std::int64_t value) {
  if (const auto id = signature.find_size(name)) {
    SizeVariable& size = signature.sizes[index_of(*id)];
    if (value < size.minimum)
      throw Error(fmt::format("--set {0}={1}: '{0}' is at least {2}", name, value, size.minimum));
    if (size.fixed && *size.fixed != value) refuse_size(name, value, *size.fixed, size.is_parameter);
    size.fixed = value;
    return true;
  }
  const std::optional<Expr> named = find_sized(signature, name);
  if (!named) return false;
  const std::optional<Integer> actual = signature.size_of(named->target()[0], named->colors()).constant();
  if (!actual) signature.assumptions.push_back(build::equal(build::size(*named), build::number(value)));
  if (actual && *actual != value) refuse_size(name, value, *actual, false);
  return true;
}

std::vector<std::string> size_names(const Signature& signature) {
  std::vector<std::string> names;
  names.reserve(signature.sizes.size());
  for (const SizeVariable& size : signature.sizes) names.push_back(size.name);
  for (const ColorClass& color_class : signature.classes) {
    names.push_back(color_class.name);
    for (const Subclass& subclass : color_class.subclasses) names.push_back(subclass.name);
  }
  return names;
}

Net with_named_colors(Net net) {
  Signature& signature = net.signature;
  transform_net(net, [&](const Expr& e) {
    return e.is(Op::Parameter) && signature[e.size_id()].fixed
               ? signature.to_expr(signature.size_of(e.size_id()))
               : e;
  });
  for (std::size_t c = 0; c < signature.classes.size(); ++c) {
    if (!signature.classes[c].enumerated) name_colors(net, ClassId(c));
  }
  for_each_label(net, [&](const Label& label) { signature.admit(label.expr, label.origin); });
  return net;
}

Sizes required_sizes(const Signature& signature, const std::string& needs, const Deadline& deadline) {
  std::optional<Sizes> sizes = signature.fixed_sizes();
  if (!sizes && !signature.assumptions.empty()) sizes = Calculus(signature, deadline).determined_sizes();
  if (sizes) return *sizes;
  std::string flags;
  for (const SizeVariable& size : signature.sizes) {
    if (!size.fixed) flags += fmt::format(" --set {}=SIZE", size.name);
  }
  throw Error(needs + " needs fixed sizes, and this net leaves some open", {}, "add" + flags);
}

}  // namespace symprove::formats
