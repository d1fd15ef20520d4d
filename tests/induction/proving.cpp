#include "tests/induction/proving.hpp"

#include <stdexcept>

namespace symprove::testing {

std::string example_net(const std::string& name) { return "net \"" + example(name + ".toml") + "\"\n"; }

Finished run_prove(const std::string& rules, std::vector<std::string> flags, const std::string& net) {
  const Sandbox folder;
  if (!net.empty()) folder.write("net.toml", net);
  flags.insert(flags.begin(),
               {"prove", folder.write("claims.rules", (net.empty() ? "" : "net \"net.toml\"\n") + rules)});
  return run_symprove(flags);
}

Results prove(const std::string& rules, std::vector<std::string> flags, const std::string& net) {
  flags.emplace_back("--json");
  const Finished run = run_prove(rules, flags, net);
  if (run.status > 1) throw std::runtime_error(run.err);
  const nlohmann::json report = nlohmann::json::parse(run.out);
  Results results;
  for (const nlohmann::json& result : report.at("results")) results[result.at("name")] = result;
  return results;
}

std::string verdicts(const Results& results) {
  std::string text;
  for (const auto& [name, result] : results) {
    text += (text.empty() ? "" : ", ") + name + " " + result.at("verdict").get<std::string>();
  }
  return text;
}

}  // namespace symprove::testing
