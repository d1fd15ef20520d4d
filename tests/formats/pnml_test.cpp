// PNML: its sorts and operators, the symmetry that is recovered, and the faults that other tools have had.
#include <catch2/catch.hpp>

#include "frontend/formats/listing.hpp"
#include "tests/formats/support.hpp"
#include "theories/functions/build.hpp"

#include <random>

namespace symprove::testing::pnml {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

std::string op(const std::string& name, const Texts& operands) {
  return fmt::format("<{0}><subterm>{1}</subterm></{0}>", name, fmt::join(operands, "</subterm><subterm>"));
}
std::string color(int index) { return fmt::format(R"(<useroperator declaration="c{}"/>)", index); }
std::string count(int value) { return fmt::format(R"(<numberconstant value="{}"/>)", value); }
std::string label(const std::string& name, const std::string& term) {
  return fmt::format("<{0}><text>a comment</text><structure>{1}</structure></{0}>", name, term);
}
const char* const var_x = R"(<variable refvariable="x"/>)";
const char* const var_y = R"(<variable refvariable="y"/>)";
const char* const whole_class = R"(<all><usersort declaration="C"/></all>)";

/// Over the class C = {c0, ..., c3}, its square CC, and the variables x and y.
std::string file(const std::string& nodes, const std::string& declarations = {}) {
  return R"(<pnml><net id="n">)" + nodes + R"(<declaration><structure><declarations>
    <namedsort id="C" name="C"><cyclicenumeration><feconstant id="c0"/><feconstant id="c1"/>
      <feconstant id="c2"/><feconstant id="c3"/></cyclicenumeration></namedsort>
    <namedsort id="CC" name="CC"><productsort><usersort declaration="C"/><dot/><usersort declaration="C"/></productsort></namedsort>
    <variabledecl id="x" name="x"><usersort declaration="C"/></variabledecl>
    <variabledecl id="y" name="y"><usersort declaration="C"/></variabledecl>)" +
         declarations + "</declarations></structure></declaration></net></pnml>";
}

std::string place(const std::string& id, const std::string& sort, const std::string& marking = {}) {
  return fmt::format(R"(<place id="{}">{}{}</place>)", id,
                     label("type", fmt::format(R"(<usersort declaration="{}"/>)", sort)),
                     marking.empty() ? "" : label("hlinitialMarking", marking));
}

std::string arc(const std::string& source, const std::string& target, const std::string& term,
                const std::string& more = {}) {
  return fmt::format(R"(<arc source="{}" target="{}">{}{}</arc>)", source, target,
                     label("hlinscription", term), more);
}

std::string with_arc(const std::string& term, const std::string& sort = "C") {
  return file(place("p", sort) + R"(<transition id="t"/>)" + arc("t", "p", term));
}

std::string with_guard(const std::string& condition, const std::string& declarations = {}) {
  return file(R"(<transition id="t">)" + label("condition", condition) + "</transition>", declarations);
}

Net read(const std::string& text, const LoadOptions& options = {}) {
  return net_from(text, NetFormat::Pnml, options);
}
std::string refusal(const std::string& text, const LoadOptions& options = {}) {
  return refusal_of(text, NetFormat::Pnml, options);
}
std::string arc_text(const Net& net) {
  return to_text(net.signature, net.transitions[0].arcs[0].function, net.transitions[0].argument());
}

TEST_CASE("PNML: subtraction goes left to right and truncates") {
  SECTION("a variable that occurs only in a subtraction is bound") {
    const Net net = read(with_arc(op("subtract", {whole_class, var_x})));
    CHECK(bindings_of(net) == "0 1 2 3");
    CHECK(first_arc_at(net, {1}) == "1*0 + 1*2 + 1*3");
  }
  SECTION("from an empty or a smaller multiset") {
    CHECK(first_arc_at(
              read(with_arc(op("subtract", {R"(<empty><usersort declaration="C"/></empty>)", var_x}))), {0})
              .empty());
    const Net net = read(with_arc(op("subtract", {var_x, op("numberof", {count(2), var_y})})));
    CHECK(first_arc_at(net, {1, 1}).empty());
    CHECK(first_arc_at(net, {1, 2}) == "1*1");
  }
  SECTION("a - (b + c) and a - b - c") {
    for (const std::string& term : {op("subtract", {whole_class, op("add", {var_x, var_y})}),
                                    op("subtract", {whole_class, var_x, var_y})}) {
      CHECK(first_arc_at(read(with_arc(term)), {0, 1}) == "1*2 + 1*3");
      CHECK(first_arc_at(read(with_arc(term)), {1, 1}) == "1*0 + 1*2 + 1*3");
    }
  }
  SECTION("(x + x) - x") {
    CHECK(first_arc_at(read(with_arc(op("subtract", {op("add", {var_x, var_x}), var_x}))), {2}) == "1*2");
  }
}

TEST_CASE("PNML: connectives") {
  const auto is_not = [](int index) { return op("inequality", {var_x, color(index)}); };
  CHECK(bindings_of(read(with_guard(op("and", {is_not(0), is_not(1), is_not(3)})))) == "2");
  CHECK(bindings_of(read(with_guard(op("not", {op("not", {is_not(1)})})))) == "0 2 3");
  CHECK(bindings_of(read(with_guard(op("imply", {is_not(1), op("not", {is_not(2)})})))) == "1 2");
  CHECK(bindings_of(read(with_guard(op("contains", {op("add", {color(0), color(3)}), var_x})))) == "0 3");
}

TEST_CASE("PNML: order follows the declaration, and successors wrap round") {
  const std::map<std::string, std::string> expected{
      {"lessthan", "0"}, {"lessthanorequal", "0 1"}, {"greaterthan", "2 3"}, {"greaterthanorequal", "1 2 3"}};
  for (const auto& [relation, bindings] : expected)
    CHECK(bindings_of(read(with_guard(op(relation, {var_x, color(1)})))) == bindings);
  CHECK(first_arc_at(read(with_arc(op("successor", {var_x}))), {3}) == "1*0");
  CHECK(first_arc_at(read(with_arc(op("predecessor", {color(0)}))), {}) == "1*3");
}

TEST_CASE("PNML: numberof, tuples and repeated arcs") {
  CHECK(first_arc_at(read(with_arc(op("numberof", {var_x}))), {1}) == "1*1");
  CHECK(first_arc_at(read(with_arc(op("numberof", {count(3), var_x, color(0)}))), {1}) == "3*0 + 3*1");
  CHECK(
      first_arc_at(read(with_arc(op("tuple", {op("add", {var_x, var_x}), "<dotconstant/>", color(2)}), "CC")),
                   {1}) == "2*1,2");
  CHECK(first_arc_at(read(file(place("p", "C") + R"(<transition id="t"/>)" + arc("t", "p", var_x) +
                               arc("t", "p", var_x))),
                     {0}) == "2*0");
  const auto times = [](int k, int index) { return op("numberof", {count(k), color(index)}); };
  CHECK(first_arc_at(read(with_arc(op("add", {times(2, 0), times(2, 1), times(3, 2), color(3), color(0),
                                              color(1), color(3)}))),
                     {}) == "3*0 + 3*1 + 3*2 + 2*3");
  std::string nested = color(0);
  for (int i = 0; i < 500; ++i) nested = op("add", {nested, color(1)});
  CHECK(first_arc_at(read(with_arc(nested)), {}) == "1*0 + 500*1");
}

TEST_CASE("PNML: an arc of weight zero needs no token, and keeps its variable") {
  const Net net = read(file(place("p", "C") + place("q", "C") + R"(<transition id="t"/>)" +
                            arc("p", "t", op("numberof", {count(0), var_y})) + arc("t", "q", var_x) +
                            arc("q", "t", whole_class, R"(<type value="inhibitor"/>)")));
  CHECK(net.transitions[0].variables == Texts{"x", "y"});
  CHECK(state_count(net) == 5);
}

TEST_CASE("PNML: the three spellings of an inhibitor arc") {
  // The transition has no input, and fills p while the arc lets it.
  const auto states = [](const std::string& inhibitor) {
    return state_count(
        read(file(place("p", "C") + R"(<transition id="t"/>)" + arc("t", "p", var_x) + inhibitor)));
  };
  CHECK(states(arc("p", "t", var_x, R"(<type value="inhibitor"/>)")) == 16);
  CHECK(
      states(
          R"(<arc source="p" target="t" type="inhibitor"><inscription><text>2</text></inscription></arc>)") ==
      15);
  CHECK(states(R"(<inhibitorArc source="p" target="t"/>)") == 5);
  CHECK_THAT(refusal(file(place("p", "C") + R"(<transition id="t"/><inhibitorArc source="t" target="p"/>)")),
             Contains("must go from a place"));
}

TEST_CASE("PNML: a variable that occurs only on an inhibitor arc is bound") {
  const Net net = read(file(place("p", "C", op("add", {color(0), color(1), color(2)})) +
                            place("q", "C", color(0)) + R"(<transition id="t"/>)" + arc("q", "t", color(0)) +
                            arc("p", "t", var_y, R"(<type value="inhibitor"/>)")));
  CHECK(bindings_of(net) == "0 1 2 3");
  CHECK(state_count(net) == 2);
}

TEST_CASE("PNML: place/transition nets, prefixes, pages, references and tool-specific elements") {
  const Net net = read(
      R"(<p:pnml xmlns:p="http://www.pnml.org/version-2009/grammar/pnml" xmlns:o="urn:other"><p:net id="n">
    <p:toolspecific tool="x"><p:place id="ghost"/></p:toolspecific><o:place id="other"/>
    <p:page id="a"><p:place id="p"><p:initialMarking><p:text> 5 </p:text></p:initialMarking></p:place>
    <p:page id="b"><p:referencePlace id="r" ref="p"/><p:transition id="t"/>
    <p:arc source="r" target="t"><p:inscription><p:text>2</p:text></p:inscription></p:arc></p:page></p:page></p:net></p:pnml>)");
  CHECK(net.places.size() == 1);
  CHECK(state_count(net) == 3);
}

TEST_CASE("PNML: products, Booleans, ranges, partitions and named operators") {
  const Net net = load_net(sample("lift.pnml"));
  CHECK(net.transitions[0].variables == Texts{"f", "r"});
  CHECK(net.transitions[1].variables == Texts{"t_1", "t_2", "b"});
  CHECK(net.places[4].domain.empty());
  // The young do not board on floor 3; one leaves by an open door, and Ann from floor 2 by any.
  CHECK(bindings_of(net) ==
        "0,0 0,1 0,2 1,0 1,1 1,2 2,2 0,0,1 0,1,0 0,1,1 0,2,1 1,0,1 1,1,1 1,2,1 2,0,1 2,1,1 2,2,1");
}

TEST_CASE("PNML: a variable over a partition takes each element once") {
  const std::string partition = fmt::format(
      R"(<partition id="P"><usersort declaration="C"/><partitionelement id="hi">{}{}</partitionelement>
      <partitionelement id="lo">{}{}</partitionelement></partition><variabledecl id="z"><usersort declaration="P"/></variabledecl>)",
      color(2), color(3), color(0), color(1));
  const std::string z = R"(<variable refvariable="z"/>)";
  const Net net = read(file(place("p", "C") + R"(<transition id="t"/>)" + arc("t", "p", z), partition));
  CHECK(bindings_of(net) == "0 2");
  CHECK(first_arc_at(net, {2}) == "1*2 + 1*3");
  CHECK(bindings_of(read(with_guard(op("ltp", {z, R"(<useroperator declaration="lo"/>)"}), partition))) ==
        "2");
}

TEST_CASE("PNML: symmetry is recovered") {
  const auto parts = [](const Net& net) { return net.signature.classes[0].parts.size(); };
  Texts listing;
  Texts diagonal;
  for (int i = 0; i < 4; ++i) {
    listing.push_back(op("tuple", {color(i), var_x}));
    diagonal.push_back(op("tuple", {color(i), color(i)}));
  }
  const Net full = read(with_arc(op("add", listing), "CC"));
  CHECK(arc_text(full) == "<C, x>");
  CHECK(parts(full) == 1);
  CHECK_FALSE(full.signature.classes[0].ordered);
  CHECK(arc_text(read(with_arc(op("add", diagonal), "CC"))) == "[$1 == $2]<C, C>");
  CHECK(parts(read(with_arc(op("add", {color(0), color(2)})))) == 2);
  CHECK(parts(read(with_guard(
            op("or", {op("equality", {var_x, color(0)}), op("equality", {color(2), var_x})})))) == 2);

  const Net ring = read(with_arc(op("successor", {var_x})));
  CHECK(ring.signature.classes[0].ordered);
  CHECK(parts(ring) == 1);
  const Net compared = read(with_guard(op("lessthan", {var_x, var_y})));
  CHECK(parts(compared) == 4);
  CHECK_THAT(compared.signature.classes[0].split_reason, Contains("the guard of 't' compares"));
  CHECK_THAT(
      read(with_arc(op("add", {op("successor", {var_x}), color(0)}))).signature.classes[0].split_reason,
      Contains("shifts it"));
}

TEST_CASE("folding a random listing keeps its meaning") {
  Signature signature;
  const ClassId id = signature.add_class("C", {{"a"}, {"b"}, {"c"}}, false, true);
  const BruteForce world(signature, {});
  std::mt19937 random(7);
  const auto variable = [&] { return build::position(random() % 2, id); };
  const auto constant = [&] { return build::colors(id, ColorSet::single(random() % 3)); };
  const auto component = [&] {
    return random() % 12 == 0 ? variable() : random() % 12 == 0 ? signature.all(id) : constant();
  };
  const auto literal = [&] {
    const Expr atom = random() % 3 != 0   ? build::equal(variable(), constant())
                      : random() % 2 == 0 ? build::before(variable(), constant())
                                          : build::before(constant(), variable());
    return random() % 3 == 0 ? build::negation(atom) : atom;
  };
  for (std::size_t round = 0; round < static_cast<std::size_t>(case_count(400)); ++round) {
    std::vector<Expr> terms;
    std::vector<Expr> cases;
    for (std::size_t n = 1 + random() % 14; n > 0; --n) {
      terms.push_back(
          build::scale(build::number(random() % 6 == 0 ? -1 : 1), build::tuple({component(), component()})));
      if (n < 5)
        cases.push_back(random() % 2 == 0 ? literal()
                                          : build::conjunction({literal(), literal(), literal()}));
    }
    const Expr term = build::monus(build::sum(terms, {id, id}), terms.front());
    const Expr formula = build::disjunction(cases);
    INFO(to_text(signature, term) << " and " << to_text(signature, formula));
    const Expr folded_term = formats::fold_listings(signature, term);
    const Expr folded_formula = formats::fold_listings(signature, formula);
    for (const Token& point : world.points({id, id})) {
      REQUIRE(bag_text(world.value(folded_term, point)) == bag_text(world.value(term, point)));
      REQUIRE(world.holds(folded_formula, point) == world.holds(formula, point));
    }
  }
}

TEST_CASE("PNML: --any-size lifts a class, or names what is in the way") {
  const std::string listed = op("add", {color(0), color(1), color(2), color(3)});
  const std::string nodes =
      place("p", "C", listed) + R"(<transition id="t"/>)" + arc("p", "t", op("successor", {var_x}));
  CHECK_FALSE(read(file(nodes), {.any_size = {"C"}}).signature.fixed_sizes());
  CHECK(state_count(read(file(nodes), {.sizes = {{"C", 6}}, .any_size = {"C"}})) == 64);
  CHECK_THAT(refusal(file(nodes), {.sizes = {{"C", 6}}}), Contains("--any-size C --set C=6"));
  CHECK_THAT(refusal(file(nodes + place("q", "C", color(1))), {.any_size = {"C"}}),
             Contains("the initial marking of 'q' names"));
  CHECK_THAT(refusal(with_arc(color(1)), {.any_size = {"C"}}), Contains("the arc from 't' to 'p' names"));
  CHECK_THAT(refusal(with_guard(op("lessthan", {var_x, var_y})), {.any_size = {"C"}}),
             Contains("the guard of 't' compares"));
}

TEST_CASE("PNML: what cannot be read is refused by name and position") {
  CHECK_THAT(refusal(file("\n" + place("pool", "C") + "<transition id=\"t\"/>\n" + arc("t", "poll", var_x))),
             Contains("net:3:25: error: unknown place or transition 'poll'") && Contains("'pool'"));
  CHECK_THAT(refusal(with_arc(op("stringconcatenation", {var_x, var_x}))),
             Contains("<stringconcatenation> is outside"));
  CHECK_THAT(refusal(file("", R"(<namedsort id="I"><integer/></namedsort>)")),
             Contains("<integer> is outside"));
  CHECK_THAT(refusal(file(R"(<place id="p"><capacity><text>3</text></capacity></place>)")),
             Contains("capacity"));
  CHECK_THAT(refusal(file(R"(<transition id="t"><delay/></transition>)")),
             Contains("net:1:38: error: <delay> in <transition>"));
  CHECK_THAT(refusal(file(R"(<place id="p"/><transition id="t"/><arc source="p" target="t" type="reset"/>)")),
             Contains("'reset'"));
  CHECK_THAT(refusal(file(place("p", "C") + R"(<transition id="t"/><arc source="p" target="t"/>)")),
             Contains("needs an <hlinscription>"));
  CHECK_THAT(refusal(with_arc(var_x, "CC")), Contains("is over (C), but the place holds (C, C)"));
  CHECK_THAT(refusal(file(place("p", "C", var_x))), Contains("uses the variable 'x'"));
  CHECK_THAT(refusal(file(R"(<place id="p"/><transition id="p"/>)")), Contains("used twice"));
  CHECK_THAT(refusal("<pnml><net id='n'>"), Contains("not well-formed"));
}

TEST_CASE("PNML: entities fetch nothing, and limits are met at once") {
  const Sandbox sandbox;
  const std::string doctype = fmt::format(R"(<!DOCTYPE pnml [<!ENTITY e SYSTEM "{}">]>)",
                                          sandbox.write("outside", "<place id='leak'/>"));
  CHECK_THAT(refusal(doctype + file("&e;")), Contains("'&e;' is not expanded") && !Contains("leak"));
  CHECK(read(doctype + file("")).places.empty());

  std::string deep = var_x;
  for (int i = 0; i < 300; ++i) deep = op("successor", {deep});
  CHECK_THAT(refusal(with_arc(deep)), Contains("nests more than"));
  CHECK_THAT(refusal(file("", R"(<namedsort id="L"><usersort declaration="L"/></namedsort>)")),
             Contains("defined by itself"));
  CHECK_THAT(refusal(file(R"(<referencePlace id="r" ref="r"/><arc source="r" target="r"/>)")),
             Contains("defined by itself"));
  CHECK_THAT(refusal(with_arc(op("tuple", Texts(65, var_x)))), Contains("at most 64 positions"));
  CHECK_THAT(
      refusal(file("", R"(<namedsort id="R"><finiteintrange start="0" end="999999999999"/></namedsort>)")),
      Contains("at most 2000000 colours"));
}

}  // namespace
}  // namespace symprove::testing::pnml
