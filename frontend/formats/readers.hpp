// The reader of each format, and what they share. A reader only translates: its net has not yet been
// regrouped, resized, admitted by its signature or checked. load.cpp does that, alike for all of them.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/formats/load.hpp"

namespace symprove::formats {

/// `assumed_at` becomes the position of the assumptions, if there are any.
Net read_toml(const std::shared_ptr<const Source>& source, Location& assumed_at);
Net read_pnml(const std::shared_ptr<const Source>& source, const LoadOptions& options);
Net read_pnpro(const std::shared_ptr<const Source>& source, const LoadOptions& options);
Net read_sn(const std::shared_ptr<const Source>& source);

/// The named colours of all classes together.
constexpr std::size_t max_colors = 2'000'000;
/// A longer range in a PNPRO file keeps its size, but its colours get no names.
constexpr std::size_t longest_named_range = 500'000;
/// How deep the terms and sorts of a foreign format may nest.
constexpr std::size_t max_depth = 200;
/// The nodes of one term, once its abbreviations are written out.
constexpr std::size_t max_term_nodes = 5'000'000;

/// Each of these throws an Error at `where` if the limit is passed.
void check_colors(const Signature& signature, const Integer& more, const Location& where);
void check_nodes(std::size_t nodes, const Location& where);

/// One level of a recursive descent, for as long as it lives.
class Nesting {
 public:
  Nesting(std::size_t& depth, const Location& where);
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  std::size_t& depth_;
};

/// `(C, D)`, or `plain tokens`.
std::string describe(const Signature& signature, const Domain& domain);
/// The index of the page that the user asked for, or of the only one.
std::size_t choose_page(const std::vector<std::string>& names, const std::string& wanted,
                        const Location& where);

/// The keys of a map, as candidates for a suggestion.
template <typename Map>
std::vector<std::string> keys_of(const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.emplace_back(entry.first);
  return keys;
}

/// Makes the Variable terms `variables` the positions of the transition, in its guard and on its arcs.
void bind_variables(Transition& transition, const std::vector<Expr>& variables);
/// The conjunction, without a needless `true` or `false`.
Expr both(const Expr& a, const Expr& b);
/// `color` moved round its class. A named colour moves at once, so that the class need not become ordered.
Expr shifted(const Signature& signature, const Expr& color, std::int64_t steps);

}  // namespace symprove::formats
