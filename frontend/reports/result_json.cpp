#include "frontend/reports/result_json.hpp"

#include "frontend/reports/evidence_text.hpp"
#include "frontend/reports/net_json.hpp"

namespace symprove {
namespace {

Json marking_json(const Net& net, const Marking& marking) {
  Json::Array cells;
  for (std::size_t p = 0; p < marking.size(); ++p) {
    for (const auto& [token, count] : marking[p]) {
      cells.emplace_back(
          Json::Object{{"node", net.places[p].name}, {"colors", Json::array(token)}, {"count", count}});
    }
  }
  return cells;
}

Json witnesses_json(const Signature& signature, const std::vector<Witness>& witnesses) {
  Json::Array all;
  for (const Witness& witness : witnesses) {
    Json::Array tokens;
    for (const auto& [token, count] : witness.value) {
      tokens.emplace_back(Json::Object{{"colors", Json::array(token)}, {"count", count}});
    }
    all.emplace_back(Json::Object{
        {"name", witness.name}, {"domain", domain_json(signature, witness.domain)}, {"tokens", tokens}});
  }
  return all;
}

void add_position(Json::Object& object, const std::string& prefix, const Location& where) {
  if (!where.known()) return;
  object.emplace_back(prefix + "file", where.source->path);
  object.emplace_back(prefix + "line", where.line());
}

void add_theorem(Json::Object& object, const Signature& signature, const Theorem& theorem) {
  Json::Array lemmas;
  for (const Lemma& lemma : theorem.lemmas()) lemmas.emplace_back(lemma_statement(signature, lemma));
  object.emplace_back("uses", Json::array(theorem.uses()));
  object.emplace_back("lemmas", lemmas);
  if (!theorem.proof().empty()) object.emplace_back("proof", proof_lines_text(signature, theorem.proof(), 0));
}

void add_refutation(Json::Object& object, const Net& net, const Signature& signature,
                    const Refutation& refutation) {
  if (!refutation.reason.empty()) object.emplace_back("reason", refutation.reason);
  if (!refutation.node.empty()) object.emplace_back("node", refutation.node);
  if (refutation.residue) {
    object.emplace_back("residue",
                        to_text(signature, refutation.residue->expr, refutation.residue->argument));
  }
  object.emplace_back("witnesses", witnesses_json(signature, refutation.witnesses));
  if (!refutation.run) return;
  Json::Array trace;
  for (const Firing& firing : refutation.run->firings) trace.push_back(firing_json(net, firing));
  object.emplace_back("initial", marking_json(net, refutation.run->markings.front()));
  object.emplace_back("trace", trace);
  object.emplace_back("final", marking_json(net, refutation.run->markings.back()));
}

void add_counterstep(Json::Object& object, const Net& net, const Counterstep& counterstep) {
  const Run& step = counterstep.step;
  object.emplace_back("witnesses", witnesses_json(net.signature, counterstep.witnesses));
  object.emplace_back("before", marking_json(net, step.markings[0]));
  object.emplace_back("firing", firing_json(net, step.firings[0]));
  object.emplace_back("after", marking_json(net, step.markings[1]));
  add_position(object, "transition_", net[step.firings[0].transition].where);
}

void add_answer(Json::Object& object, const Signature& signature, const Answer& answer) {
  const auto text = [&](const Expr& expr) { return to_text(signature, expr, {answer.source}); };
  object.emplace_back("source", domain_json(signature, answer.source));
  if (answer.whole) object.emplace_back("result", text(*answer.whole));
  Json::Array terms;
  for (const Answer::Line& line : answer.lines) {
    Json::Object term{{"term", text(line.term)}};
    if (line.weight) term.emplace_back("weight", text(*line.weight));
    if (line.guard) term.emplace_back("guard", text(*line.guard));
    terms.emplace_back(std::move(term));
  }
  if (!answer.whole || !terms.empty()) object.emplace_back("terms", terms);
}

}  // namespace

Json::Object result_json(const Result& result) {
  const Net& net = *result.net;
  const Verdict verdict = result.verdict();
  Json::Object object{{"kind", result.kind}};
  if (!result.is_query()) object.emplace_back("name", result.name);
  if (!result.is_query() || verdict != Verdict::Proved)
    object.emplace_back("verdict", std::string(to_text(verdict)));
  if (verdict == Verdict::Conditional) object.emplace_back("axioms", Json::array(result.axioms()));
  object.emplace_back("text", result.text);
  add_position(object, "", result.where);
  if (const auto [signature, sizes] = failing_sizes(result); sizes != nullptr) {
    Json::Object named;
    for (const auto& [name, size] : named_sizes(*signature, *sizes)) named.emplace_back(name, size);
    object.emplace_back("sizes", named);
    if (const auto* refutation = result.as<Refutation>())
      add_refutation(object, net, *signature, *refutation);
  }
  if (result.answer) add_answer(object, net.signature, *result.answer);
  if (const auto* theorem = result.as<Theorem>()) add_theorem(object, net.signature, *theorem);
  if (const auto* counterstep = result.as<Counterstep>()) add_counterstep(object, net, *counterstep);
  if (const auto* unknown = result.as<Unknown>()) {
    object.emplace_back("reason", unknown->reason);
    if (unknown->goal) object.emplace_back("goal", to_text(net.signature, *unknown->goal, result.argument));
    add_position(object, "stopped_", unknown->where);
  }
  return object;
}

}  // namespace symprove
