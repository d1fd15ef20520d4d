#include "frontend/reports/latex.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <initializer_list>

namespace symprove {
namespace {

constexpr std::string_view kPreamble = "% Written by symprove. Needs \\usepackage{amsmath}.\n";

using Spellings = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// Signs that share a start come longest first. A comparison has spaces round it, and a tuple's bracket not.
const Spellings kSigns{{" <= ", R"( \le )"},
                       {" >= ", R"( \ge )"},
                       {" < ", " < "},
                       {" > ", " > "},
                       {" not in ", R"( \notin )"},
                       {"->", R"(\to )"},
                       {"==", "="},
                       {"!=", R"(\ne )"},
                       {"<", R"(\langle )"},
                       {">", R"(\rangle )"},
                       {"...", R"(\dots )"},
                       {"..", R"(\mathbin{..})"},
                       {".", R"(\circ )"},
                       {"*", R"(\cdot )"},
                       {"&", R"(\cap )"},
                       {"\\", R"(\ominus )"},
                       {"'", R"({}^{\top})"},
                       {"::", "{::}"},
                       {":", R"(\colon )"},
                       {",", R"(,\allowbreak )"},
                       {"|", "{|}"},
                       {"!", "{!}"},
                       {"?", "{?}"},
                       {"$", R"(\$)"}};

const Spellings kWords{{"and", R"(\land )"},       {"or", R"(\lor )"},
                       {"not", R"(\lnot )"},       {"implies", R"(\Rightarrow )"},
                       {"in", R"(\in )"},          {"forall", R"(\forall )"},
                       {"exists", R"(\exists )"},  {"supp", R"(\operatorname{supp})"},
                       {"true", R"(\text{true})"}, {"false", R"(\text{false})"},
                       {"if", R"(\text{ if })"},   {"_", R"(\_)"}};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || c == '_' || byte >= 0x80;
}

/// Removes the longest start of `text` whose characters pass the test, and returns it.
std::string_view take_while(std::string_view& text, bool (*test)(char)) {
  const std::string_view start(text.begin(), std::ranges::find_if_not(text, test));
  text.remove_prefix(start.size());
  return start;
}

/// Likewise for a name in double quotes, which comes back without them.
std::string take_quoted(std::string_view& text) {
  std::string name;
  std::size_t i = 1;
  for (; i < text.size() && text[i] != '"'; ++i) {
    const bool is_escape = text[i] == '\\' && i + 1 < text.size();
    if (is_escape) ++i;
    name += is_escape && text[i] == 'n' ? '\n' : text[i];
  }
  text.remove_prefix(std::min(text.size(), i + 1));
  return name;
}

/// One letter and a number, such as `c1`, gets a subscript.
std::string name_math(std::string_view name) {
  const bool indexed = !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                       std::ranges::all_of(name.substr(1), is_digit);
  if (!indexed) return "\\textit{" + latex_text(name) + "}";
  return name.size() == 1 ? std::string(name) : fmt::format("{}_{{{}}}", name[0], name.substr(1));
}

std::string take_token(std::string_view& text) {
  if (text[0] == '"') return name_math(take_quoted(text));
  if (is_digit(text[0])) return std::string(take_while(text, is_digit));
  if (is_letter(text[0])) {
    const std::string_view word = take_while(text, is_letter);
    const auto* keyword = std::ranges::find(kWords, word, &Spellings::value_type::first);
    return keyword == kWords.end() ? name_math(word) : std::string(keyword->second);
  }
  if (text.starts_with("!^")) {
    text.remove_prefix(2);
    return fmt::format("{{!}}^{{{}}}", take_while(text, [](char c) { return c == '-' || is_digit(c); }));
  }
  for (const auto& [sign, spelling] : kSigns) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return std::string(spelling);
  }
  const std::string_view other = text.substr(0, 1);
  text.remove_prefix(1);
  const bool is_plain = other.find_first_of(" +-=()[]@") == 0;
  return is_plain ? std::string(other) : "\\text{" + latex_text(other) + "}";
}

std::string phrase_latex(const Phrase& phrase) {
  std::string latex;
  for (const Span& span : phrase) {
    latex += span.is_term ? "\\(" + latex_math(span.text) + "\\)" : latex_text(span.text);
  }
  return latex;
}

/// LaTeX's lists nest only four deep, and proofs go deeper.
std::string indented(std::size_t depth, const std::string& latex) {
  return fmt::format("{{\\leftskip={}em \\hangindent=1em {}\\par}}\n", depth, latex);
}

std::string outline_latex(const std::vector<Outline>& lines, std::size_t depth) {
  std::string latex;
  for (const Outline& line : lines) {
    latex += indented(depth, phrase_latex(line.phrase)) + outline_latex(line.details, depth + 1);
  }
  return latex;
}

template <typename Id>
std::string functions_latex(const Net& net, const std::map<Id, std::string>& functions) {
  std::string latex = "\\[\\begin{array}{l@{\\quad}l}\n";
  for (const auto& [id, function] : functions) {
    latex += fmt::format("  {} & {} \\\\\n", name_math(net[id].name), latex_math(function));
  }
  return latex + "\\end{array}\\]\n";
}

/// The whole marking at the start, and after that the places that change.
std::string run_latex(const Net& net, const std::vector<RunStep>& run) {
  std::string latex;
  for (const RunStep& step : run) {
    latex += indented(1, phrase_latex(step.caption));
    for (const PlaceTokens& held : step.places) {
      if (step.transition && held.added.empty() && held.removed.empty()) continue;
      latex +=
          indented(2, fmt::format("\\({} = {}\\)", name_math(net[held.place].name), latex_math(held.tokens)));
    }
  }
  return latex;
}

std::string section_latex(const Section& section, const Net* net) {
  std::string latex = "\n\\medskip\\textbf{" + latex_text(section.name) + "}";
  if (!section.kind.empty()) latex += " (" + latex_text(section.kind) + ")";
  if (!section.verdict.empty()) latex += ": \\emph{" + latex_text(section.verdict) + "}";
  latex += "\n";
  if (!section.places.empty()) latex += functions_latex(*net, section.places);
  if (!section.transitions.empty()) latex += functions_latex(*net, section.transitions);
  latex += "\\par\n";
  for (const Phrase& remark : section.remarks) latex += indented(1, phrase_latex(remark));
  if (!section.run.empty()) latex += run_latex(*net, section.run);
  if (!section.proof.empty()) latex += indented(1, "\\emph{Proof.}") + outline_latex(section.proof, 2);
  return latex;
}

std::string matrix_latex(const Net& net, const NetSummary& summary, std::string_view name,
                         Expr IncidenceEntry::*part) {
  std::string latex = fmt::format("\\[\\begin{{array}}{{l|{}}}\n  {}",
                                  std::string(std::max<std::size_t>(1, net.transitions.size()), 'c'), name);
  for (const Transition& transition : net.transitions) latex += " & " + name_math(transition.name);
  latex += " \\\\ \\hline\n";
  for (const PlaceId place : net.place_ids()) {
    latex += "  " + name_math(net[place].name);
    for (const TransitionId t : net.transition_ids()) {
      const std::vector<IncidenceEntry>& column = summary.columns[index_of(t)];
      const auto entry = std::ranges::find(column, place, &IncidenceEntry::place);
      latex += " & ";
      latex +=
          entry == column.end() ? "0" : latex_math(to_text(net.signature, *entry.*part, net[t].argument()));
    }
    latex += " \\\\\n";
  }
  return latex + "\\end{array}\\]\n";
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string latex;
  for (const char c : text) {
    switch (c) {
      case '#':
      case '$':
      case '%':
      case '&':
      case '_':
      case '{':
      case '}': latex += {'\\', c}; break;
      case '\\': latex += "\\textbackslash{}"; break;
      case '^': latex += "\\textasciicircum{}"; break;
      case '~': latex += "\\textasciitilde{}"; break;
      case '<': latex += "\\textless{}"; break;
      case '>': latex += "\\textgreater{}"; break;
      case '|': latex += "\\textbar{}"; break;
      case '`': latex += "\\textasciigrave{}"; break;
      case '"': latex += "\\texttt{\\char34}"; break;
      case '-':
      case '\'':
        latex += latex.ends_with(c) ? std::string{'{', '}', c} : std::string{c};
        break;  // no ligature
      default: latex += std::iscntrl(static_cast<unsigned char>(c)) != 0 ? ' ' : c;
    }
  }
  return latex;
}

std::string latex_math(std::string_view term) {
  std::string latex;
  while (!term.empty()) {
    const std::string token = take_token(term);
    latex += token.substr(latex.ends_with(' ') && token.starts_with(' ') ? 1 : 0);
  }
  return latex.erase(latex.find_last_not_of(' ') + 1);
}

std::string to_latex(const Document& document) {
  std::string latex =
      fmt::format("{}\\begin{{flushleft}}\n\\textbf{{{}}}\\par\n", kPreamble, latex_text(document.title));
  for (const Phrase& phrase : document.summary) latex += phrase_latex(phrase) + "\\par\n";
  for (const Section& section : document.sections) latex += section_latex(section, document.net);
  return latex + "\\end{flushleft}\n";
}

std::string matrices_latex(const Net& net, const NetSummary& summary) {
  std::string latex = std::string(kPreamble) + matrix_latex(net, summary, "H", &IncidenceEntry::change) +
                      matrix_latex(net, summary, "H^{+}", &IncidenceEntry::added) +
                      matrix_latex(net, summary, "H^{-}", &IncidenceEntry::removed);
  for (const Transition& transition : net.transitions) {
    if (transition.guard.is(Op::True)) continue;
    latex += fmt::format("The column of \\({}\\) holds where \\({}\\).\n", name_math(transition.name),
                         latex_math(to_text(net.signature, transition.guard, transition.argument())));
  }
  return latex;
}

}  // namespace symprove
