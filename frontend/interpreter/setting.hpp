// What is declared and assumed at one point of a rule file. A value, and cheap to copy.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "theories/induction/problem.hpp"

namespace symprove {

struct Setting {
  /// Before a `net` statement, it has a signature and no nodes.
  std::shared_ptr<const Net> net = std::make_shared<const Net>();
  bool has_net = false;
  std::vector<Fact> assumptions;  ///< On symbols. Those on sizes are in the signature.

  const Signature& signature() const { return net->signature; }
  /// Refers to this setting and to `rules`.
  ProofContext context(const RuleBase* rules) const {
    return {net->signature, has_net ? net.get() : nullptr, assumptions, rules};
  }
  /// Takes the signature. Copies of the setting keep the one that they had.
  void set_signature(Signature changed);
  /// Lets the signature admit the expressions; `origin` is as for Signature::admit.
  void admit(std::span<const Expr> expressions, std::string_view origin);
};

}  // namespace symprove
