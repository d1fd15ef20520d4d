#include "frontend/prompt/work.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontend/formats/format.hpp"
#include "frontend/formats/text_file.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

Statement whole(std::string name, std::string text) {
  return split_statements(std::make_shared<const Source>(Source{std::move(name), std::move(text)})).front();
}

/// A rule may replace one from another file, but the first file and the typed lines are saved as one.
void require_own_name(const Work& work, const Statement& statement) {
  Parser parser(statement.text, statement.where);
  if (work.first_file.empty() || !(parser.accept("rule") || parser.accept("axiom"))) return;
  const Task* earlier = work.session.agenda().find(parser.peek().text);
  if (earlier == nullptr || earlier->where.source->path != work.first_file.string()) return;
  throw Error(fmt::format("there is already a claim named '{}'", earlier->name), parser.peek().where,
              "the first is at " + earlier->where.to_string());
}

}  // namespace

void Work::read(const Statement& statement, std::string above, const Deadline& deadline) {
  require_own_name(*this, statement);
  session.read(statement, deadline);
  transcript.add(statement, std::move(above), session.file_named_by(statement));
}

void Work::start_from(const fs::path& file, const Deadline& deadline) {
  if (format_of(file)) {
    read(whole("<command line>", "net " + path_literal(file)), "", deadline);
    return;
  }
  const std::shared_ptr<const Source> source = read_source(file);
  const std::string& text = source->text;
  const auto next_line = [&](std::size_t offset) {
    return std::min(text.size() - 1, text.find('\n', offset)) + 1;
  };
  std::size_t done = text.starts_with(replay_comment) ? next_line(0) : 0;
  for (const Statement& statement : split_statements(source)) {
    const std::size_t line_start = std::string_view(text).substr(0, statement.where.offset).rfind('\n') + 1;
    read(statement, text.substr(done, line_start - done), deadline);
    done = next_line(statement.where.offset + statement.text.size());
  }
  if (done < text.size()) transcript.add_comments(text.substr(done) + (text.ends_with('\n') ? "" : "\n"));
  first_file = file;
}

void Work::record_proof(const Deadline& deadline) {
  const std::string steps = proof ? proof->text() : "";
  if (!steps.empty()) read(whole("<proof>", steps), "\n", deadline);
  proof.reset();
}

std::string Work::text(const fs::path& folder) const {
  Transcript all = transcript;
  if (const std::string steps = proof ? proof->text() : ""; !steps.empty())
    all.add(whole("<proof>", steps), "\n");
  return all.text(folder);
}

}  // namespace symprove
