// A World's colours, points and names. evaluate.cpp has the values of terms in it.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "theories/functions/evaluate.hpp"

namespace symprove {
namespace {

constexpr std::uint64_t points_between_deadline_checks = 1U << 14U;

}  // namespace

World::World(Signature signature, Sizes sizes, Deadline deadline, std::uint64_t budget)
    : signature_(std::move(signature)),
      sizes_(std::move(sizes)),
      deadline_(std::move(deadline)),
      budget_(budget) {
  constexpr Color most = std::numeric_limits<Color>::max();
  for (const ColorClass& color_class : signature_.classes) {
    std::vector<Color>& starts = starts_.emplace_back(1, 0);
    for (const Member& member : *color_class.members) {
      const std::int64_t count = member.size ? sizes_.at(index_of(*member.size)) : 1;
      if (count < 0 || count > most - starts.back()) {
        throw Undecided(fmt::format("the class {} has more than {} colours", color_class.name, most));
      }
      starts.push_back(starts.back() + static_cast<Color>(count));
    }
  }
}

bool World::allowed() const {
  for (std::size_t i = 0; i < signature_.sizes.size(); ++i) {
    const SizeVariable& variable = signature_.sizes[i];
    if (sizes_[i] < variable.minimum || sizes_[i] != variable.fixed.value_or(sizes_[i])) return false;
  }
  return std::ranges::all_of(signature_.assumptions, [&](const Expr& formula) { return holds(formula); });
}

Integer World::size(const Domain& domain) const {
  Integer product = 1;
  for (const ClassId id : domain) product *= size(id);
  return product;
}

ColorSet World::colors(ClassId id, const ColorSet& members) const {
  if (signature_[id].enumerated) return members;
  const std::vector<Color>& starts = starts_[index_of(id)];
  std::vector<ColorSet::Interval> intervals;
  for (const auto& [begin, end] : members.intervals()) intervals.push_back({starts[begin], starts[end]});
  return ColorSet(std::move(intervals));
}

std::size_t World::member_of(ClassId id, Color color) const {
  const std::vector<Color>& starts = starts_[index_of(id)];
  return static_cast<std::size_t>(std::ranges::upper_bound(starts, color) - starts.begin()) - 1;
}

bool World::for_each_point(const Domain& domain, const std::function<bool(const Token&)>& visitor) const {
  if (size(domain).is_zero()) return true;
  Token point(domain.size(), 0);
  for (std::uint64_t visited = 1; visitor(point); ++visited) {
    if (visited % points_between_deadline_checks == 0) deadline_.check();
    std::size_t i = domain.size();
    for (; i > 0 && ++point[i - 1] == size(domain[i - 1]); --i) point[i - 1] = 0;
    if (i == 0) return true;
  }
  return false;
}

std::vector<Token> World::points(const Domain& domain) const {
  if (size(domain) > static_cast<std::int64_t>(budget_)) {
    throw Undecided(fmt::format("a domain has more than {} tuples at these sizes", budget_));
  }
  std::vector<Token> all;
  for_each_point(domain, [&](const Token& point) {
    all.push_back(point);
    return true;
  });
  return all;
}

std::string World::color_name(ClassId id, Color color) const {
  const std::size_t index = member_of(id, color);
  const Member& member = signature_[id].member(index);
  return member.size ? member.color_name(color - starts_[index_of(id)][index]) : member.name;
}

std::string World::to_text(const Domain& domain, const Token& token) const {
  std::string text = "<";
  for (std::size_t i = 0; i < domain.size(); ++i)
    text += (i > 0 ? ", " : "") + color_name(domain[i], token[i]);
  return text + ">";
}

std::string World::to_text(const Domain& domain, const Bag& bag) const {
  if (domain.empty() || bag.empty()) return token_count(bag).to_string();
  std::string text;
  for (const auto& [token, count] : bag) {
    if (count.sign() < 0) {
      text += text.empty() ? "-" : " - ";
    } else if (!text.empty()) {
      text += " + ";
    }
    if (abs(count) != 1) text += abs(count).to_string() + "*";
    text += to_text(domain, token);
  }
  return text;
}

}  // namespace symprove
