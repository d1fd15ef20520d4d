// `symprove prove`: decides the claims of a rule file.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "frontend/commands/commands.hpp"
#include "frontend/commands/report_flags.hpp"
#include "frontend/commands/session_flags.hpp"
#include "frontend/formats/text_file.hpp"
#include "frontend/reports/result_document.hpp"
#include "frontend/reports/result_json.hpp"
#include "frontend/reports/result_text.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

/// Writes each solver obligation to `NAME-1.smt2`, `NAME-2.smt2` and so on.
class CertificateFolder {
 public:
  explicit CertificateFolder(fs::path folder) : folder_(std::move(folder)) {
    std::error_code failure;
    fs::create_directories(folder_, failure);
    if (failure)
      throw Error(fmt::format("cannot make the folder {}: {}", folder_.string(), failure.message()));
  }

  std::vector<std::string> write(const Result& result) {
    constexpr std::size_t longest_stem = 100;
    const auto* theorem = result.as<Theorem>();
    if (theorem == nullptr) return {};
    std::string stem = result.name.substr(0, longest_stem);
    std::ranges::replace_if(
        stem, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
    while (!stems_.insert(stem).second) stem += '_';
    std::vector<std::string> files;
    for (const Certificate& certificate : theorem->certificates()) {
      files.push_back((folder_ / fmt::format("{}-{}.smt2", stem, files.size() + 1)).string());
      write_file(files.back(), certificate.smtlib);
    }
    return files;
  }

 private:
  fs::path folder_;
  std::set<std::string> stems_;
};

std::string closing_text(std::span<const Result> results) {
  const std::string lemmas = lemmas_text(results);
  const std::string tally =
      std::ranges::count(results, false, &Result::is_query) > 1 ? tally_text(results) : "";
  return (lemmas.empty() ? "" : "\n" + lemmas) + (tally.empty() ? "" : "\n" + tally + "\n");
}

int run_prove(const Arguments& arguments, Console& console) {
  ProverOptions options = prover_options(arguments, console);
  Session session(session_options(arguments));
  session.read_file(arguments.operands[0], arguments.deadline);
  session.declarations().require_options_used();
  check_report_flags(arguments, session.inputs());
  options.explain |= wants_document(arguments);
  std::optional<CertificateFolder> certificates;
  if (arguments.has("--certificate")) certificates.emplace(arguments.value("--certificate"));
  options.certificates = certificates.has_value();

  const bool as_json = arguments.has("--json");
  Json::Array listed;
  session.settle(options, [&](const Result& result) {
    const std::vector<std::string> files =
        certificates ? certificates->write(result) : std::vector<std::string>{};
    if (as_json) {
      Json::Object object = result_json(result);
      if (certificates) object.emplace_back("certificates", Json::array(files));
      listed.emplace_back(std::move(object));
    } else if (!arguments.has("--latex")) {
      console.print(result_text(result, console.style(), arguments.has("--explain")));
    }
  });
  const std::vector<Result> results = session.agenda().results();
  if (results.empty()) console.note(fmt::format("{} makes no claim", arguments.operands[0]));
  if (as_json) {
    console.print(Json(Json::Object{{"results", std::move(listed)}}).dump());
  } else if (!arguments.has("--latex")) {
    console.print(closing_text(results));
  }
  if (wants_document(arguments))
    deliver_document(results_document(arguments.operands[0], results), arguments, console);
  return std::ranges::all_of(results, [](const Result& r) { return r.verdict() == Verdict::Proved; }) ? 0 : 1;
}

}  // namespace

Command prove_command() {
  return {.name = "prove",
          .summary = "Decide the claims of a rule file for every size",
          .operands = {{"FILE", "The rule file"}},
          .flags = session_flags(
              {{.name = "--certificate", .value = "DIR", .help = "Write each solver obligation as SMT-LIB"},
               json_flag(),
               html_flag(),
               latex_flag()}),
          .examples = {"symprove prove examples/peterson.rules",
                       "symprove prove examples/inhibitor.rules --no-smt --explain",
                       "symprove prove examples/semaphore.rules --set K=2 --json",
                       "symprove prove examples/peterson.rules --html peterson.html"},
          .run = run_prove};
}

}  // namespace symprove
