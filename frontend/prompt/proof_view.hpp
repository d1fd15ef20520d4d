// An open proof as text. Each function returns whole lines; all but the first are about the current case.
#pragma once

#include <string>

#include "frontend/prompt/open_proof.hpp"

namespace symprove {

/// How each case stands. One with no steps is tried as `auto` would try it.
std::string cases_text(const OpenProof& proof, const ProverOptions& options);

/// Empty unless the case is a transition.
std::string symbolic_marking_text(const OpenProof& proof);
std::string facts_text(const OpenProof& proof);
std::string goal_text(const OpenProof& proof);
std::string steps_text(const OpenProof& proof);
/// The marking, the facts and the goal.
std::string case_text(const OpenProof& proof);
std::string proposals_text(const OpenProof& proof, const Deadline& deadline);

}  // namespace symprove
