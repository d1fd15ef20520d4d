// A term is respelt sign by sign, and not parsed, since reports also hold terms that are cut short. The one
// thing that needs context is whether `<` and `>` compare or enclose: `<` opens a tuple where an operand is
// due, and `>` closes one if that is the innermost open bracket.
#include "frontend/reports/latex_math.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

#include "engine/characters.hpp"

namespace symprove {
namespace {

struct Sign {
  std::string_view text;
  std::string_view latex;
  bool ends_operand = false;
};

/// Those that share a start come longest first.
constexpr std::array signs{Sign{"<=", R"(\le )"},
                           Sign{">=", R"(\ge )"},
                           Sign{"->", R"(\to )"},
                           Sign{"==", "="},
                           Sign{"!=", R"(\ne )"},
                           Sign{"...", R"(\dots )", true},
                           Sign{"..", R"(\mathbin{..})"},
                           Sign{".", R"(\circ )"},
                           Sign{"*", R"(\cdot )"},
                           Sign{"&", R"(\cap )"},
                           Sign{"\\", R"(\ominus )"},
                           Sign{"'", R"({}^{\top})", true},
                           Sign{"::", "{::}"},
                           Sign{":", R"(\colon )"},
                           Sign{",", R"(,\allowbreak )"},
                           Sign{"!", "{!}"},
                           Sign{"?", "{?}"},
                           Sign{"$", R"(\$)"},
                           Sign{"not in ", R"(\notin )"}};

constexpr std::array keyword_signs{Sign{"and", R"(\land )"},
                                   Sign{"or", R"(\lor )"},
                                   Sign{"not", R"(\lnot )"},
                                   Sign{"implies", R"(\Rightarrow )"},
                                   Sign{"in", R"(\in )"},
                                   Sign{"forall", R"(\forall )"},
                                   Sign{"exists", R"(\exists )"},
                                   Sign{"supp", R"(\operatorname{supp})"},
                                   Sign{"true", R"(\text{true})", true},
                                   Sign{"false", R"(\text{false})", true},
                                   Sign{"if", R"(\text{ if })"},
                                   Sign{"_", R"(\_)", true}};

bool is_name_character(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || c == '_' || byte >= 0x80;
}

class MathWriter {
 public:
  explicit MathWriter(std::string_view term) : rest_(term) {}

  std::string write() {
    while (!rest_.empty()) {
      if (take(" ")) {
        if (!latex_.ends_with(' ')) latex_ += ' ';
      } else if (!tuple_bracket() && !shift() && !sign() && !name_or_number() && !bracket()) {
        const std::string other(1, next());
        put(other.find_first_of("+-=<>@") == 0 ? other : "\\text{" + latex_text(other) + "}", false);
      }
    }
    return latex_.erase(latex_.find_last_not_of(' ') + 1);
  }

 private:
  enum class Bracket : std::uint8_t { Tuple, Prefix, Other };

  char next() {
    const char c = rest_.front();
    rest_.remove_prefix(1);
    return c;
  }

  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::string_view take_while(bool (*test)(char)) {
    const std::string_view start(rest_.begin(), std::ranges::find_if_not(rest_, test));
    rest_.remove_prefix(start.size());
    return start;
  }

  bool put(std::string_view latex, bool ends_operand) {
    latex_ += latex;
    after_operand_ = ends_operand;
    return true;
  }

  bool open(Bracket kind, std::string_view latex) {
    open_.push_back(kind);
    return put(latex, false);
  }

  bool close(std::string_view latex) {
    const bool was_prefix = !open_.empty() && open_.back() == Bracket::Prefix;
    if (!open_.empty()) open_.pop_back();
    return put(latex, !was_prefix);
  }

  bool tuple_bracket() {
    if (!after_operand_ && take("<")) return open(Bracket::Tuple, "\\langle ");
    return !open_.empty() && open_.back() == Bracket::Tuple && take(">") && close("\\rangle ");
  }

  /// A filter and a stated source are prefixes: their operand is still to come.
  bool bracket() {
    if (take("@(")) return open(Bracket::Prefix, "@(");
    if (take("[")) return open(after_operand_ ? Bracket::Other : Bracket::Prefix, "[");
    if (take("(")) return open(Bracket::Other, "(");
    if (take("|")) return after_operand_ ? close("\\rvert ") : open(Bracket::Other, "\\lvert ");
    return (take("]") && close("]")) || (take(")") && close(")"));
  }

  bool shift() {
    if (!take("!^")) return false;
    return put(fmt::format("{{!}}^{{{}}}", take_while([](char c) { return c == '-' || is_digit(c); })),
               false);
  }

  bool sign() {
    const auto* found = std::ranges::find_if(signs, [&](const Sign& s) { return rest_.starts_with(s.text); });
    return found != signs.end() && take(found->text) && put(found->latex, found->ends_operand);
  }

  std::string rest_of_quoted() {
    std::string name;
    while (!rest_.empty() && !take("\"")) {
      name += take("\\n") ? '\n' : take("\\\"") ? '"' : take("\\\\") ? '\\' : next();
    }
    return name;
  }

  bool name_or_number() {
    const std::string gap = after_operand_ ? "\\;" : "";
    if (take("\"")) return put(gap + latex_name(rest_of_quoted()), true);
    if (is_digit(rest_.front())) return put(gap + std::string(take_while(is_digit)), true);
    const std::string_view word = take_while(is_name_character);
    const auto* keyword = std::ranges::find(keyword_signs, word, &Sign::text);
    if (keyword != keyword_signs.end()) return put(keyword->latex, keyword->ends_operand);
    return !word.empty() && put(gap + latex_name(word), true);
  }

  std::string_view rest_;
  std::string latex_;
  std::vector<Bracket> open_;
  bool after_operand_ = false;
};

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

std::string latex_name(std::string_view name) {
  const bool indexed = !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                       std::ranges::all_of(name.substr(1), is_digit);
  if (!indexed) return "\\textit{" + latex_text(name) + "}";
  return name.size() == 1 ? std::string(name) : fmt::format("{}_{{{}}}", name[0], name.substr(1));
}

std::string latex_math(std::string_view term) { return MathWriter(term).write(); }

}  // namespace symprove
