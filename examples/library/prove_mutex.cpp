// Loads the net named on the command line, adds a rule and proves a claim. Try it on flags.toml.
#include <iostream>
#include <symprove/symprove.hpp>

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: prove_mutex NET\n";
    return 2;
  }
  try {
    symprove::Prover prover;
    prover.load_net(argv[1]);
    std::cout << prover.add_rule("absorb", "?A & (?A + ?B) -> ?A if ?B >= 0").text;
    const symprove::Report report = prover.prove("invariant mutex: |critical| <= 1");
    std::cout << report.text;
    return report.proved() ? 0 : 1;
  } catch (const symprove::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
