#include "tests/support/scripts.hpp"

#include "tests/support/sandbox.hpp"

namespace symprove::testing {

Session read_rules(const std::string& text, const SessionOptions& options) {
  Session session(options);
  session.read_text(std::make_shared<const Source>(Source{example("case.rules"), text}));
  session.declarations().require_options_used();
  return session;
}

std::vector<Result> run_rules(const std::string& text, const ProverOptions& options) {
  Session session = read_rules(text);
  session.settle(options);
  return session.agenda().results();
}

std::string verdicts(const std::string& text, const ProverOptions& options) {
  std::string listed;
  for (const Result& result : run_rules(text, options)) {
    listed += (listed.empty() ? "" : ", ") + result.name + " " + std::string(to_text(result.verdict()));
  }
  return listed;
}

std::string rules_error(const std::string& text, const SessionOptions& options) {
  try {
    read_rules(text, options);
    return {};
  } catch (const Error& error) {
    return error.render().substr(error.where().known() ? error.where().source->path.size() + 1 : 0);
  }
}

}  // namespace symprove::testing
