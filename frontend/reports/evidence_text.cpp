#include "frontend/reports/evidence_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "theories/functions/build.hpp"

namespace symprove {
namespace {

constexpr std::size_t shown_tokens = 24;

std::string joined(const std::vector<std::string>& parts) {
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

std::pair<const Signature*, const Sizes*> failing_sizes(const Result& result) {
  if (const auto* step = result.as<Counterstep>()) return {&result.net->signature, &step->sizes};
  const auto* refutation = result.as<Refutation>();
  if (refutation == nullptr) return {};
  return {refutation->signature ? &*refutation->signature : &result.net->signature, &refutation->sizes};
}

std::optional<Counterexample> counterexample_of(const Result& result) {
  const auto [signature, sizes] = failing_sizes(result);
  if (signature == nullptr) return std::nullopt;
  try {
    World world(*signature, *sizes);
    if (const auto* step = result.as<Counterstep>())
      return Counterexample{std::move(world), &step->witnesses, &step->step};
    const Refutation& refutation = *result.as<Refutation>();
    return Counterexample{std::move(world), &refutation.witnesses,
                          refutation.run ? &*refutation.run : nullptr};
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

std::vector<std::pair<std::string, std::int64_t>> named_sizes(const Signature& signature,
                                                              const Sizes& sizes) {
  std::vector<std::pair<std::string, std::int64_t>> named;
  for (std::size_t i = 0; i < sizes.size(); ++i) named.emplace_back(signature.sizes[i].name, sizes[i]);
  // An imported class may take its size from a parameter of another name.
  for (const ColorClass& color_class : signature.classes) {
    if (color_class.enumerated) continue;
    for (const Member& member : *color_class.members) {
      const bool listed =
          std::ranges::any_of(named, [&](const auto& each) { return each.first == member.name; });
      if (member.size && !listed) named.emplace_back(member.name, sizes[index_of(*member.size)]);
    }
  }
  return named;
}

Bag surplus(const Bag& a, const Bag& b) {
  Bag result = a;
  for (const auto& [token, count] : b) add_tokens(result, token, -count);
  std::erase_if(result, [](const auto& entry) { return entry.second.sign() < 0; });
  return result;
}

std::string bag_text(const World& world, const Domain& domain, const Bag& bag) {
  if (bag.size() <= shown_tokens) return world.to_text(domain, bag);
  const Bag shown(bag.begin(), std::next(bag.begin(), shown_tokens));
  return fmt::format("{} + ... ({} more colours)", world.to_text(domain, shown), bag.size() - shown_tokens);
}

std::string witness_text(const World& world, const Witness& witness) {
  const bool single = witness.is_color && witness.domain.size() == 1 && !witness.value.empty();
  return witness.name + " = " +
         (single ? world.color_name(witness.domain[0], witness.value.begin()->first[0])
                 : bag_text(world, witness.domain, witness.value));
}

std::string binding_text(const World& world, const Net& net, const Firing& firing) {
  const Transition& transition = net[firing.transition];
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < firing.binding.size(); ++i) {
    parts.push_back(transition.variables[i] + " = " +
                    world.color_name(transition.domain[i], firing.binding[i]));
  }
  return parts.empty() ? "" : "(" + joined(parts) + ")";
}

std::string firing_text(const World& world, const Net& net, const Firing& firing) {
  return symprove::quoted(net[firing.transition].name) + binding_text(world, net, firing);
}

std::string marking_text(const World& world, const Net& net, const Marking& marking) {
  std::vector<std::string> parts;
  for (std::size_t p = 0; p < marking.size(); ++p) {
    if (marking[p].empty()) continue;
    parts.push_back(symprove::quoted(net.places[p].name) + " = " +
                    bag_text(world, net.places[p].domain, marking[p]));
  }
  return parts.empty() ? "no tokens" : joined(parts);
}

std::string change_text(const World& world, const Net& net, const Marking& before, const Marking& after) {
  std::vector<std::string> parts;
  for (std::size_t p = 0; p < before.size(); ++p) {
    if (before[p] == after[p]) continue;
    const auto signed_text = [&](const char* sign, const Bag& bag) -> std::string {
      if (bag.empty()) return "";
      const std::string text = bag_text(world, net.places[p].domain, bag);
      return sign + (bag.size() > 1 ? "(" + text + ")" : text);
    };
    parts.push_back(symprove::quoted(net.places[p].name) + signed_text(" - ", surplus(before[p], after[p])) +
                    signed_text(" + ", surplus(after[p], before[p])));
  }
  return parts.empty() ? "no change" : joined(parts);
}

std::string proof_lines_text(const Signature& signature, const std::vector<ProofLine>& lines,
                             std::size_t indent) {
  std::string text;
  for (const ProofLine& line : lines) {
    text += std::string(indent, ' ') + to_text(signature, line) + "\n" +
            proof_lines_text(signature, line.details, indent + 2);
  }
  return text;
}

std::string lemma_statement(const Signature& signature, const Lemma& lemma) {
  return fmt::format("invariant {}: {}", symprove::quoted(lemma.name), to_text(signature, lemma.formula));
}

std::string to_text(const Signature& signature, const Answer& answer, const Answer::Line& line) {
  const std::string term =
      to_text(signature, line.weight ? build::scale(*line.weight, line.term) : line.term, {answer.source});
  const bool guarded = line.guard && !line.guard->is(Op::True);
  return guarded ? term + "  if " + to_text(signature, *line.guard, {answer.source}) : term;
}

}  // namespace symprove
