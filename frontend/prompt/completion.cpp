#include "frontend/prompt/completion.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "frontend/formats/text_file.hpp"
#include "frontend/interpreter/net_functions.hpp"
#include "frontend/prompt/help.hpp"
#include "frontend/prompt/input.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

Completion choose(std::string_view typed, const Names& candidates) {
  std::set<std::string> choices;
  for (const std::string& name : candidates) {
    if (name.starts_with(typed) || name.starts_with('"' + std::string(typed))) choices.insert(name);
  }
  return {typed.size(), {choices.begin(), choices.end()}};
}

Names spelled(Names names) {
  for (std::string& name : names) name = symprove::quoted(name);
  return names;
}

/// `typed` is the path so far, with its opening quote if it has one.
Completion complete_path(std::string_view typed) {
  const fs::path folder = fs::path(typed.substr(typed.starts_with('"') ? 1 : 0)).remove_filename();
  Names paths;
  std::error_code failure;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    std::string literal = path_literal(folder / entry->path().filename());
    std::error_code ignored;
    if (entry->is_directory(ignored)) literal.back() = '/';
    paths.push_back(literal);
  }
  return choose(typed, paths);
}

Names claims(const Work& work) {
  Names names;
  for (const Task* task : work.session.agenda().tasks()) {
    if (task->kind == "invariant" || task->kind == "check") names.push_back(task->name);
  }
  return spelled(names);
}

Names transitions(const Work& work) {
  Names names;
  for (const Transition& each : work.session.declarations().setting().net->transitions)
    names.push_back(each.name);
  return spelled(names);
}

Names labels(const Work& work) {
  constexpr double patience = 2;
  Names names;
  if (!work.proof || !work.proof->has_case()) return names;
  try {
    for (const InferredRule& rule : work.proof->state().proposals(Deadline().within(patience)))
      names.push_back(rule.label);
  } catch (const Undecided&) {
    return {};
  }
  return spelled(names);
}

Names joined(Names names, const Names& more) {
  names.insert(names.end(), more.begin(), more.end());
  return names;
}

Names term_words(const Work& work) {
  const Vocabulary vocabulary = work.proof && work.proof->has_case()
                                    ? work.proof->vocabulary()
                                    : work.session.declarations().vocabulary();
  const Signature& signature = *vocabulary.signature;
  Names names(signature.other_names.begin(), signature.other_names.end());
  for (const auto& [name, value] : vocabulary.values) names.push_back(name);
  for (const SizeVariable& size : signature.sizes) names.push_back(size.name);
  for (const ColorClass& each : signature.classes) {
    names.push_back(each.name);
    for (const Member& member : *each.members) names.push_back(member.name);
    for (const Subclass& subclass : each.subclasses) names.push_back(subclass.name);
  }
  names = joined(spelled(names), {"All", "supp", "forall", "exists", "implies", "true", "false"});
  if (vocabulary.net == nullptr) return names;
  return joined(joined(joined(names, {"enabled"}), net_function_names()), transitions(work));
}

Names candidates(const Work& work, std::string_view before_word) {
  const std::string keyword = first_word(before_word);
  const std::size_t operands = before_word.find(keyword) + keyword.size();
  const bool is_first_operand = before_word.find_first_not_of(' ', operands) == std::string_view::npos;
  const auto is = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, keyword) > 0;
  };
  if (keyword.empty() && is_first_operand) return topic_names();
  if (is({"help"})) return topic_names();
  if (is({"show"})) return {"marking", "facts", "goal", "steps"};
  if (is({"open", "proof"}) && is_first_operand) return claims(work);
  if (is({"open", "case"})) return joined(transitions(work), {"initially"});
  if (is({"infer"})) return labels(work);
  const Names rules = spelled(work.session.agenda().rules().names());
  if (is({"apply", "why", "trace"})) return joined(rules, labels(work));
  return is({"rules", "enable", "disable"}) ? rules : term_words(work);
}

}  // namespace

Completion complete(const Work& work, std::string_view before_cursor) {
  const std::string keyword = first_word(before_cursor);
  const bool takes_path = keyword == "net" || keyword == "include" || keyword == "save";
  std::size_t start = before_cursor.size();
  if (std::ranges::count(before_cursor, '"') % 2 == 1) {
    start = before_cursor.rfind('"');
  } else {
    const auto in_word = [&](unsigned char c) {
      return takes_path ? c != ' ' : std::isalnum(c) != 0 || c == '_' || c >= 0x80;
    };
    while (start > 0 && in_word(static_cast<unsigned char>(before_cursor[start - 1]))) --start;
  }
  const std::string_view before_word = before_cursor.substr(0, start);
  if (takes_path && !first_word(before_word).empty()) return complete_path(before_cursor.substr(start));
  return choose(before_cursor.substr(start), candidates(work, before_word));
}

}  // namespace symprove
