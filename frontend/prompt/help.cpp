#include "frontend/prompt/help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

namespace symprove {

const std::vector<Topic>& topics() {
  using enum Topic::Group;
  static const std::vector<Topic> all{
      {Statement, "net", "net \"FILE\"", "load a net: TOML, PNML, PNPRO or .sn",
       "net \"examples/inhibitor.toml\""},
      {Statement, "include", "include \"FILE\"", "read a rule file, once",
       "include \"examples/multiset_laws.rules\""},
      {Statement, "class", "class NAME [ordered | = A + B | = {a, b}]", "declare a class of colours",
       "class R ordered\nclass M = Data + Ack\nclass Flag = {on, off}"},
      {Statement, "parameter", "parameter NAME, ...", "declare a natural number that stays open",
       "parameter k"},
      {Statement, "symbol", "symbol NAME, ...: (CLASS, ...)", "declare an unknown multiset",
       "symbol X, Y: (C, C)"},
      {Statement, "assume", "assume FORMULA", "restrict sizes or symbols from here on", "assume |C| >= 3"},
      {Statement, "let", "let NAME = TERM", "name a term", "let others = @(C) <C - c>"},
      {Statement, "simplify", "simplify TERM", "print a normal form", "simplify @(C) <C - c> . <C - c>"},
      {Statement, "disjoint", "disjoint TERM", "print a term as a weighted sum of disjoint sets",
       "disjoint @(C) <C + c>"},
      {Statement, "size", "size TERM", "print the size of a term, case by case",
       "size @(C, C) <C - c1> & <C - c2>"},
      {Statement, "functions", "functions (SOURCE) -> (TARGET) size NUMBER",
       "list the functions of one constant size", "functions (C) -> (C) size |C| - 1"},
      {Statement, "check", "check NAME: FORMULA", "decide a formula for all sizes and symbols",
       "check symmetric: @(C) <C - c>' == <C - c>"},
      {Statement, "pflow", "pflow NAME: PLACE = TERM, ...", "check a P-flow", "pflow senders: p1 = <c1>"},
      {Statement, "psemiflow", "psemiflow NAME: PLACE = TERM, ...", "check a P-flow with no negative value",
       "psemiflow pairs: p1 = 1"},
      {Statement, "pcsemiflow", "pcsemiflow NAME: PLACE = TERM, ...",
       "check that a set of colours never changes", "pcsemiflow seen: p1 = <c1>"},
      {Statement, "tflow", "tflow NAME: @(CLASS, ...) TRANSITION = TERM, ...", "check a T-flow",
       "tflow idle: @(C) t1 = <c, c>"},
      {Statement, "tsemiflow", "tsemiflow NAME: @(CLASS, ...) TRANSITION = TERM, ...",
       "check a symbolic firing cycle", "tsemiflow cycle: @(C) t1 = <c, c>"},
      {Statement, "tcsemiflow", "tcsemiflow NAME: @(CLASS, ...) TRANSITION = TERM, ...",
       "check that the instances add the colours that they remove", "tcsemiflow round: @(C) t1 = <c, C>"},
      {Statement, "initially", "initially PLACE, ...: FORMULA",
       "let places start in any way that satisfies a formula", "initially p1: |p1| <= 3"},
      {Statement, "invariant", "invariant NAME: FORMULA", "prove a formula of every reachable marking",
       "invariant apart: forall x in C: p2(x) == 0 or p1(x, _) == 0"},
      {Statement, "rule", "rule NAME: LEFT -> RIGHT [if FORMULA]", "prove a rewrite rule, and then use it",
       "rule absorb: ?A & (?A + ?B) -> ?A if ?B >= 0"},
      {Statement, "axiom", "axiom NAME: LEFT -> RIGHT [if FORMULA]", "use a rewrite rule on trust",
       "axiom twice: supp(2*?A) -> supp(?A)"},
      {Statement, "disable", "disable RULE, ...", "switch rules off",
       "rule twice: supp(2*?A) -> supp(?A)\ndisable twice"},
      {Statement, "enable", "enable RULE, ...", "switch rules on again",
       "rule twice: supp(2*?A) -> supp(?A)\ndisable twice\nenable twice"},
      {Statement, "proof", "proof CLAIM",
       "give a claim's steps at once, on indented lines; an empty line ends them",
       "proof disjoint\n  case t1\n    infer\n    rewrite"},

      {Step, "infer", "infer [NUMERAL, ...]", "accept all or some of the rules that 'propose' lists",
       "open disjoint t1\ninfer i, iii"},
      {Step, "rewrite", "rewrite", "use the active and the accepted rules, as far as they go",
       "open disjoint t1\ninfer\nrewrite"},
      {Step, "apply", "apply RULE", "use one rule once, by its name or numeral",
       "open disjoint t1\nrewrite\napply ii"},
      {Step, "lemma", "lemma NAME: FORMULA", "prove a formula from the facts, and make it one",
       "open disjoint t1\nlemma differ: c1 != c2"},
      {Step, "axiom", "axiom NAME: FORMULA", "make a formula a fact on trust",
       "open disjoint t1\naxiom differ: c1 != c2"},
      {Step, "intro", "intro [NAME in CLASS, ...]",
       "name the goal's quantified colours, and suppose its premises",
       "check nonnegative: forall x in C: p2(x) >= 0\nopen nonnegative\nintro y in C"},
      {Step, "split", "split [FORMULA]", "make two cases; or, with no formula, a goal of each conjunct",
       "open disjoint t1\nsplit c1 == c2"},
      {Step, "smt", "smt", "hand the goal to Z3", "open disjoint t1\nsmt"},
      {Step, "auto", "auto", "do what 'symprove prove' would do with the goal", "open disjoint t1\nauto"},

      {Command, "open", "open CLAIM [CASE]", "start or resume the proof of an invariant or a check",
       "open disjoint"},
      {Command, "cases", "cases", "list the cases of the open proof, and how each stands",
       "open disjoint t1\ncases"},
      {Command, "case", "case TRANSITION | initially", "pick a case", "open disjoint\ncase t1"},
      {Command, "show", "show [marking | facts | goal | steps]", "show the case, or one part of it",
       "open disjoint t1\nshow facts"},
      {Command, "propose", "propose", "list the rules that the facts give", "open disjoint t1\npropose"},
      {Command, "why", "why RULE", "say where a rule applies to the goal, or why it does not",
       "open disjoint t1\nwhy ii"},
      {Command, "trace", "trace [RULE]", "show the steps that 'rewrite' would take, or those of one rule",
       "open disjoint t1\ninfer\ntrace ii"},
      {Command, "qed", "qed", "keep the steps as the claim's proof, and decide the claim",
       "open disjoint t1\nauto\nqed"},
      {Command, "abort", "abort", "drop the open proof", "open disjoint\nabort"},
      {Command, "status", "status", "list the claims with their verdicts", "status"},
      {Command, "rules", "rules [RULE]", "list the rules, or show one", "rules"},
      {Command, "undo", "undo [COUNT]", "take back the last inputs that changed something",
       "parameter k\nundo"},
      {Command, "script", "script", "print what 'save' would write", "script"},
      {Command, "save", "save [--force] [FILE]", "write the session as a rule file, and replay it",
       "save session.rules"},
      {Command, "help", "help [WORD]", "list these words, or explain one with an example", "help split"},
      {Command, "quit", "quit", "leave; so does Ctrl-D", "quit"},
  };
  return all;
}

const Topic* find_topic(std::string_view name) {
  const auto found = std::ranges::find(topics(), name, &Topic::name);
  return found == topics().end() ? nullptr : &*found;
}

std::vector<std::string> topic_names() {
  std::vector<std::string> names(topics().size());
  std::ranges::transform(topics(), names.begin(), &Topic::name);
  return names;
}

std::string help_overview() {
  std::string text;
  for (const auto& [group, title] : {std::pair{Topic::Group::Statement, "Statements, as in a rule file"},
                                     std::pair{Topic::Group::Step, "Steps, in a case of an open proof"},
                                     std::pair{Topic::Group::Command, "Commands"}}) {
    text += fmt::format("{}:\n", title);
    for (const Topic& topic : topics()) {
      if (topic.group == group) text += fmt::format("  {:<11} {}\n", topic.name, topic.summary);
    }
  }
  return text + "'help WORD' gives its form and an example. Tab completes names.\n";
}

std::string help_on(std::string_view name, const Location& where) {
  std::string text;
  for (const Topic& topic : topics()) {
    if (topic.name != name) continue;
    text += fmt::format("{}\n  {}{}\n  example:\n", topic.usage,
                        topic.group == Topic::Group::Step ? "in a proof: " : "", topic.summary);
    std::istringstream lines{std::string(topic.example)};
    for (std::string line; std::getline(lines, line);) text += fmt::format("    {}\n", line);
  }
  if (text.empty())
    throw Error(fmt::format("there is no help on '{}'", name), where, suggestion(name, topic_names()));
  return text;
}

}  // namespace symprove
