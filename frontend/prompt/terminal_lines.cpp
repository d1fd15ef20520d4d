// Lines from a terminal, through libedit. The history is kept in a file from one run to the next.
#include <fmt/format.h>
#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "engine/characters.hpp"
#include "engine/error.hpp"
#include "frontend/prompt/lines.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

/// Empty if no history is to be kept.
fs::path history_file() {
  if (const char* chosen = std::getenv("SYMPROVE_HISTORY")) return chosen;
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state != nullptr && *state != '\0') return fs::path(state) / "symprove/history";
  const char* home = std::getenv("HOME");
  return home != nullptr && *home != '\0' ? fs::path(home) / ".local/state/symprove/history" : fs::path();
}

std::string common_start(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  std::size_t length = first.size();
  for (const std::string& word : words) {
    length =
        std::min(length, static_cast<std::size_t>(std::ranges::mismatch(first, word).in1 - first.begin()));
  }
  while (length > 0 && continues_character(first[length])) --length;
  return first.substr(0, length);
}

class TerminalLines : public Lines {
 public:
  explicit TerminalLines(Completer completer) : completer_(std::move(completer)) {
    std::setlocale(LC_CTYPE, "C.UTF-8");  // or libedit drops every letter beyond ASCII
    editor_.reset(el_init("symprove", stdin, screen_, stderr));
    if (!editor_ || !history_) throw Error("cannot set up the terminal");
    EditLine* editor = editor_.get();
    el_set(editor, EL_CLIENTDATA, this);
    el_set(editor, EL_PROMPT, show_prompt);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, history_.get());
    el_set(editor, EL_ADDFN, "complete", "Complete a name", complete);
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor, nullptr);
    load_history();
  }

  Line read(const std::string& prompt) override {
    prompt_ = prompt;
    int count = 0;
    errno = 0;
    const char* typed = el_gets(editor_.get(), &count);
    if (typed == nullptr) {
      const bool cancelled = count < 0 && errno == EINTR;
      show(cancelled ? "^C\n" : "\n");
      return {cancelled ? Line::Kind::Cancelled : Line::Kind::End};
    }
    std::string text = typed;
    if (text.ends_with('\n')) text.pop_back();
    if (text.find_first_not_of(" \t") != std::string::npos) remember(text);
    return {Line::Kind::Text, text};
  }

  bool ready() override { return false; }

 private:
  static TerminalLines& owner(EditLine* editor) {
    void* data = nullptr;
    el_get(editor, EL_CLIENTDATA, &data);
    return *static_cast<TerminalLines*>(data);
  }

  static char* show_prompt(EditLine* editor) { return owner(editor).prompt_.data(); }

  /// Types what all choices share; if that is nothing, lists them. A tab that starts a line indents it.
  static unsigned char complete(EditLine* editor, int /*key*/) {
    constexpr std::size_t most_listed = 100;
    const LineInfo& line = *el_line(editor);
    const std::string before(line.buffer, line.cursor);
    if (before.find_first_not_of(' ') == std::string::npos) {
      el_insertstr(editor, "  ");
      return CC_REFRESH;
    }
    auto [replaced, choices] = owner(editor).completer_(before);
    if (choices.empty()) return CC_REFRESH_BEEP;
    if (const std::string shared = common_start(choices); shared.size() > replaced) {
      const std::string_view word = std::string_view(before).substr(before.size() - replaced);
      el_deletestr(editor, static_cast<int>(character_count(word)));
      el_insertstr(editor, shared.c_str());
      return CC_REFRESH;
    }
    if (choices.size() == 1) return CC_REFRESH;
    if (choices.size() > most_listed) {
      choices[most_listed] = fmt::format("and {} more", choices.size() - most_listed);
      choices.resize(most_listed + 1);
    }
    owner(editor).show(fmt::format("\n{}\n", fmt::join(choices, "  ")));
    return CC_REDISPLAY;
  }

  void show(const std::string& text) {
    std::fputs(text.c_str(), screen_);
    std::fflush(screen_);
  }

  /// A history that cannot be kept is no reason to stop. A file that is no history is left as it is.
  void load_history() {
    constexpr int remembered = 2000;
    HistEvent event;
    history(history_.get(), &event, H_SETSIZE, remembered);
    history(history_.get(), &event, H_SETUNIQUE, 1);
    std::error_code failure;
    if (!fs::exists(file_, failure) || fs::is_empty(file_, failure)) {
      fs::create_directories(file_.parent_path(), failure);
    } else if (history(history_.get(), &event, H_LOAD, file_.c_str()) < 0) {
      file_.clear();
    }
  }

  void remember(const std::string& text) {
    HistEvent event;
    history(history_.get(), &event, H_ENTER, text.c_str());
    if (!file_.empty()) history(history_.get(), &event, H_SAVE, file_.c_str());
  }

  Completer completer_;
  std::string prompt_;
  fs::path file_ = history_file();
  std::FILE* screen_ = isatty(STDOUT_FILENO) != 0 ? stdout : stderr;
  std::unique_ptr<History, decltype(&history_end)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, decltype(&el_end)> editor_{nullptr, el_end};
};

}  // namespace

std::unique_ptr<Lines> terminal_lines(Completer completer) {
  return std::make_unique<TerminalLines>(std::move(completer));
}

}  // namespace symprove
