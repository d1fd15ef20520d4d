#include "theories/induction/lemmas/inference.hpp"

#include "theories/flows/find.hpp"
#include "theories/induction/lemmas/support.hpp"

namespace symprove {

class Inference::Search {
 public:
  Search(const System& system, const ProverOptions& options) : system_(system), options_(options) {}

  std::optional<std::vector<Expr>> lemmas_for(const Expr& goal, std::span<const Expr> known) {
    return find_support(system_, goal, known, {}, options_.deadline).lemmas;
  }

 private:
  const System& system_;
  const ProverOptions& options_;
};

Inference::Inference(const System& system, const ProverOptions& options)
    : search_(std::make_unique<Search>(system, options)) {}
Inference::~Inference() = default;

std::optional<std::vector<Expr>> Inference::lemmas_for(const Expr& goal, std::span<const Expr> known) {
  return search_->lemmas_for(goal, known);
}

}  // namespace symprove
