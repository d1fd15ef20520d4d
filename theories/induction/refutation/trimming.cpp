#include "theories/induction/refutation/trimming.hpp"

#include <algorithm>

#include "theories/net/firing.hpp"

namespace symprove {
namespace {

/// In firings and tokens handled.
constexpr std::int64_t trimming_work = 600'000;

/// One colour taken out of its class, so that the later ones move down.
struct Removal {
  ClassId color_class{};
  Color color = 0;

  /// False if the token has that colour.
  bool renumber(const Domain& domain, Token& token) const {
    for (std::size_t i = 0; i < token.size(); ++i) {
      if (domain[i] != color_class || token[i] < color) continue;
      if (token[i]-- == color) return false;
    }
    return true;
  }
};

class Trimmer {
 public:
  Trimmer(const System& system, const Expr& invariant, SizedRun walk, const Deadline& deadline)
      : system_(system),
        net_(system.net()),
        invariant_(invariant),
        deadline_(deadline),
        best_(std::move(walk)) {}

  SizedRun run() {
    drop_firings();
    for (bool lowered = true; lowered;) {
      lowered = false;
      for (std::size_t i = 0; i < best_.sizes.size(); ++i) {
        while (!net_.signature.sizes[i].fixed && lower(SizeId(i))) lowered = true;
      }
    }
    drop_firings();
    return best_;
  }

 private:
  void drop_firings() {
    const World world(net_.signature, best_.sizes, deadline_);
    const auto length = [&] { return std::ssize(best_.run.firings); };
    for (std::ptrdiff_t chunk = (length() + 1) / 2; chunk > 0; chunk /= 2) {
      for (std::ptrdiff_t first = 0; first + chunk <= length() && work_left_ > 0;) {
        ProposedRun shorter = best_.run;
        shorter.firings.erase(shorter.firings.begin() + first, shorter.firings.begin() + first + chunk);
        if (!adopt(world, std::move(shorter))) first += chunk;
      }
    }
  }

  bool lower(SizeId id) {
    Sizes sizes = best_.sizes;
    if (--sizes[index_of(id)] < net_.signature[id].minimum) return false;
    const World world(net_.signature, sizes, deadline_);
    if (!world.allowed()) return false;
    for (std::size_t c = 0; c < net_.signature.classes.size(); ++c) {
      const ColorClass& color_class = net_.signature.classes[c];
      for (std::size_t m = 0; !color_class.enumerated && m < color_class.members->size(); ++m) {
        if (color_class.member(m).size != id) continue;
        const ColorSet colors = World(net_.signature, best_.sizes).colors(ClassId(c), ColorSet::single(m));
        return std::ranges::any_of(colors.members(), [&](std::size_t color) {
          return adopt_without(world, Removal{ClassId(c), static_cast<Color>(color)});
        });
      }
    }
    return adopt_without(world, std::nullopt);
  }

  bool adopt_without(const World& world, const std::optional<Removal>& removal) {
    if (work_left_ <= 0) return false;
    const auto renumber = [&](const Domain& domain, Token& token) {
      return (!removal || removal->renumber(domain, token)) &&
             std::ranges::equal(token, domain,
                                [&](Color color, ClassId id) { return color < world.size(id); });
    };
    counting::Values values;
    for (const Expr& leaf : system_.unknowns()) {
      const State& old = best_.run.start;
      for (const auto& [token, count] :
           leaf.is(Op::Place) ? old.marking[index_of(leaf.place())] : old.symbols.at(leaf)) {
        if (Token moved = token; renumber(leaf.target(), moved)) values[leaf].emplace(moved, count);
      }
    }
    const std::optional<State> start = system_.start_of(world, values);
    if (!start) return false;
    ProposedRun run{*start};
    for (Firing firing : best_.run.firings) {
      if (renumber(net_[firing.transition].domain, firing.binding)) run.firings.push_back(firing);
    }
    return adopt(world, std::move(run));
  }

  bool may_fire(const World& world, const Marking& marking, const Firing& firing) const {
    return has_concession(net_, world, marking, firing) &&
           (!net_.is_outranked(firing.transition) ||
            std::ranges::count(enabled_firings(net_, world, marking), firing) > 0);
  }

  /// Fires what is enabled, and keeps the result if it breaks the invariant.
  bool adopt(const World& world, ProposedRun run) {
    State state = run.start;
    for (const Bag& bag : state.marking) work_left_ -= std::ssize(bag) / 8;
    work_left_ -= 1 + std::ssize(run.firings);
    for (const Firing& firing : std::exchange(run.firings, {})) {
      if (!may_fire(world, state.marking, firing)) continue;
      fire(net_, world, state.marking, firing);
      run.firings.push_back(firing);
    }
    if (state.satisfies(world, invariant_)) return false;
    best_ = {world.sizes(), std::move(run)};
    return true;
  }

  const System& system_;
  const Net& net_;
  const Expr& invariant_;
  const Deadline& deadline_;
  SizedRun best_;
  std::int64_t work_left_ = trimming_work;
};

}  // namespace

SizedRun trim(const System& system, const Expr& invariant, SizedRun walk, const Deadline& deadline) {
  return Trimmer(system, invariant, std::move(walk), deadline).run();
}

}  // namespace symprove
