// symprove's own net files, and the checks that every net passes on loading.
#include <catch2/catch.hpp>

#include "frontend/formats/write.hpp"
#include "tests/formats/support.hpp"

namespace symprove::testing::own {
namespace {

using Catch::Contains;

/// The rest starts on line 7, in the transition t.
std::string file(const std::string& rest, const std::string& first_line = {}) {
  return first_line +
         "\nclasses = { P = {} }\n[places]\nidle = { domain = [\"P\"] }\n[transitions.t]\nvariables = [\"p: "
         "P\", \"q: P\"]\n" +
         rest;
}

std::string refusal(const std::string& text, const LoadOptions& options = {}) {
  return refusal_of(text, NetFormat::Toml, options);
}

TEST_CASE("TOML: every key is read, in the order of the file") {
  const Net net = load_net(sample("mail.toml"), {.sizes = {{"N", 2}, {"K", 1}}});
  CHECK(net.name == "mail");
  CHECK(net.places[1].name == "free");
  CHECK(bag_text(at_fixed_sizes(net).initial(net)[1]) == "1*0 + 1*1 + 1*2");
  CHECK(net.transitions[1].priority == 2);
  CHECK(net.arc(ArcKind::Input, PlaceId(0), TransitionId(1)) ==
        net.arc(ArcKind::Output, PlaceId(0), TransitionId(1)));
  // The one stamp lets any of three staff carry from either of two sites.
  CHECK(state_count(net) == 7);
}

TEST_CASE("TOML: errors point into strings, past escapes and wide characters") {
  CHECK_THAT(refusal(file(R"(in = { idle = "<r>" })")), Contains("net:7:17: error:"));
  CHECK_THAT(refusal(file(R"(in = { idle = "<p> \\ <r>" })")), Contains("net:7:24: error:"));
  CHECK_THAT(refusal(file(R"(in = { idle = '<p> \ <r>' })")), Contains("net:7:23: error:"));
  CHECK_THAT(refusal(file("guard = \"\"\"\np != q \\\n  and r\"\"\"")), Contains("net:9:7: error:"));
  CHECK_THAT(refusal("places = { \"é\" = { initial = \"1 + r\" } }"), Contains("net:1:35: error:"));
  CHECK_THAT(refusal(file(R"(in = { idle = "<p> \ <q>" })")), Contains("single quotes"));
}

TEST_CASE("TOML: unknown keys and names come with a suggestion") {
  CHECK_THAT(refusal(file(R"(gaurd = "p != q")")),
             Contains("net:7:1: error: unknown key 'gaurd'") && Contains("'guard'"));
  CHECK_THAT(refusal(file(R"(out = { idel = "<p>" })")),
             Contains("net:7:9: error: unknown place 'idel'") && Contains("'idle'"));
  CHECK_THAT(refusal("classes = { Proc = {} }\nplaces.a.domain = [\"Prc\"]"),
             Contains("net:2:21: error: unknown class 'Prc'") && Contains("'Proc'"));
  CHECK_THAT(refusal(file("", "parameter = []")), Contains("'parameters'"));
  CHECK_THAT(refusal(file(""), {.sizes = {{"Q", 2}}}), Contains("no class, subclass or parameter 'Q'"));
  CHECK(refusal(file(""), {.sizes = {{"Q", 2}}, .allow_unknown_sizes = true}) == "loaded");
}

TEST_CASE("TOML: declarations that make no sense") {
  const auto with_class = [](const std::string& keys) {
    return refusal("places = {}\nclasses.C = { " + keys + " }");
  };
  CHECK_THAT(with_class("size = 0"), Contains("from 1"));
  CHECK_THAT(with_class("colors = []"), Contains("no colour"));
  CHECK_THAT(with_class(R"(colors = ["a", "a"])"), Contains("declared twice"));
  CHECK_THAT(with_class(R"(colors = ["a"], size = 2)"), Contains("has 1 colours"));
  CHECK_THAT(with_class(R"(subclasses = ["A", "B"], ordered = true)"), Contains("cannot be ordered"));
  CHECK_THAT(with_class("ordered = 1"), Contains("true or false"));
  CHECK_THAT(refusal(file(R"(guard = "|idle| == 0")")), Contains("cannot depend on the marking"));
  CHECK_THAT(refusal(""), Contains("no [places]"));
  std::string key = "a";
  for (int i = 0; i < 100'000; ++i) key += ".a";
  CHECK_THAT(refusal("[" + key + "]"), Contains("nests more than"));
}

TEST_CASE("an arc or a marking that can be negative is refused, with where it is") {
  const std::string arc = R"(out = { idle = "<All - p - q>" })";
  CHECK_THAT(refusal(file(arc)), Contains("net:7:16: error: the arc from 't' to 'idle' can be negative") &&
                                     Contains("|P| = 1, p = P0, q = P0"));
  CHECK(refusal(file(arc + "\nguard = \"p != q\"")) == "loaded");
  const std::string marking = "parameters = [\"K\"]\nplaces.a.initial = \"K - 2\"";
  CHECK_THAT(refusal(marking), Contains("the initial marking of 'a' can be negative"));
  CHECK(refusal("assume = [\"K > 1\"]\n" + marking) == "loaded");
  CHECK(refusal(marking, {.sizes = {{"K", 2}}}) == "loaded");
}

TEST_CASE("assumptions must leave some size") {
  CHECK_THAT(refusal(file("", R"(assume = ["|P| >= 3", "|P| < 3"])")),
             Contains("net:1:23: error: the assumptions contradict"));
  CHECK_THAT(refusal(file("", R"(assume = ["|P| >= 3"])"), {.sizes = {{"P", 2}}}), Contains("P is 2"));
  CHECK_THAT(refusal(file(""), {.sizes = {{"P", 0}}}), Contains("at least 1"));
}

TEST_CASE("a file reads the same however it was saved") {
  const Sandbox sandbox;
  for (const auto& [name, other_name] : std::map<std::string, std::string>{{"mail.toml", "mail.TOML"},
                                                                           {"lift.pnml", "lift.xml"},
                                                                           {"kiosk.PNPRO", "kiosk.pnpro"},
                                                                           {"relay.sn", "relay.SN"}}) {
    std::string latin;
    const std::string clean = read_file(sample(name));
    for (std::size_t i = 0; i < clean.size(); ++i) {
      latin += clean[i] == '\n'     ? "\r\n"
               : clean[i] == '\xC3' ? std::string(1, static_cast<char>(clean[++i] + 0x40))
                                    : clean.substr(i, 1);
    }
    std::string wide = "\xFF\xFE";
    for (const char c : latin) wide += {c, '\0'};
    for (const std::string& bytes : {"\xEF\xBB\xBF" + clean, latin, wide}) {
      CHECK(write_net(load_net(sandbox.write(other_name, bytes)), NetFormat::Toml).text ==
            write_net(load_net(sample(name)), NetFormat::Toml).text);
    }
  }
}

}  // namespace
}  // namespace symprove::testing::own
