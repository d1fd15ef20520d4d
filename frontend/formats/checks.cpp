#include "frontend/formats/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "frontend/formats/labels.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/calculus.hpp"
#include "theories/functions/evaluate.hpp"

namespace symprove::formats {
namespace {

/// `when |C| = 1, x = C0`
std::string circumstances(const Signature& signature, const Label& label, const Falsifier& falsifier) {
  std::vector<std::string> values;
  if (!falsifier.sizes.empty()) values.push_back(sizes_text(signature, falsifier.sizes));
  const World world(signature, falsifier.sizes);
  for (std::size_t i = 0; label.transition != nullptr && i < falsifier.argument.size(); ++i) {
    values.push_back(label.transition->variables[i] + " = " +
                     world.color_name(label.transition->domain[i], falsifier.argument[i]));
  }
  return values.empty() ? "" : fmt::format("it is when {}; ", fmt::join(values, ", "));
}

void check_sign(Calculus& calculus, const Label& label) {
  const Expr function =
      label.transition == nullptr ? label.expr : build::guard(label.expr, label.transition->guard);
  const Domain source = label.transition == nullptr ? Domain{} : label.transition->domain;
  if (const auto falsifier =
          calculus.refute(build::less_equal(build::null(function.target()), function), source)) {
    throw Error(label.origin + " can be negative", label.where,
                circumstances(calculus.signature(), label, *falsifier) +
                    "rule that out with a guard or an assumption, or truncate the difference");
  }
}

/// Runs a check, and turns a question that stays open into an error.
void settle(const std::string& question, const Location& where, const std::function<void()>& check) {
  unless_undecided(check, [&](const Undecided& reason) {
    throw Error(fmt::format("cannot tell whether {}: {}", question, reason.what()), where,
                "fixing the sizes with --set may help");
  });
}

}  // namespace

bool plainly_holds(const Signature& signature, const Expr& whole, const Expr& part) {
  if (whole.is(Op::Tuple) && part.is(Op::Tuple)) {
    return std::ranges::equal(whole.operands(), part.operands(),
                              [&](const Expr& a, const Expr& b) { return plainly_holds(signature, a, b); });
  }
  return signature.is_one_color(part) && (whole == part || whole == signature.all(part.target()));
}

bool plainly_nonnegative(const Signature& signature, const Expr& term) {
  const auto nonnegative = [&](const Expr& operand) { return plainly_nonnegative(signature, operand); };
  switch (term.op()) {
    case Op::Number: return term.number().sign() >= 0;
    case Op::Monus:
    case Op::Support: return true;
    case Op::Guard:
    case Op::Filter: return nonnegative(term[0]);
    case Op::Sum:
      if (term.operands().size() == 2 && plainly_holds(signature, term[0], build::negative(term[1])))
        return true;
      [[fallthrough]];
    default: return std::ranges::all_of(term.operands(), nonnegative);
  }
}

void check_net(const Net& net, const Location& assumed_at, const Deadline& deadline) {
  std::optional<Calculus> calculus;
  if (!net.signature.assumptions.empty()) {
    settle("the assumptions can be met", assumed_at, [&] {
      if (calculus.emplace(net.signature, deadline).is_consistent()) return;
      std::vector<std::string> texts;
      for (const Expr& assumption : net.signature.assumptions)
        texts.push_back(to_text(net.signature, assumption));
      for (const SizeVariable& size : net.signature.sizes) {
        if (size.fixed) texts.push_back(fmt::format("{} is {}", size.name, *size.fixed));
      }
      throw Error("the assumptions contradict each other or the sizes that are set", assumed_at,
                  fmt::format("no sizes meet all of: {}", fmt::join(texts, "; ")));
    });
  }
  for_each_label(net, [&](const Label& label) {
    if (label.expr.is_formula() || plainly_nonnegative(net.signature, label.expr)) return;
    if (!calculus) calculus.emplace(net.signature, deadline);
    settle(label.origin + " can be negative", label.where, [&] { check_sign(*calculus, label); });
  });
}

}  // namespace symprove::formats
