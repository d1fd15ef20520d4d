// `--html` and `--latex`, run as a user runs them. The tests that need Chromium or pdflatex say so and pass
// where that program is not installed.
#include <unistd.h>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "frontend/reports/latex_math.hpp"
#include "tests/support/sandbox.hpp"

namespace symprove::testing {
namespace {

using Catch::Contains;

bool is_installed(const std::string& program) {
  const bool found = run_program({"sh", "-c", "command -v " + program}).status == 0;
  if (!found) WARN(program << " is not installed, so its checks are skipped");
  return found;
}

/// Has Chromium load the page and run the body of a function. Returns the JSON that the function returns.
nlohmann::json in_browser(const Sandbox& sandbox, const std::string& page, const std::string& script) {
  const std::string probe =
      "<script>document.documentElement.textContent = 'RESULT ' + encodeURIComponent("
      "JSON.stringify((() => {" +
      script + "})())) + ' END';</script>";
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--user-data-dir=" + (sandbox.path() / "profile").string(),
                                   "--dump-dom"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  command.push_back("file://" + sandbox.write("probed.html", read_file(page) + probe));
  const std::string dom = run_program(command).out;
  const std::size_t end = dom.rfind(" END");
  REQUIRE(end != std::string::npos);
  std::string json;
  for (std::size_t i = dom.find("RESULT ") + 7; i < end; i += dom[i] == '%' ? 3U : 1U) {
    json += dom[i] == '%' ? static_cast<char>(std::stoi(dom.substr(i + 1, 2), nullptr, 16)) : dom[i];
  }
  return nlohmann::json::parse(json);
}

void check_typesets(const Sandbox& sandbox, const std::string& latex) {
  sandbox.write("paper.tex", "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n" + latex +
                                 "\\end{document}\n");
  const Finished run = run_program({"pdflatex", "-halt-on-error", "-interaction=nonstopmode",
                                    "-no-shell-escape", "-draftmode", "paper.tex"},
                                   {}, sandbox.path());
  INFO(run.out);
  CHECK(run.status == 0);
}

/// Every kind of name holds the signs that mean something to one of the formats.
struct AwkwardNames {
  const std::string odd = R"(</script><b id=x>&lt;]]>--|"\input{%}$#^~_';)";
  const std::string in_rules = R"(</script><b id=x>&lt;]]>--|\"\\input{%}$#^~_';)";
  Sandbox sandbox;
  std::string net = sandbox.write("net.toml", with_names(R"(
name = "N@"
parameters = ["K@"]
[classes]
"C@" = {}
"F@" = { colors = ["on@", "off"] }
[places]
"p@" = { domain = ["C@", "F@"], initial = '''<All, "on@">''' }
"q@" = { domain = ["C@"] }
[transitions."t@"]
variables = ['''"x@": "C@"''']
in = { "p@" = '''<"x@", "on@">''' }
out = { "q@" = '''<"x@">''' }
)"));
  std::string rules = sandbox.write("net.rules", with_names(R"(net "net.toml"
psemiflow "flow@": "p@" = <$1>, "q@" = <$1>
invariant "true@": |"p@"| + |"q@"| <= |"C@"| + "K@" and (forall x in "C@": "p@"(x, _) * 1 + "q@"(x) <= 1)
invariant "false@": |"q@"| <= 1
)"));

  std::string with_names(const std::string& text) const {
    std::string result;
    for (const char c : text) result += c == '@' ? in_rules : std::string(1, c);
    return result;
  }
  std::string path(const std::string& name) const { return (sandbox.path() / name).string(); }
};

}  // namespace

TEST_CASE("the page holds the drawing, the verdicts and the proofs, and loads nothing") {
  const Sandbox sandbox;
  const std::string page = (sandbox.path() / "page.html").string();
  const Finished run = run_symprove({"prove", "examples/inhibitor.rules", "--html", page});
  CHECK(run.status == 0);
  CHECK(run.out == run_symprove({"prove", "examples/inhibitor.rules"}).out);
  const std::string html = read_file(page);
  CHECK_THAT(html, Contains("<svg") && Contains(">proved<") && Contains("<summary>Proof</summary>"));
  CHECK_THAT(html, !Contains("src=") && !Contains("href=") && !Contains("url(") && !Contains("@import"));
}

TEST_CASE("without Graphviz the page is written, and says what is missing") {
  const Sandbox sandbox;
  const std::string page = (sandbox.path() / "page.html").string();
  const Finished run = run_program({"env", "PATH=" + sandbox.path().string(), symprove_binary().string(),
                                    "flows", "examples/ordered.toml", "--html", page});
  CHECK(run.status == 0);
  CHECK_THAT(run.err, Contains("Graphviz is missing"));
  CHECK_THAT(read_file(page), Contains("Graphviz is missing") && Contains("flow_1") && !Contains("<svg"));
}

TEST_CASE_METHOD(AwkwardNames, "a report never replaces an input, and clashing flags are refused") {
  const std::string before = read_file(net);
  CHECK(run_symprove({"prove", rules, "--html", net}).status == 2);
  CHECK(run_symprove({"flows", net, "--html", net}).status == 2);
  CHECK(read_file(net) == before);
  CHECK_THAT(run_symprove({"flows", net, "--html", path("no/page.html")}).err, Contains("no such folder"));
  CHECK(run_symprove({"info", net, "--json", "--latex"}).status == 2);
}

TEST_CASE_METHOD(AwkwardNames,
                 "in a browser, flows are marked, keys step through a run, and names stay text") {
  if (!is_installed("chromium")) return;
  REQUIRE(run_symprove({"prove", rules, "--html", path("page.html")}).status == 1);
  const nlohmann::json seen = in_browser(sandbox, path("page.html"), R"js(
    const each = (selector, get) => [...document.querySelectorAll(selector)].map(get);
    const marks = () => each('#net [data-mark]', node => node.id + ' ' + node.dataset.mark);
    const counts = () => each('.badge', badge => badge.textContent);
    const [flow, , refuted] = document.querySelectorAll('section');
    const press = key => refuted.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    flow.dispatchEvent(new FocusEvent('focusin'));
    const flowMarks = marks();
    const steps = ['Home', 'ArrowRight', 'End', 'ArrowRight', 'ArrowLeft'].map(key => (press(key), counts()));
    return {flowMarks, steps, stepMarks: marks(), names: each('.name', name => name.textContent),
            drawn: document.querySelector('#transition-0 text').textContent, injected: each('#x', () => 1)};)js");
  using Texts = std::vector<std::string>;
  CHECK(seen["flowMarks"].get<Texts>() == Texts{"place-0 flow", "place-1 flow"});
  CHECK(seen["steps"].get<std::vector<Texts>>() ==
        std::vector<Texts>{{"2"}, {"1", "1"}, {"2"}, {"2"}, {"1", "1"}});
  CHECK_THAT(seen["stepMarks"].get<Texts>(),
             Catch::UnorderedEquals(Texts{"place-0 changed", "place-1 changed", "transition-0 fired"}));
  CHECK(seen["names"].get<Texts>() == Texts{"flow" + odd, "true" + odd, "false" + odd});
  CHECK(seen["drawn"] == "t" + odd);
  CHECK(seen["injected"].empty());
}

TEST_CASE_METHOD(AwkwardNames, "names stay text in HTML and DOT") {
  REQUIRE(run_symprove({"flows", net, "--semi", "--html", path("page.html")}).status == 0);
  CHECK_THAT(read_file(path("page.html")),
             Contains("&lt;/script&gt;&lt;b id=x&gt;&amp;lt;") && !Contains("<b id"));
  REQUIRE(run_symprove({"convert", net, "-o", path("net.dot")}).status == 0);
  const Finished drawn = run_program({"dot", "-Tjson", path("net.dot")});
  const nlohmann::json nodes = nlohmann::json::parse(drawn.out)["objects"];
  REQUIRE(nodes.size() == 3);
  CHECK(nodes[2]["_ldraw_"].back()["text"] == "t" + odd);
}

TEST_CASE_METHOD(AwkwardNames, "names stay text in JSON and XML") {
  const auto report = [](const std::vector<std::string>& arguments) {
    return nlohmann::json::parse(run_symprove(arguments).out);
  };
  const nlohmann::json results = report({"prove", rules, "--json"})["results"];
  CHECK(results[2]["name"] == "false" + odd);
  CHECK(results[2]["trace"][0]["node"] == "t" + odd);
  CHECK(report({"info", net, "--json"})["classes"][1]["colors"][0] == "on" + odd);
  for (const std::string& file : {path("copy.pnml"), path("copy.PNPRO")}) {
    INFO(file);
    REQUIRE(run_symprove({"convert", net, "--set", "C" + odd + "=2", "--set", "K" + odd + "=1", "-o", file})
                .status == 0);
    CHECK_THAT(read_file(file), !Contains("<b id"));
    CHECK(report({"explore", file, "--json"})["states"] == 4);
  }
}

TEST_CASE_METHOD(AwkwardNames, "names stay text in SMT-LIB") {
  sandbox.write("net.rules", with_names(R"(net "net.toml"
symbol "Z@": ("C@")
check "count@": (forall x in "C@": "Z@"(x) <= 1) implies |"Z@"| <= |"C@"| + "K@"
)"));
  REQUIRE(run_symprove({"prove", rules, "--certificate", path("proofs")}).status == 0);
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(path("proofs"))) {
    CHECK(run_program({"cvc5", entry.path().string()}).out == "unsat\n");
    ++files;
  }
  CHECK(files > 0);
}

TEST_CASE_METHOD(AwkwardNames, "names stay text in LaTeX") {
  const std::string latex = run_symprove({"prove", rules, "--latex"}).out +
                            run_symprove({"flows", net, "--semi", "--latex"}).out +
                            run_symprove({"info", net, "--latex"}).out;
  CHECK_THAT(latex,
             Contains(R"(\textbackslash{}input\{\%\}\$\#)") && Contains("H^{+}") && !Contains("\\input"));
  if (is_installed("pdflatex")) check_typesets(sandbox, latex);
}

TEST_CASE("LaTeX tells tuples from comparisons, however they are spaced") {
  CHECK(latex_math("<c1,c2><=2*<C>") ==
        R"(\langle c_{1},\allowbreak c_{2}\rangle \le 2\cdot \langle C\rangle)");
  CHECK(latex_math("|p|<K") == R"(\lvert p\rvert <K)");
  CHECK(latex_math("<a>==0") == R"(\langle a\rangle =0)");
  CHECK(latex_math("@(C)[x>y]<!^-1 c>") == R"(@(C)[x>y]\langle {!}^{-1} c\rangle)");
  CHECK(latex_math("F[x not in A] < 1") == R"(F[x \notin A] < 1)");
  CHECK(latex_math(R"("a<b" \ idle_2')") == R"(\textit{a\textless{}b} \ominus \textit{idle\_2}{}^{\top})");
}

}  // namespace symprove::testing
