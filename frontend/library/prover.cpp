// The public interface, on top of the one interpreter.
#include "frontend/library/symprove/symprove.hpp"

#include "frontend/formats/text_file.hpp"
#include "frontend/interpreter/session.hpp"
#include "frontend/reports/result_json.hpp"
#include "frontend/reports/result_text.hpp"

namespace symprove {

struct Prover::State {
  Session session;
  double timeout = 0;

  /// With `needs_result`, the statements must hold a claim or a query.
  std::vector<Report> run(const std::string& statements, bool needs_result) {
    const ProverOptions options{.deadline = timeout > 0 ? Deadline().within(timeout) : Deadline()};
    Session next = session;
    std::vector<Report> reports;
    try {
      next.read_text(std::make_shared<const Source>(Source{"<input>", decode_text(statements, "<input>")}),
                     options.deadline);
      next.settle(options, [&](const Result& result) {
        reports.push_back({result.name, std::string(to_text(result.verdict())), result_text(result, {}),
                           Json(result_json(result)).dump()});
      });
      if (needs_result && reports.empty()) throw Error("there is no claim to prove");
    } catch (const Error& error) {
      throw InputError(error.render());
    }
    session = std::move(next);
    return reports;
  }
};

Prover::Prover() : state_(std::make_unique<State>()) {}
Prover::Prover(Prover&&) noexcept = default;
Prover& Prover::operator=(Prover&&) noexcept = default;
Prover::~Prover() = default;

void Prover::load_net(const std::string& path) { run("net " + path_literal(path)); }

Report Prover::add_rule(const std::string& name, const std::string& rule) {
  return prove("rule " + symprove::quoted(name) + ": " + rule);
}

Report Prover::prove(const std::string& statements) { return state_->run(statements, true).back(); }

std::vector<Report> Prover::run(const std::string& statements) { return state_->run(statements, false); }

void Prover::set_timeout(double seconds) { state_->timeout = seconds; }

}  // namespace symprove
