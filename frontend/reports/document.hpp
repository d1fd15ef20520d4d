// A report as content without markup. The HTML page and the LaTeX text are both made from one, so they say
// the same, and each escapes users' names in one place.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "theories/flows/flow.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// Words, or a term or formula in the users' language.
struct Span {
  std::string text;
  bool is_term = false;

  static Span term(std::string text) { return {std::move(text), true}; }
};

using Phrase = std::vector<Span>;

/// A line with the lines that belong under it.
struct Outline {
  Phrase phrase;
  std::vector<Outline> details;
};

/// What one place holds at one step. The texts are terms, cut short if they are long.
struct PlaceTokens {
  PlaceId place{};
  std::string count;
  std::string tokens;
  std::string removed;  ///< By the step's firing; empty if nothing was.
  std::string added;
};

struct RunStep {
  std::optional<TransitionId> transition;  ///< Nothing at the start.
  Phrase caption;
  std::vector<PlaceTokens> places;  ///< Those that hold tokens, or did before the step.
};

enum class Tone : std::uint8_t { Plain, Good, Bad, Doubtful };

/// A claim or a flow.
struct Section {
  std::string name;
  std::string kind;
  std::string verdict;  ///< May be empty.
  Tone tone = Tone::Plain;
  std::vector<Phrase> remarks;
  /// A flow's functions, as terms.
  std::map<PlaceId, std::string> places;
  std::map<TransitionId, std::string> transitions;
  std::vector<Outline> proof;
  std::vector<RunStep> run;

  void show_flow(const Net& net, const Flow& flow);
};

struct Document {
  std::string title;
  std::vector<Phrase> summary;
  const Net* net = nullptr;  ///< Needed if a section names a node. It must outlive the document.
  std::vector<Section> sections;
};

}  // namespace symprove
