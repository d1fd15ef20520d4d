// Writes solver queries as SMT-LIB 2.6, for another solver to confirm.
#pragma once

#include <span>
#include <string>

#include "theories/sizes/smt_term.hpp"

namespace symprove::smt {

/// A script that asserts `formulas` and ends in `(check-sat)`. It opens with `comment`, which may be any
/// text. Names are escaped so that distinct variables stay distinct and none is a word of SMT-LIB.
std::string to_smtlib(std::span<const Term> formulas, const std::string& comment = {});

}  // namespace symprove::smt
