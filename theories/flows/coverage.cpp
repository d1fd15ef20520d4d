#include "theories/flows/coverage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "theories/flows/cone.hpp"
#include "theories/flows/span.hpp"
#include "theories/sizes/factor.hpp"

namespace symprove::flows {
namespace {

constexpr std::int32_t highest_power = 1'000;

class Examination {
 public:
  Examination(System& system, const FlowFamily& family)
      : system_(&system),
        basis_(&system.basis()),
        of_rays_(family.strength == FlowStrength::Semiflow),
        span_(system.basis(), 0, of_rays_) {
    for (const FoundFlow& found : family.flows)
      std::ranges::move(pieces(*basis_, system.value(found.flow), found.flow.common.size()),
                        std::back_inserter(pieces_));
    span_.add(pieces_);
  }

  Coverage run() {
    for (const Level& level : system_->levels()) {
      const bool on_line = std::ranges::any_of(level, [&](PartId id) { return is_line(id); });
      result_.falls_short = !(on_line ? covers_frequencies(level) : covers(level));
      if (!result_.holds()) return result_;
    }
    note_pivots(span_.pivots());
    for (PartId id = 0; id < basis_->parts().size(); ++id) note_small_sizes(id);
    return result_;
  }

 private:
  bool is_line(PartId id) const { return (*basis_)[id].kind == PartKind::Line; }
  std::size_t size_count() const { return system_->regime().signature().sizes.size(); }
  /// The variable z of a line.
  SizeId frequency(PartId line) const { return static_cast<SizeId>(size_count() + line); }

  bool covers(const Level& level) {
    const Ansatz ansatz = system_->whole_ansatz(level, 0);
    const Echelon equations = system_->equations(ansatz);
    note_pivots(equations.pivots());
    if (!of_rays_) return span_.fills(level, ansatz.shapes.size() - equations.rank());
    const Rays rays = extreme_rays(*system_, ansatz, equations.null_space(ansatz.shapes.size()));
    if (!rays.whole) throw Undecided("there are too many minimal semiflows to list");
    return std::ranges::all_of(rays.combinations, [&](const Vector& ray) {
      return span_.contains(Piece{level, ansatz.value(ray)});
    });
  }

  /// At frequencies other than 1, a diagram vanishes unless each common slot on a line is tied to another.
  std::vector<Vector> transformed(const std::vector<Vector>& functions, const Level& level) {
    std::int32_t least = 0;
    for (const Vector& function : functions) {
      for (const auto& [column, factor] : function) {
        for (const Slot& slot : std::span(basis_->at(column).diagram).last(level.size()))
          least = std::min(least, is_line(slot.part) ? slot.offset : 0);
      }
    }
    std::vector<Vector> result;
    for (const Vector& function : functions) {
      Vector entries;
      for (const auto& [column, factor] : function) {
        NodeDiagram term = basis_->at(column);
        Monomial power;
        bool vanishes = false;
        for (std::size_t i = term.diagram.size() - level.size(); i < term.diagram.size(); ++i) {
          Slot& slot = term.diagram[i];
          if (!is_line(slot.part)) continue;
          if (slot.offset - least > highest_power) throw Undecided("a shift is too long");
          vanishes |= slot.root == i;
          power.insert(power.end(), static_cast<std::size_t>(std::exchange(slot.offset, 0) - least),
                       frequency(slot.part));
        }
        if (!vanishes)
          basis_->append(entries, std::move(term),
                         factor * Polynomial(std::vector<Polynomial::Term>{{power, 1}}));
      }
      result.push_back(collected(std::move(entries)));
    }
    return result;
  }

  bool covers_frequencies(const Level& level) {
    const Ansatz ansatz = system_->whole_ansatz(level, 0);
    const std::vector<Vector> values = transformed(ansatz.values, level);
    std::vector<Vector> images;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!values[i].empty()) images.push_back(system_->image(system_->incidence(), ansatz.values[i]));
    }
    const Echelon equations = system_->equations(transformed(images, level));
    const std::size_t dimension = images.size() - equations.rank();

    std::vector<Vector> generated;
    for (const Piece& piece : pieces_)
      std::ranges::move(compositions(*basis_, piece, maps_between(*basis_, piece.level, level, 0)),
                        std::back_inserter(generated));
    Echelon span(basis_->meter());
    span.insert_all(transformed(generated, level), dimension);
    if (span.rank() < dimension) return false;
    note_pivots(equations.pivots());
    note_pivots(span.pivots());
    return true;
  }

  void note_pivots(const std::set<Polynomial>& pivots) {
    for (const Polynomial& pivot : pivots) {
      for (const Polynomial& factor : irreducible_factors(pivot)) note_factor(factor);
    }
  }

  void note_factor(const Polynomial& factor) {
    const std::vector<SizeId> variables = factor.variables();
    if (index_of(variables.back()) >= size_count()) {
      if (variables.size() > 1) {
        result_.no_argument = "the flows along a ring depend on another size";
      } else if (const auto order = cyclotomic_order(factor); order && *order > 1) {
        note_period(static_cast<PartId>(index_of(variables.back()) - size_count()), *order);
      }
    } else if (variables.size() > 1) {
      if (!system_->regime().never_vanishes(factor)) result_.zeros.insert(factor);
    } else if (factor.degree() == 1 && factor.terms().front().second == 1) {
      // No other irreducible polynomial in one variable has a whole root.
      const Integer root = -factor.substitute(variables[0], 0).constant().value();
      if (const auto value = root.to_int64()) {
        note_value(variables[0], *value);
      } else if (root.sign() > 0) {
        result_.zeros.insert(factor);
      }
    }
  }

  void note_value(SizeId id, std::int64_t value) {
    if (value >= system_->regime().signature()[id].minimum) result_.values.emplace(id, value);
  }

  void note_period(PartId line, std::size_t period) {
    const Part& part = (*basis_)[line];
    if (part.fixed == 0) {
      result_.periods.emplace(part.color_class, period);
    } else if (part.fixed % period == 0) {
      result_.no_argument = fmt::format("flows with a period of {} may run round a ring", period);
    }
  }

  /// Up to this size, the diagrams of the balances may be dependent on a line. Beyond it, each block of a
  /// diagram can take two neighbouring colours that meet no tie of any other diagram.
  std::size_t longest_crowded(PartId line) {
    std::size_t slots = 0;
    std::size_t reach = 0;
    for (const auto& [key, terms] : system_->incidence()) {
      for (const auto& [term, factor] : terms) {
        const auto own = std::span(term.diagram).first(term.diagram.size() - key.second.size());
        slots = std::max(slots, static_cast<std::size_t>(std::ranges::count(own, line, &Slot::part)));
        for (const Slot& a : own) {
          for (const Slot& b : own) {
            if (a.part == line && a.root == b.root)
              reach = std::max(reach, static_cast<std::size_t>(std::abs(a.offset - b.offset)));
          }
        }
      }
    }
    return 2 * (slots * slots / 4) * (2 * reach + 1);
  }

  void note_small_sizes(PartId id) {
    const Part& part = (*basis_)[id];
    std::size_t largest = std::max<std::size_t>(basis_->most_blocks(id), 1) - 1;
    if (is_line(id)) largest = std::max<std::size_t>(longest_crowded(id), 1);
    if (part.fixed > 0) {
      if (is_line(id) && part.fixed <= largest) result_.no_argument = "a ring is too short for its shifts";
      return;
    }
    const SizeId size = part.size.variables().front();
    for (std::size_t value = 0; value <= largest; ++value) note_value(size, static_cast<std::int64_t>(value));
    for (const std::int64_t wrap : basis_->wraps(id)) {
      for (std::int64_t divisor = 1; divisor <= wrap; ++divisor) {
        if (wrap % divisor == 0) note_value(size, divisor);
      }
    }
  }

  System* system_;
  Basis* basis_;
  bool of_rays_;
  Span span_;
  std::vector<Piece> pieces_;
  Coverage result_;
};

}  // namespace

Coverage coverage(System& system, const FlowFamily& family) {
  if (!system.has_simple_lines()) {
    return {.no_argument =
                "a node has two positions in one ring, so flows with longer shifts are not ruled out"};
  }
  if (family.strength == FlowStrength::Semiflow && !system.lines().empty())
    return {.no_argument = "in a ring, minimal semiflows with longer shifts are not ruled out"};
  return Examination(system, family).run();
}

}  // namespace symprove::flows
