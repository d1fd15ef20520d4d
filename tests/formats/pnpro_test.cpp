// GreatSPN's projects and SNexpression's nets.
#include <catch2/catch.hpp>

#include "tests/formats/support.hpp"

namespace symprove::testing::pnpro {
namespace {

using Catch::Contains;

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text) result += c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, c);
  return result;
}

/// Over the class C = {a, b} + {c1, c2}, its square CC, and the variables x and y.
std::string file(const std::string& nodes, const std::string& edges = {}) {
  return R"(<project><gspn name="one"><nodes><color-class name="CC" definition="C*C"/>
    <color-class name="C" definition="circular {a, b} is A + c{1..2} is B"/>
    <color-var name="x" domain="C"/><color-var name="y" domain="C"/>)" +
         nodes + "</nodes><edges>\n" + edges + "</edges></gspn></project>";
}

std::string with_arc(const std::string& mult, const std::string& domain = "C",
                     const std::string& guard = {}) {
  return file(fmt::format(R"(<place name="p" domain="{}"/><transition name="t" guard="{}"/>)", domain,
                          escaped(guard)),
              fmt::format(R"(<arc kind="OUTPUT" tail="t" head="p" mult="{}"/>)", escaped(mult)));
}

Net read(const std::string& text, const LoadOptions& options = {}) {
  return net_from(text, NetFormat::Pnpro, options);
}
std::string refusal(const std::string& text, const LoadOptions& options = {}) {
  return refusal_of(text, NetFormat::Pnpro, options);
}
std::string allowed_by(const std::string& guard) { return bindings_of(read(with_arc("1", "", guard))); }

TEST_CASE("PNPRO: inside a tuple, + and - are union and difference of sets") {
  CHECK(first_arc_at(read(with_arc("<x+x>")), {1}) == "1*1");
  CHECK(first_arc_at(read(with_arc("<x+y>")), {1, 1}) == "1*1");
  CHECK(first_arc_at(read(with_arc("<x>+<x>")), {1}) == "2*1");
  CHECK(first_arc_at(read(with_arc("<x+x-x>")), {1}).empty());
  CHECK(first_arc_at(read(with_arc("(<x>+<x>)-<x>")), {1}) == "1*1");
  CHECK(first_arc_at(read(with_arc("<All-x-y>")), {1, 1}) == "1*0 + 1*2 + 1*3");
  CHECK(first_arc_at(read(with_arc("<A-x+b>")), {1}) == "1*0 + 1*1");
  CHECK_THAT(refusal(with_arc("<All>-<x>-<y>")), Contains("can be negative") && Contains("x = a, y = a"));
  CHECK(first_arc_at(read(with_arc("<All>-(<x>+<y>)", "C", "x != y")), {0, 3}) == "1*1 + 1*2");
}

TEST_CASE("PNPRO: the guard comes first, and the filter last") {
  const Net guarded = read(with_arc("2 [x in A] <x++, B> [@[1] != c1]", "CC"));
  CHECK(first_arc_at(guarded, {1}) == "2*2,3");
  CHECK(first_arc_at(guarded, {2}).empty());
  CHECK(first_arc_at(read(with_arc("<A, All>[@C[0] == @C[1]--]", "CC")), {}) == "1*0,1 + 1*1,2");
  CHECK(first_arc_at(read(with_arc("<All>[@ > x]")), {1}) == "1*2 + 1*3");
  CHECK(first_arc_at(read(with_arc("(1+2)*2<Subclass[x]>")), {3}) == "6*2 + 6*3");
}

TEST_CASE("PNPRO: an arc of weight zero after a guard neither needs a token nor inhibits") {
  const Net net = read(file(
      R"(<place name="p" domain="C" marking="&lt;All>"/><place name="q" domain="C"/><transition name="t"/>)",
      R"(<arc kind="INPUT" tail="p" head="t" mult="&lt;x>"/><arc kind="INPUT" tail="q" head="t" mult="[x == a]&lt;x>"/>
                               <arc kind="INHIBITOR" tail="p" head="t" multiplicity="[x == b]&lt;x>"/>)"));
  CHECK(state_count(net) == 4);
}

TEST_CASE("PNPRO: guards") {
  CHECK(allowed_by("x != a && x != b && x != c2") == "2");
  CHECK(allowed_by("!!(x !in A)") == "2 3");
  CHECK(allowed_by("x == a || x == b && False") == "0");
  CHECK(allowed_by("x in A -> x == b") == "1 2 3");
  CHECK(allowed_by("x in A <-> x++ in A") == "0 2");
  CHECK(allowed_by("Mod[CN[x], 2] == 0") == "1 3");
  CHECK(allowed_by("(CN[x] + 1) * 2 == CN[y]") == "0,3");
  CHECK(allowed_by("Abs[CN[x] - CN[y]] >= Pow[2, 2] - 1") == "0,3 3,0");
  CHECK(allowed_by("If[x in A, 5, CN[x]] / 2 < 2") == "2");
  CHECK(allowed_by("Card[<A - x>] != 1") == "2 3");
  CHECK_FALSE(read(with_arc("1", "", "CN[x] + 1 == CN[y]")).signature.classes[0].split_reason.empty());
}

TEST_CASE("PNPRO: templates stay open, and constants can be set") {
  const Net open = load_net(sample("kiosk.PNPRO"));
  REQUIRE(open.signature.find_size("Guest"));
  CHECK(open.signature.find_size("Guest") == open.signature.find_size("N"));
  CHECK_FALSE(open.signature.fixed_sizes());
  CHECK(open.transitions[1].priority == 2);
  const Net set = load_net(sample("kiosk.PNPRO"), {.sizes = {{"N", 2}, {"cups", 3}}});
  CHECK(bag_text(at_fixed_sizes(set).initial(set)[1]) == "3*0 + 3*1 + 1*2");
  CHECK(state_count(load_net(sample("kiosk.PNPRO"), {.sizes = {{"N", 2}}})) ==
        state_count(load_net(sample("kiosk.PNPRO"), {.sizes = {{"Guest", 2}}})));

  const std::string ranges =
      R"(<template name="n" type="INTEGER"/><color-class name="D" definition="{d1} + d{2..n}"/>)";
  const Net split = read(file(ranges + R"(<place name="p" domain="D" marking="&lt;All - d1>"/>)"));
  CHECK(to_text(split.signature, split.signature.assumptions.at(0)) == "|D_2| == n - 1");
  CHECK_THAT(refusal(file(ranges + R"(<place name="p" domain="D" marking="&lt;d2>"/>)")),
             Contains("whose size is open"));
}

TEST_CASE("PNPRO: immediate transitions come before timed ones") {
  const auto states = [](const std::string& second) {
    return state_count(read(file(
        R"(<place name="p" marking="1"/><place name="q"/><transition name="t" type="IMM"/><transition name="u" )" +
            second + "/>",
        R"(<arc kind="INPUT" tail="p" head="t"/><arc kind="INPUT" tail="p" head="u"/><arc kind="OUTPUT" tail="u" head="q"/>)")));
  };
  CHECK(states(R"(type="EXP" priority="5")") == 2);
  CHECK(states(R"(type="IMM")") == 3);
  CHECK(states(R"(type="IMM" priority="2")") == 2);
}

TEST_CASE("PNPRO: --any-size opens a class subclass by subclass") {
  const std::string text = file(R"(<place name="p" domain="C" marking="2&lt;B>"/>)");
  const Net net = read(text, {.sizes = {{"A", 1}, {"B", 3}}, .any_size = {"C"}});
  CHECK(bag_text(at_fixed_sizes(net).initial(net)[0]) == "2*1 + 2*2 + 2*3");
  CHECK(read(with_arc("<a>"), {.any_size = {"B"}}).signature.classes[0].members->size() == 3);
  CHECK_THAT(refusal(with_arc("<x++> + <A>"), {.any_size = {"C"}}), Contains("shifts colours"));
}

TEST_CASE("PNPRO: pages") {
  const std::string text =
      R"(<project><dta name="clock"/><gspn name="first"/><gspn name="second"><nodes><place name="p"/></nodes></gspn></project>)";
  CHECK_THAT(refusal(text), Contains("--page: 'first', 'second'"));
  CHECK(read(text, {.page = "second"}).places.size() == 1);
  CHECK_THAT(refusal(text, {.page = "secnod"}), Contains("did you mean 'second'"));
}

TEST_CASE("PNPRO: what cannot be read is refused by name and position") {
  CHECK_THAT(refusal(with_arc("<x> + #p")), Contains("net:4:53: error: the marking-dependent term '#p'"));
  CHECK_THAT(refusal(with_arc("")), Contains("the arc from 't' to 'p' has no 'mult'") && Contains("(C)"));
  CHECK_THAT(refusal(with_arc("<z>")), Contains("unknown name 'z'"));
  CHECK_THAT(refusal(with_arc("1.5<x>")), Contains("a real number"));
  CHECK_THAT(refusal(with_arc("<x, y>")), Contains("is over (C, C), but must be over (C)"));
  CHECK_THAT(refusal(with_arc("Mod[1, CN[x] - 1]", "")), Contains("divide by zero"));
  CHECK_THAT(refusal(with_arc(std::string(5000, '('))), Contains("nests more than"));
  CHECK_THAT(refusal(file(R"(<place name="p" type="CONTINUOUS"/>)")), Contains("continuous place 'p'"));
  CHECK_THAT(refusal(file(R"(<constant name="k" value="k"/><place name="p" marking="k"/>)")),
             Contains("defined by itself"));
  CHECK_THAT(refusal(file(R"(<transition name="t"/>)", R"(<arc kind="INPUT" tail="p" head="t"/>)")),
             Contains("net:4:25: error: unknown place 'p'"));
}

TEST_CASE(".sn: classes, inferred domains, guards and rows") {
  const Net net = load_net(sample("relay.sn"), {.sizes = {{"N", 3}}});
  CHECK(to_text(net.signature, net.places[1].domain) == "(N, N, M)");
  CHECK(net.places[3].domain.empty());
  CHECK(net.transitions[0].priority == 1);
  CHECK(net.transitions[1].variables == std::vector<std::string>{"n1", "n2", "m"});
  const BruteForce world = at_fixed_sizes(net);
  CHECK(bag_text(world.value(net.arc(ArcKind::Output, PlaceId(1), TransitionId(0)), {1, 0})) ==
        "1*1,0,0 + 1*1,2,0");
  CHECK(world.value(net.arc(ArcKind::Inhibitor, PlaceId(1), TransitionId(0)), {1, 0}).size() == 6);
  CHECK(bag_text(world.value(net.arc(ArcKind::Output, PlaceId(2), TransitionId(1)), {0, 2, 1})) ==
        "1*0,0 + 3*0,1 + 1*0,2");
  CHECK_THROWS_WITH(load_net(sample("relay.sn"), {.sizes = {{"N", 1}}}), Contains("contradict"));
  CHECK(bindings_of(net_from("set C := {1, 1, 1}\np\nt C^2 g:[c_1 in C{1}, c_2 !in C{1} + c_1 = c_2]\n",
                             NetFormat::Sn)) == "0,0 0,1 0,2 1,1 2,2");
}

TEST_CASE(".sn: a no-break space is a blank") {
  CHECK(net_from("p,\u00A0q\u00A0\n", NetFormat::Sn).places[1].name == "q");
}

TEST_CASE(".sn: errors") {
  const auto refused = [](const std::string& text) { return refusal_of(text, NetFormat::Sn); };
  CHECK_THAT(refused("p, q\nt C\n 2 <c> | |\n"), Contains("net:3:2: error: there is no place 2"));
  CHECK_THAT(refused("p\nt C\n0 <c> | <c, c> |\n"), Contains("another arc of the place has 1"));
  CHECK_THAT(refused("p\nt C\n0 <d> | |\n"), Contains("'d' is no variable"));
  CHECK_THAT(refused("p\nt C\n0 <!c> | |\n"), Contains("set C ordered"));
  CHECK_THAT(refused("p\nt C,D\n0 <S> | |\n"), Contains("class of 'S'"));
  CHECK_THAT(refused("3 1\np\nt C\n"), Contains("counts do not match"));
  CHECK_THAT(refused("p\nt C\n{\n0 <c> | |\n"), Contains("expected '}'"));
  CHECK_THAT(refused("p\nt C^99\n"), Contains("at most 64"));
}

}  // namespace
}  // namespace symprove::testing::pnpro
