// The writers: a net that is written and read back is the same net, or the writer says why not.
#include <catch2/catch.hpp>

#include "frontend/formats/unfolded.hpp"
#include "frontend/formats/write.hpp"
#include "tests/formats/support.hpp"
#include "tests/support/random_net.hpp"

namespace symprove::testing::writing {
namespace {

using Catch::Contains;

/// `--set` for each size of the net.
LoadOptions setting(const Net& net, const Sizes& sizes) {
  LoadOptions options{.allow_unknown_sizes = true};
  for (std::size_t i = 0; i < sizes.size(); ++i) options.sizes[net.signature.sizes[i].name] = sizes[i];
  return options;
}

/// TOML and PNPRO are written with their sizes open, and PNML at the sizes of the world.
void check_round_trip(Net net, const BruteForce& world, NetFormat format) {
  const std::string expected = unfolding_text(net, world);
  const LoadOptions options = format == NetFormat::Pnml ? LoadOptions{} : setting(net, world.sizes());
  if (format == NetFormat::Pnml) net.signature = net.signature.at(world.sizes());
  INFO(write_net(net, NetFormat::Toml).text);
  const std::string text = write_net(net, format).text;
  INFO(text);
  const Net back = net_from(text, format, options);
  REQUIRE(unfolding_text(back, at_fixed_sizes(back)) == expected);
}

TEST_CASE("a random net comes back from each format with the same unfolding") {
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(case_count(60)); ++seed) {
    INFO("seed " << seed);
    const Net net = random_net(seed, {.total_inhibitors = seed % 4 == 0, .priorities = true});
    const std::vector<BruteForce> worlds = small_worlds(net.signature, 3);
    for (const NetFormat format : {NetFormat::Toml, NetFormat::Pnml, NetFormat::Pnpro}) {
      if (format != NetFormat::Pnpro || seed % 4 != 0)
        check_round_trip(net, worlds[seed % worlds.size()], format);
    }
  }
}

TEST_CASE("each sample net comes back from each format that can express it") {
  const LoadOptions sizes{.sizes = {{"N", 2}, {"K", 2}}, .allow_unknown_sizes = true};
  for (const std::string name : {"mail.toml", "lift.pnml", "kiosk.PNPRO", "relay.sn"}) {
    INFO(name);
    const Net net = load_net(sample(name), sizes);
    check_round_trip(net, at_fixed_sizes(net), NetFormat::Toml);
    check_round_trip(net, at_fixed_sizes(net), NetFormat::Pnml);
    if (name == "kiosk.PNPRO" || name == "relay.sn")
      check_round_trip(net, at_fixed_sizes(net), NetFormat::Pnpro);
  }
  const Net mail = load_net(sample("mail.toml"), sizes);
  CHECK(state_count(net_from(write_net(mail, NetFormat::Pnpro).text, NetFormat::Pnpro)) == state_count(mail));
}

TEST_CASE("terms that the other formats lack are written through the calculus") {
  const Net net = net_from(R"toml(
    classes.C = {}
    places.p = { domain = ["C", "C"], initial = "[c1 != c2]<All, All>" }
    places.n = { initial = "|C|*(|C| - 1)" }
    [transitions.t]
    variables = ["x: C", "y: C", "idle: C"]
    guard = "exists z in C: z != x and z != y"
    in = { p = "<c2, c1> . <x, All - y> & <All, x>", n = "|supp(<x + y>)|" }
    out = { p = '<All, y> \ 2*<x, y>' })toml",
                           NetFormat::Toml);
  for (const BruteForce& world : small_worlds(net.signature, 3)) {
    for (const NetFormat format : {NetFormat::Toml, NetFormat::Pnml, NetFormat::Pnpro})
      check_round_trip(net, world, format);
  }
}

TEST_CASE("the unfolding has the same number of markings") {
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(case_count(12)); ++seed) {
    INFO("seed " << seed);
    Net net = random_net(seed, {.places = 3,
                                .place_arity = 1,
                                .variables = 2,
                                .total_inhibitors = true,
                                .priorities = true,
                                .conservative = true});
    net.signature = net.signature.at(small_worlds(net.signature, 1).back().sizes());
    const std::string text = write_net(unfolded_net(net, TotalInhibitors::Counted), NetFormat::Pnml).text;
    REQUIRE_THAT(text, Contains("ptnet"));
    REQUIRE(state_count(net_from(text, NetFormat::Pnml)) == state_count(net));
  }
  const Net lift = load_net(sample("lift.pnml"));
  CHECK(state_count(unfolded_net(lift, TotalInhibitors::Counted)) == state_count(lift));
}

TEST_CASE("users' names stay text, and a change of name is told") {
  const Net net = net_from(R"toml(
    classes."a <b>" = { colors = ["1", "x\"y", "All"] }
    places."p\"]; <&\\N" = { domain = ["a <b>"], initial = '<"1"> + 2*<"All">' }
    places.in = {}
    [transitions.in]
    variables = ['"a:b": "a <b>"']
    in = { "p\"]; <&\\N" = '<"a:b">' })toml",
                           NetFormat::Toml);
  for (const NetFormat format : {NetFormat::Toml, NetFormat::Pnml, NetFormat::Pnpro}) {
    check_round_trip(net, at_fixed_sizes(net), format);
    CHECK(write_net(net, format).notes.size() == (format == NetFormat::Toml ? 0 : 1));
  }
  CHECK(net_from(write_net(net, NetFormat::Toml).text, NetFormat::Toml).places[0].name == net.places[0].name);
  const Finished drawn = run_program({"dot", "-Tsvg"}, to_dot(net));
  CHECK(drawn.err.empty());
  CHECK_THAT(drawn.out, Contains("p&quot;]; &lt;&amp;\\N") && Contains("id=\"place&#45;1\""));
}

TEST_CASE("a variable's name may hold quotation marks and colons anywhere") {
  for (const std::string name : {":", ":x", "x\":y", "\":", "x\\", "\\\":"}) {
    const std::string text = fmt::format(
        "classes.C = {{}}\n[places]\n[transitions.t]\nvariables = ['{} : C']", symprove::quoted(name));
    const Net net = net_from(text, NetFormat::Toml);
    CHECK(net.transitions[0].variables == std::vector{name});
    CHECK(net_from(write_net(net, NetFormat::Toml).text, NetFormat::Toml).transitions[0].variables ==
          std::vector{name});
  }
}

TEST_CASE("colours that get names do not clash, though one class's name extends another's") {
  const Net net = net_from(R"toml(
classes = { P = { size = 11 }, P1 = { size = 2 } }
places.p = { domain = ["P", "P1"], initial = "<All, All>" })toml",
                           NetFormat::Toml);
  for (const NetFormat format : {NetFormat::Pnml, NetFormat::Pnpro})
    check_round_trip(net, at_fixed_sizes(net), format);
  CHECK_THAT(write_net(net, NetFormat::Pnml).text, Contains("\"P10\"") && Contains("\"P1_0\""));
}

TEST_CASE("subclasses that share a name keep their own sizes") {
  const std::string project = R"(<project><gspn name="n"><nodes>
    <template name="N" type="INTEGER"/><template name="M" type="INTEGER"/>
    <color-class name="C" definition="{a} + c{2..N} is Rest + e{2..M} is D"/>
    <color-class name="D" definition="d{0..M}"/>
    <color-class name="E" definition="f{0..M} is Rest + g{0..N} is M + h{2..N} + {E_3}"/>
    <place name="p" domain="C" marking="&lt;Rest&gt;"/><place name="q" domain="E" marking="&lt;Rest&gt;"/>
    </nodes><edges/></gspn></project>)";
  const Net net = net_from(project, NetFormat::Pnpro);
  std::vector<std::string> names;
  for (const SizeVariable& size : net.signature.sizes) names.push_back(size.name);
  CHECK(names == std::vector<std::string>{"N", "Rest", "M", "C::D", "D", "E::Rest", "E::M", "E_3_"});

  const BruteForce world(net.signature, {2, 1, 3, 2, 4, 4, 3, 1});
  for (const NetFormat format : {NetFormat::Toml, NetFormat::Pnml}) check_round_trip(net, world, format);
}

TEST_CASE("convert writes a matrix with a row for each instance") {
  const Sandbox sandbox;
  const std::string net = sandbox.write("n.toml", R"(classes.C = { ordered = true }
    places.p.domain = ["C"]
    transitions.t = { variables = ["c: C"], in = { p = "2*<c>" }, out = { p = "<!c>" } })");
  CHECK(run_symprove({"convert", net, "--set", "C=3", "--unfold", "--to", "mat"}).out ==
        "3 3\n-2 1 0\n0 -2 1\n1 0 -2\n");
  CHECK_THAT(run_symprove({"convert", net, "--set", "C=3", "--to", "mat"}).err, Contains("--unfold"));
  CHECK_THAT(run_symprove({"convert", net, "--set", "C=5000000", "--unfold"}).err, Contains("smaller sizes"));
}

TEST_CASE("convert says what the target cannot express, and then leaves the file as it was") {
  const Sandbox sandbox;
  const auto refused = [&](const std::string& net, const std::string& name) {
    const std::string output = sandbox.write(name, "precious");
    const Finished run = run_symprove({"convert", net, "-o", output});
    CHECK(run.status == 2);
    CHECK(read_file(output) == "precious");
    return run.err;
  };
  CHECK_THAT(refused(sample("mail.toml"), "a.pnml"), Contains("--set K=SIZE --set N=SIZE"));
  CHECK_THAT(refused(sample("lift.pnml"), "a.PNPRO"),
             Contains("the inhibitor arc from 'waiting' to 'leave'"));
  CHECK_THAT(refused(sample("lift.pnml"), "a.sn"), Contains("does not write"));
  CHECK_THAT(refused(sample("lift.pnml"), "a.txt"), Contains("which format"));
  CHECK(std::distance(std::filesystem::directory_iterator(sandbox.path()), {}) == 4);

  const std::string copy = sandbox.write("copy.toml", read_file(sample("mail.toml")));
  CHECK_THAT(run_symprove({"convert", copy, "-o", copy}).err, Contains("would be overwritten"));
  CHECK_THAT(run_symprove({"convert", copy, "--to", "pnpro"}).err,
             Contains("cannot express the assumption K <= N"));
  CHECK_THAT(run_symprove({"convert", copy, "--to", "pnml", "--set", "K=1", "--set", "N=2"}).err,
             Contains("cannot express priorities"));
}

}  // namespace
}  // namespace symprove::testing::writing
