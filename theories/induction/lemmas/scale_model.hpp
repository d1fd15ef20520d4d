// A net to learn on: like the user's, but without priorities, which induction ignores, and with large fixed
// classes left open, so that it has small instances. What is learnt there is only a guess about the real net.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "theories/induction/refutation/system.hpp"

namespace symprove::lemmas {

class ScaleModel {
 public:
  /// With `shrink` false, the classes stay as they are.
  ScaleModel(const System& original, std::span<const Expr> claims, bool shrink);
  ScaleModel(const ScaleModel&) = delete;
  ScaleModel& operator=(const ScaleModel&) = delete;

  const System& system() const { return *system_; }
  bool is_shrunk() const { return is_shrunk_; }
  Expr to_model(const Expr& expr) const;
  Expr to_original(const Expr& expr) const;

 private:
  void open_class(ClassId id);

  Net net_;
  bool is_shrunk_ = false;
  std::map<ClassId, std::vector<ColorSet>> parts_;  // of each regrouped class: its new members, in old ones
  std::optional<System> system_;
};

}  // namespace symprove::lemmas
