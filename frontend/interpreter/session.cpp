#include "frontend/interpreter/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/formats/format.hpp"
#include "frontend/formats/text_file.hpp"
#include "frontend/interpreter/read_task.hpp"
#include "frontend/rules/builtin.hpp"
#include "frontend/rules/proof_syntax.hpp"
#include "frontend/rules/rule_statement.hpp"
#include "frontend/syntax/one_line.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

bool lists(const std::vector<fs::path>& files, const fs::path& path) {
  return std::ranges::any_of(files, [&](const fs::path& file) { return is_same_file(file, path); });
}

/// The first file of that name: beside the statement's own file, then in the folders of the search path.
fs::path read_path(Parser& parser, const Statement& statement, std::vector<fs::path> folders) {
  if (parser.peek().kind != Lexeme::Kind::Quoted) parser.fail("a path in double quotes");
  const Lexeme quoted = parser.next();
  parser.expect_end();
  // A path from Windows has backslashes that escape nothing.
  std::string slashed(statement.text.substr(quoted.where.offset - statement.where.offset + 1));
  slashed.erase(std::min(slashed.size(), slashed.find('"')));
  std::ranges::replace(slashed, '\\', '/');
  folders.insert(folders.begin(), fs::path(statement.where.source->path).parent_path());
  for (const fs::path& folder : folders) {
    for (const std::string& name : {quoted.text, slashed}) {
      if (is_there(folder / name)) return folder / name;
    }
  }
  return folders.front() / quoted.text;
}

SwitchTask switches(const Statement& statement, RuleBase& rules) {
  const RuleBase before = rules;
  switch_rules(statement, rules);
  SwitchTask task;
  for (std::size_t i = 0; i < rules.entries().size(); ++i) {
    const RuleBase::Entry& entry = rules.entries()[i];
    if (entry.active != before.entries()[i].active) task.rules.emplace_back(entry.rule->name, entry.active);
  }
  return task;
}

/// Only a rule may take the name of another, and only of one from another file, which it then replaces.
void require_new_claim(const Syntax& name, const std::string& kind, const Task* earlier) {
  if (earlier == nullptr) return;
  const bool replaces = (kind == "rule" || kind == "axiom") && std::holds_alternative<Rule>(earlier->body) &&
                        earlier->where.source->path != name.where.source->path;
  if (replaces) return;
  throw Error(fmt::format("there is already a claim named '{}'", name.text), name.where,
              "the first is at " + earlier->where.to_string());
}

}  // namespace

Session::Session(SessionOptions options)
    : search_path_(std::move(options.search_path)),
      declarations_(std::move(options.load)),
      stated_rules_(builtin_rules()),
      agenda_(stated_rules_) {}

void Session::read_file(const fs::path& path, const Deadline& deadline, const Location& named_at) {
  if (lists(open_files_, path)) {
    std::string chain;
    for (const fs::path& file : open_files_) chain += file.string() + " includes ";
    throw Error("the includes form a cycle", named_at, chain + path.string());
  }
  if (lists(files_, path)) return;
  if (open_files_.size() >= max_include_depth) {
    throw Error(fmt::format("includes may nest at most {} files deep", max_include_depth), named_at);
  }
  const auto source = read_source(path, named_at);
  if (format_of(path)) {
    throw Error(fmt::format("{} is a net, not a rule file", path.string()), named_at,
                fmt::format("a rule file names it: net \"{}\"", path.filename().string()));
  }
  files_.push_back(path);
  open_files_.push_back(path);
  read_text(source, deadline);
  open_files_.pop_back();
}

void Session::read_text(const std::shared_ptr<const Source>& source, const Deadline& deadline) {
  for (const Statement& statement : split_statements(source)) read(statement, deadline);
}

void Session::read(const Statement& statement, const Deadline& deadline) {
  Parser parser(statement.text, statement.where);
  const std::string keyword = parser.peek().text;
  if (parser.peek().kind != Lexeme::Kind::Word || std::ranges::count(statement_keywords(), keyword) == 0) {
    const std::string hint = suggestion(keyword, statement_keywords());
    parser.fail("a statement", hint.empty() ? "to continue the statement above, indent the line" : hint);
  }
  parser.next();
  const Location operand = parser.peek().where;
  if (keyword == "net") {
    declarations_.load(read_path(parser, statement, {}), operand, deadline);
  } else if (keyword == "include") {
    read_file(read_path(parser, statement, search_path_), deadline, operand);
  } else if (keyword == "class") {
    declarations_.read_class(parser);
  } else if (keyword == "parameter") {
    declarations_.read_parameters(parser);
  } else if (keyword == "symbol") {
    declarations_.read_symbols(parser);
  } else if (keyword == "let") {
    declarations_.read_definition(parser);
  } else if (keyword == "assume") {
    declarations_.read_assumption(parser, deadline);
    agenda_.begin_stage();
    require_initial_marking(operand, deadline);
  } else if (keyword == "initially") {
    agenda_.add(read_initially(parser, declarations_.vocabulary(), statement.where), declarations_.setting());
    require_initial_marking(operand, deadline);
  } else if (keyword == "proof") {
    read_script(statement);
  } else {
    read_task(keyword, parser, statement);
  }
}

void Session::read_task(const std::string& keyword, Parser& parser, const Statement& statement) {
  Task task{.kind = keyword, .where = statement.where, .setting = declarations_.setting()};
  const bool is_rule = keyword == "rule" || keyword == "axiom";
  if (is_rule || keyword == "check" || keyword == "invariant" || keyword.ends_with("flow")) {
    const Syntax name = parser.name("a name for the claim");
    if (name.text.empty()) throw Error("a name cannot be empty", name.where);
    require_new_claim(name, keyword, agenda_.find(name.text));
    task.name = name.text;
    parser.expect(":");
  }
  task.text = one_line(statement, parser);
  const Vocabulary& vocabulary = declarations_.vocabulary();
  if (keyword == "check") {
    read_check(parser, vocabulary, task);
  } else if (keyword == "invariant") {
    read_invariant(parser, vocabulary, task);
  } else if (keyword.ends_with("flow")) {
    read_flow(parser, vocabulary, task);
  } else if (keyword == "functions") {
    read_list(parser, vocabulary, task);
  } else if (keyword == "disable" || keyword == "enable") {
    task.body = switches(statement, stated_rules_);
  } else if (is_rule) {
    Signature signature = task.setting.signature();
    Vocabulary own = vocabulary;
    own.signature = &signature;
    task.body = read_rule(statement, own, signature);
    stated_rules_.add(std::get<Rule>(task.body));
    declarations_.set_signature(std::move(signature));
  } else {
    read_query(parser, vocabulary, task);
  }
  agenda_.add(std::move(task));
}

const Task& Session::provable_claim(const Syntax& name) const {
  const Task* claim = agenda_.find(name.text);
  if (claim == nullptr || (claim->kind != "invariant" && claim->kind != "check")) {
    std::vector<std::string> names;
    for (const Task* task : agenda_.tasks()) names.push_back(task->name);
    throw Error(
        fmt::format("there is no invariant or check named '{}' so far", name.text), name.where,
        claim == nullptr ? suggestion(name.text, names) : fmt::format("a {} takes no steps", claim->kind));
  }
  const auto assumed = [](const Setting& s) {
    return s.assumptions.size() + s.signature().assumptions.size();
  };
  if (assumed(claim->setting) != assumed(declarations_.setting())) {
    throw Error(fmt::format("an 'assume' stands between '{}' and its proof", name.text), name.where,
                "state the claim below the assumption, or the proof above it");
  }
  return *claim;
}

void Session::read_script(const Statement& statement) {
  const Syntax name = proof_subject(statement);
  const Task& claim = provable_claim(name);
  const bool invariant = claim.kind == "invariant";
  Setting setting = declarations_.setting();
  Signature signature = setting.signature();
  signature.admit(
      invariant ? std::get<InvariantTask>(claim.body).formula : std::get<CheckTask>(claim.body).formula,
      claim.kind + " " + claim.name);
  Vocabulary own = declarations_.vocabulary();
  own.signature = &signature;
  auto script = std::make_shared<const ProofScript>(read_proof(statement, own, signature, invariant));
  setting.set_signature(std::move(signature));
  agenda_.set_script(name.text, std::move(script), std::move(setting));
}

void Session::require_initial_marking(const Location& where, const Deadline& deadline) const {
  if (agenda_.initially().empty()) return;
  Setting setting = declarations_.setting();
  for (const Initially& each : agenda_.initially()) setting.admit({&each.formula, 1}, "an initial marking");
  if (initially_contradicts(setting.context(nullptr), agenda_.initially(), deadline)) {
    throw Error("no initial marking satisfies the 'initially' statements and the assumptions", where);
  }
}

fs::path Session::file_named_by(const Statement& statement) const {
  Parser parser(statement.text, statement.where);
  if (parser.accept("net")) return read_path(parser, statement, {});
  return parser.accept("include") ? read_path(parser, statement, search_path_) : fs::path();
}

std::vector<fs::path> Session::inputs() const {
  std::vector<fs::path> all = files_;
  if (!declarations_.net_path().empty()) all.push_back(declarations_.net_path());
  return all;
}

}  // namespace symprove
