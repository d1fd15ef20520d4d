#include "theories/induction/lemmas/samples.hpp"

#include <algorithm>

#include "engine/hash.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/footprint.hpp"
#include "theories/net/exploration.hpp"

namespace symprove::lemmas {
namespace {

constexpr std::int8_t not_evaluated = -1;
constexpr std::int64_t most_bindings = 2000;

// Bags are told apart by their hashes alone. A collision could only spoil a proposal.
std::size_t hash_of(const Bag& bag) {
  std::size_t hash = bag.size();
  for (const auto& [token, count] : bag) {
    for (const Color color : token) hash = mix_hash(hash, color);
    hash = mix_hash(hash, count.hash());
  }
  return hash;
}

bool is_injective(const Scope& scope, const Token& binding) {
  for (std::size_t i = 0; i < scope.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      if (scope[k] == scope[i] && binding[k] == binding[i]) return false;
    }
  }
  return true;
}

}  // namespace

void Sample::explore(const Net& net, std::span<const State> starts, std::size_t count) {
  const auto add = [&](State state) {
    if (const auto [entry, added] = states_.insert(std::move(state)); added) order_.push_back(&*entry);
  };
  std::map<counting::Values, std::vector<Marking>> by_symbols;
  for (const State& start : starts) {
    by_symbols[start.symbols].push_back(start.marking);
    add(start);
  }
  for (const auto& [symbols, markings] : by_symbols) {
    for (Marking& marking : sample_markings(net, world_, markings, 1 + count / by_symbols.size()).markings) {
      add({std::move(marking), symbols});
    }
  }
}

bool Sample::satisfies(const Expr& formula, std::size_t first) const {
  return std::all_of(order_.begin() + static_cast<std::ptrdiff_t>(first), order_.end(),
                     [&](const State* state) { return state->satisfies(world_, formula); });
}

Sample::Memory& Sample::memory_of(const Expr& atom) {
  const auto [entry, added] = memories_.try_emplace(atom);
  if (added) entry->second = {atom, places_of(atom), free_variables(atom)};
  return entry->second;
}

Table::Table(Scope scope, std::vector<Atom> atoms) : scope_(std::move(scope)), atoms_(std::move(atoms)) {
  for (const Atom& atom : atoms_) places_.push_back(places_of(atom.formula));
}

Row Table::reading(std::span<const PlaceId> places) const {
  Row mask;
  for (std::size_t a = 0; a < atoms_.size(); ++a) mask[a] = std::ranges::includes(places, places_[a]);
  return mask;
}

Table::Reader& Table::reader_for(Sample& sample) {
  const auto [entry, added] = readers_.try_emplace(&sample);
  Reader& reader = entry->second;
  if (!added) return reader;
  const World& world = sample.world();
  if (world.size(scope_) > most_bindings) return reader;
  reader.bindings = world.points(scope_);
  std::erase_if(reader.bindings, [&](const Token& binding) { return !is_injective(scope_, binding); });
  const std::vector<Expr> variables = variables_of(scope_);
  for (const Atom& atom : atoms_) {
    reader.memories.push_back(&sample.memory_of(atom.formula));
    std::vector<std::size_t>& cells = reader.cells.emplace_back(reader.bindings.size());
    for (const Expr& variable : reader.memories.back()->variables) {
      const auto position =
          static_cast<std::size_t>(std::ranges::find(variables, variable) - variables.begin());
      for (std::size_t b = 0; b < cells.size(); ++b) {
        cells[b] = cells[b] * world.size(scope_[position]) + reader.bindings[b][position];
      }
    }
  }
  return reader;
}

std::vector<Row> Table::rows_of(Sample& sample, const State& state) {
  const Reader& reader = reader_for(sample);
  std::vector<Row> rows(reader.bindings.size());
  if (rows.empty()) return rows;
  std::vector<std::size_t> hashes;
  for (const Bag& bag : state.marking) hashes.push_back(hash_of(bag));
  std::size_t symbols_hash = 0;
  for (const auto& [symbol, bag] : state.symbols) symbols_hash = mix_hash(symbols_hash, hash_of(bag));
  Environment environment = counting::environment_of(state.symbols);
  environment.marking = state.marking;
  std::vector<Color*> colors;
  for (const Expr& variable : variables_of(scope_)) colors.push_back(&environment.variables[variable.name()]);
  const auto evaluate = [&](const Expr& formula, const Token& binding) {
    for (std::size_t i = 0; i < colors.size(); ++i) *colors[i] = binding[i];
    return sample.world().holds(formula, {}, environment);
  };
  for (std::size_t a = 0; a < atoms_.size(); ++a) {
    Sample::Memory& memory = *reader.memories[a];
    std::size_t key = symbols_hash;
    for (const PlaceId place : memory.places) key = mix_hash(key, hashes[index_of(place)]);
    std::vector<std::int8_t>& truth = memory.truth[key];
    for (std::size_t b = 0; b < rows.size(); ++b) {
      const std::size_t cell = reader.cells[a][b];
      if (cell >= truth.size()) truth.resize(cell + 1, not_evaluated);
      if (truth[cell] == not_evaluated) truth[cell] = evaluate(memory.formula, reader.bindings[b]) ? 1 : 0;
      if (truth[cell] == 1) rows[b][a] = true;
    }
  }
  return rows;
}

const std::vector<Row>& Table::rows(std::deque<Sample>& samples) {
  for (Sample& sample : samples) {
    for (std::size_t& next = reader_for(sample).states_read; next < sample.states().size(); ++next) {
      sample.world().deadline().check();
      for (const Row& row : rows_of(sample, *sample.states()[next])) {
        if (origins_.try_emplace(row, &sample, sample.states()[next]).second) rows_.push_back(row);
      }
    }
  }
  return rows_;
}

}  // namespace symprove::lemmas
