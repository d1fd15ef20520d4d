// Within a round the methods share nothing that changes, so they run on threads with no lock.
#include "theories/induction/contest/portfolio.hpp"

#include <algorithm>
#include <iterator>
#include <new>
#include <stdexcept>
#include <utility>

#include "theories/induction/contest/method.hpp"
#include "theories/induction/lanes.hpp"

namespace symprove::contest {
namespace {

struct Entrant {
  std::unique_ptr<Method> method;  // null once it has given up
  Findings findings;
  std::string note;

  void run(const Round& round) {
    try {
      if (method) method->run(round, findings);
    } catch (const Interrupted&) {
      method.reset();
    } catch (const Undecided& reason) {
      method.reset();
      note = reason.what();
    } catch (const std::bad_alloc&) {
      method.reset();
      note = "a method ran out of memory";
    }
  }
};

/// Leaves `findings` empty.
void merge(Findings& findings, const Task& task, Results& results, Hints& hints) {
  for (auto& [index, answer] : findings.answers) {
    std::optional<Answer>& known = results.answers[index];
    if (known && known->reachable != answer.reachable) {
      throw std::logic_error("two methods disagree on " + task.questions[index].id);
    }
    if (!known) known = std::move(answer);
  }
  for (auto& [index, found] : findings.hints) std::ranges::move(found, std::back_inserter(hints[index]));
  findings = {};
}

std::vector<std::size_t> open_questions(const Results& results) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < results.answers.size(); ++i) {
    if (!results.answers[i]) open.push_back(i);
  }
  return open;
}

}  // namespace

Results answer_questions(const Net& net, const World& world, std::span<const Question> questions,
                         const Options& options) {
  const Task task{net, world, questions, options.keep_traces};
  std::vector<Entrant> entrants;
  for (const auto make : {skeleton_method, symbolic_method, exploration_method, folding_method,
                          random_walk_method, guided_walk_method}) {
    entrants.push_back({make(task)});
  }
  Results results{std::vector<std::optional<Answer>>(questions.size())};
  Hints hints;
  Round round{0, open_questions(results), hints};
  for (bool yields = false; !round.open.empty() && (yields || round.number < options.rounds);
       ++round.number) {
    if (options.progress) options.progress(round.number, questions.size() - round.open.size());
    run_lanes(entrants.size(), options.jobs, [&](std::size_t lane) { entrants[lane].run(round); });
    for (Entrant& entrant : entrants) merge(entrant.findings, task, results, hints);
    const std::size_t were_open = std::exchange(round.open, open_questions(results)).size();
    yields = round.open.size() < were_open;
    results.interrupted = !round.open.empty() && world.deadline().expired();
    if (results.interrupted) break;
  }
  for (const Entrant& entrant : entrants) {
    if (!entrant.note.empty() && std::ranges::count(results.notes, entrant.note) == 0)
      results.notes.push_back(entrant.note);
  }
  return results;
}

}  // namespace symprove::contest
