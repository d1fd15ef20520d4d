// The one interpreter, behind rule files, the prompt and the library. Reading and settling are apart, so that
// a slip in the last line of a file is reported before any time goes into proofs.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "frontend/interpreter/agenda.hpp"
#include "frontend/interpreter/declarations.hpp"
#include "frontend/syntax/statements.hpp"

namespace symprove {

constexpr std::size_t max_include_depth = 64;

struct SessionOptions {
  LoadOptions load;
  /// Where `include` looks after the including file's own folder.
  std::vector<std::filesystem::path> search_path;
};

/// A value: copy it to undo. After an Error, go back to a copy.
class Session {
 public:
  explicit Session(SessionOptions options = {});

  /// These declare and type, and prove nothing. Paths are relative to the folder of the source's path.
  void read_file(const std::filesystem::path& path, const Deadline& deadline = {},
                 const Location& named_at = {});
  void read_text(const std::shared_ptr<const Source>& source, const Deadline& deadline = {});
  void read(const Statement& statement, const Deadline& deadline = {});
  /// Decides what has been read and is still open, and passes on each new result.
  void settle(const ProverOptions& options, const ResultSink& sink = {}) { agenda_.settle(options, sink); }

  /// The names, the net and the assumptions after the last statement.
  const Declarations& declarations() const { return declarations_; }
  /// The claims, their results, the `initially` statements and the rules.
  const Agenda& agenda() const { return agenda_; }
  /// The invariant or check that a proof would now be for. Throws Error if there is none that can take one.
  const Task& provable_claim(const Syntax& name) const;
  /// The rule files and the net that were read.
  std::vector<std::filesystem::path> inputs() const;
  /// The file that a `net` or an `include` statement means; empty for any other statement.
  std::filesystem::path file_named_by(const Statement& statement) const;

 private:
  void read_task(const std::string& keyword, Parser& parser, const Statement& statement);
  void read_script(const Statement& statement);
  void require_initial_marking(const Location& where, const Deadline& deadline) const;

  std::vector<std::filesystem::path> search_path_;
  Declarations declarations_;
  RuleBase stated_rules_;  // proved or not: the names that `disable` and `enable` accept
  Agenda agenda_;
  std::vector<std::filesystem::path> files_;
  std::vector<std::filesystem::path> open_files_;  // the chain of includes
};

}  // namespace symprove
