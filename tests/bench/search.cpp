// The token game: how fast markings are counted, and that a firing does not cost more in a larger class.
#include <fmt/core.h>

#include <stdexcept>

#include "frontend/formats/load.hpp"
#include "tests/support/benchmark.hpp"
#include "theories/net/exploration.hpp"
#include "theories/net/game/walk.hpp"

namespace symprove::testing {
namespace {

constexpr const char* philosophers = R"(
  classes.P = { ordered = true }
  places.think = { domain = ["P"], initial = "<All>" }
  places.fork = { domain = ["P"], initial = "<All>" }
  places.hungry = { domain = ["P"] }
  places.eat = { domain = ["P"] }
  transitions.crave = { variables = ["p: P"], in = { think = "<p>" }, out = { hungry = "<p>" } }
  transitions.take = { variables = ["p: P"], in = { hungry = "<p>", fork = "<p + !p>" }, out = { eat = "<p>" } }
  transitions.put = { variables = ["p: P"], in = { eat = "<p>" }, out = { think = "<p>", fork = "<p + !p>" } })";

double seconds_to_walk(const Net& net, std::int64_t size, int firings) {
  const World world(net.signature, {size});
  game::Walk walk(game::Simulator(net, world), 1);
  return best_seconds(
      [&] {
        walk.simulator().load_initial();
        walk.forget_firings();
        for (int i = 0; i < firings; ++i) {
          if (!walk.step()) throw std::logic_error("the philosophers cannot deadlock");
        }
      },
      3);
}

void run() {
  const Net net = load_net(Sandbox().write("philosophers.toml", philosophers));
  StateSpace space;
  const double counting = best_seconds([&] { space = count_markings(net, World(net.signature, {13})); }, 1);
  print_row(
      fmt::format("explore: 13 philosophers, {} markings and {} firings", space.markings, space.firings),
      duration_text(counting), "none");

  constexpr int firings = 1'000'000;
  const double few = seconds_to_walk(net, 100, firings);
  const double many = seconds_to_walk(net, 100'000, firings);
  print_row("a random walk of a million firings, 100 philosophers", duration_text(few), "none");
  print_row("the same with 100,000 philosophers", fmt::format("{:.1f} times as long", many / few), "none");
}

}  // namespace
}  // namespace symprove::testing

int main() { symprove::testing::run(); }
