// All that the user has done at the prompt, as one value. An input works on a copy, which takes the place of
// the original only if all goes well. So an error loses nothing, and undoing is going back to an older copy.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "frontend/interpreter/session.hpp"
#include "frontend/prompt/open_proof.hpp"
#include "frontend/prompt/transcript.hpp"

namespace symprove {

/// How a saved file starts. The command that replays it follows.
inline constexpr std::string_view replay_comment = "# Replay with: ";

struct Work {
  Session session;
  Transcript transcript;
  std::optional<OpenProof> proof;
  std::filesystem::path first_file;  ///< The rule file whose statements the transcript starts with.

  /// The next three read and record, and settle nothing. They throw Error.
  void read(const Statement& statement, std::string above, const Deadline& deadline);
  /// Takes in the statements of a rule file, with its comments, or loads a net.
  void start_from(const std::filesystem::path& file, const Deadline& deadline);
  /// Closes the open proof, if there is one, and makes its steps a `proof` statement.
  void record_proof(const Deadline& deadline);

  /// The rule file, for that folder, with the steps of the open proof.
  std::string text(const std::filesystem::path& folder) const;
};

}  // namespace symprove
