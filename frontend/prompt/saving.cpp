#include "frontend/prompt/saving.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "frontend/formats/format.hpp"
#include "frontend/formats/text_file.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_=./").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (std::ranges::all_of(word, plain)) return word;
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? "'\\''" : c == '\n' ? "'$'\\n''" : std::string(1, c);
  return text + "'";
}

}  // namespace

std::string Saver::replay_command(const fs::path& file) const {
  std::string command = "symprove prove " + shell_word(file.string());
  for (const std::string& flag : flags_) command += " " + shell_word(flag);
  return command;
}

void Saver::require_expendable(const fs::path& file, const Location& where) const {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return;
  const auto ours =
      std::ranges::find_if(written_, [&](const auto& entry) { return is_same_file(entry.first, file); });
  if (ours != written_.end() && ours->second == read_source(file, where)->text) return;
  throw Error(fmt::format("{} {}", file.string(),
                          ours == written_.end() ? "already exists" : "has changed since it was saved"),
              where, "to overwrite it: save --force " + path_literal(file));
}

void Saver::save(const Work& work, const fs::path& file, bool force, const Location& where) {
  if (format_of(file)) {
    throw Error(fmt::format("{} would be taken for a net", file.string()), where, "end the name in .rules");
  }
  for (const fs::path& input : work.session.inputs()) {
    if (!is_same_file(input, file)) continue;
    throw Error(fmt::format("the session reads {}, so it cannot be saved there", file.string()), where);
  }
  if (!force) require_expendable(file, where);
  std::string text =
      fmt::format("{}{}\n{}", replay_comment, replay_command(file.filename()), work.text(file.parent_path()));
  write_file(file, text);
  std::erase_if(written_, [&](const auto& entry) { return is_same_file(entry.first, file); });
  written_[file] = std::move(text);
  latest_ = file;
}

std::vector<std::string> replay_differences(Work work, const fs::path& file,
                                            const SessionOptions& session_options,
                                            const ProverOptions& options) {
  work.record_proof(options.deadline);
  work.session.settle(options);
  Session replayed(session_options);
  replayed.read_file(file, options.deadline);
  replayed.settle(options);
  options.deadline.check();

  std::map<std::string, std::pair<Verdict, Verdict>> verdicts;
  for (const Result& result : work.session.agenda().results()) verdicts[result.name].first = result.verdict();
  for (const Result& result : replayed.agenda().results()) verdicts[result.name].second = result.verdict();
  std::vector<std::string> differences;
  for (const auto& [name, pair] : verdicts) {
    if (name.empty() || pair.first == pair.second) continue;
    differences.push_back(fmt::format("{} is {} here, and {} in the file", symprove::quoted(name),
                                      to_text(pair.first), to_text(pair.second)));
  }
  return differences;
}

}  // namespace symprove
