// Arcs are sums of tuples whose components are each non-negative, which keeps every net well formed.
#include "tests/support/random_net.hpp"

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "theories/functions/build.hpp"

namespace symprove::testing {
namespace {

class NetMaker {
 public:
  NetMaker(std::uint64_t seed, const NetFeatures& features) : random_(seed), features_(features) {}

  Net make() {
    net_.name = "random";
    for (int i = 0, n = between(1, features_.classes); i < n; ++i) add_class(i);
    for (int i = 0, n = between(std::min(2, features_.places), features_.places); i < n; ++i) add_place(i);
    for (int i = 0, n = between(std::min(2, features_.transitions), features_.transitions); i < n; ++i) {
      add_transition(i);
    }
    return std::move(net_);
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  int between(int low, int high) {
    return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1));
  }
  bool one_in(std::size_t odds) { return below(odds) == 0; }
  Signature& signature() { return net_.signature; }
  ClassId any_class() { return static_cast<ClassId>(below(signature().classes.size())); }
  PlaceId any_place() { return static_cast<PlaceId>(below(net_.places.size())); }

  void add_class(int index) {
    const std::string name(1, static_cast<char>('C' + index));
    const std::string stem(1, static_cast<char>('c' + index));
    if (features_.split && one_in(5)) {
      std::vector<Member> members;
      for (const std::string& part : {name + "a", name + "b"}) {
        members.push_back({part, signature().add_size({.name = part})});
      }
      signature().add_class(name, members, false);
    } else if (features_.named && one_in(5)) {
      std::vector<Member> members{{stem + "_one"}, {stem + "_two"}};
      if (one_in(2)) members.push_back({stem + "_three"});
      signature().add_class(name, members, features_.ordered && one_in(4));
    } else {
      signature().add_open_class(name, features_.ordered && one_in(4));
    }
  }

  Expr some_members(ClassId id) {
    return build::colors(id, ColorSet::single(below(signature()[id].members->size())));
  }

  static std::vector<Expr> positions_of(const Domain& source, ClassId id) {
    std::vector<Expr> found;
    for (std::size_t i = 0; i < source.size(); ++i) {
      if (source[i] == id) found.push_back(build::position(i, id));
    }
    return found;
  }

  /// One of the positions of that class, perhaps shifted. There must be one.
  Expr color(const Domain& source, ClassId id) {
    const std::vector<Expr> positions = positions_of(source, id);
    const Expr& chosen = positions[below(positions.size())];
    return signature()[id].ordered && one_in(3) ? build::shift(chosen, one_in(4) ? -1 : 1) : chosen;
  }

  Expr condition(const Domain& source) {
    if (source.empty()) return build::truth(true);
    if (one_in(5)) {
      std::vector<Expr> both{condition(source), condition(source)};
      return one_in(2) ? build::conjunction(both) : build::disjunction(both);
    }
    const std::size_t position = below(source.size());
    const ClassId id = source[position];
    const Expr left = build::position(position, id);
    const Expr right = color(source, id);
    const bool splits = signature()[id].members->size() > 1;
    if (!splits && left == right) return build::truth(true);
    const Expr atom = splits && (left == right || one_in(2)) ? build::less_equal(left, some_members(id))
                                                             : build::equal(left, right);
    return one_in(3) ? atom : build::negation(atom);
  }

  Expr component(const Domain& source, ClassId id) {
    if (positions_of(source, id).empty()) return some_members(id);
    if (!features_.broadcasts || features_.conservative || !one_in(4)) return color(source, id);
    return one_in(2) ? some_members(id) : build::minus(signature().all(id), color(source, id));
  }

  Expr tuple(const Domain& source, const Domain& target) {
    std::vector<Expr> components;
    for (const ClassId id : target) components.push_back(component(source, id));
    return build::tuple(components);
  }

  Expr function(const Domain& source, const Domain& target) {
    Expr term = tuple(source, target);
    if (one_in(8)) term = build::scale(build::number(2), term);
    if (features_.filters && !target.empty() && one_in(8)) term = build::filter(term, condition(target));
    if (features_.guards && one_in(8)) term = build::guard(term, condition(source));
    return one_in(7) ? build::plus(term, function(source, target)) : term;
  }

  void add_place(int index) {
    Domain domain;
    for (int i = one_in(6) ? 0 : between(std::min(1, features_.place_arity), features_.place_arity); i > 0;
         --i) {
      domain.push_back(any_class());
    }
    Expr initial = index == 0 || one_in(3) ? tuple({}, domain) : build::null(domain);
    if (one_in(8)) initial = build::scale(build::number(2), initial);
    signature().admit(initial, "an initial marking");
    net_.add_place({"p" + std::to_string(index), domain, initial});
  }

  /// Gives the transition a variable of each class of the domain: `always`, or as far as the limit allows.
  void cover(Transition& transition, const Domain& domain, bool always) {
    for (const ClassId id : domain) {
      const bool lacks = positions_of(transition.domain, id).empty();
      const bool has_room = static_cast<int>(transition.domain.size()) < features_.variables;
      if (lacks ? has_room || always : has_room && one_in(3)) {
        transition.variables.push_back("x" + std::to_string(transition.domain.size()));
        transition.domain.push_back(id);
      }
    }
  }

  std::vector<Arc> arc_ends() {
    std::vector<Arc> arcs;
    const int inputs = !features_.conservative && one_in(12) ? 0 : between(1, 2);
    const int outputs = features_.conservative ? inputs : between(one_in(8) ? 0 : 1, 2);
    arcs.reserve(static_cast<std::size_t>(inputs) + static_cast<std::size_t>(outputs));
    for (int i = 0; i < inputs; ++i) arcs.push_back({ArcKind::Input, any_place()});
    for (int i = 0; i < outputs; ++i) arcs.push_back({ArcKind::Output, any_place()});
    if (features_.inhibitors && one_in(4)) arcs.push_back({ArcKind::Inhibitor, any_place()});
    if (features_.total_inhibitors && one_in(5)) arcs.push_back({ArcKind::TotalInhibitor, any_place()});
    return arcs;
  }

  Expr arc_function(const Arc& arc, const Domain& source) {
    if (arc.kind == ArcKind::TotalInhibitor) return build::number(between(1, 3));
    const Domain& target = net_[arc.place].domain;
    const bool single = features_.conservative && arc.kind != ArcKind::Inhibitor;
    return single ? tuple(source, target) : function(source, target);
  }

  void add_transition(int index) {
    Transition transition{.name = "t" + std::to_string(index)};
    std::vector<Arc> arcs = arc_ends();
    for (const Arc& arc : arcs) {
      cover(transition, net_[arc.place].domain, features_.conservative || !features_.broadcasts);
    }
    transition.guard = features_.guards && one_in(2) ? condition(transition.domain) : build::truth(true);
    signature().admit(transition.guard, "a guard");
    if (features_.priorities && one_in(3)) transition.priority = between(1, 2);
    for (Arc& arc : arcs) {
      arc.function = arc_function(arc, transition.domain);
      signature().admit(arc.function, "an arc");
      transition.add_arc(arc);
    }
    net_.transitions.push_back(std::move(transition));
  }

  std::mt19937_64 random_;
  NetFeatures features_;
  Net net_;
};

}  // namespace

Net random_net(std::uint64_t seed, const NetFeatures& features) { return NetMaker(seed, features).make(); }

}  // namespace symprove::testing
