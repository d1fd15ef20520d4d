// The stages that take a formula to the solver, which belong together and remember their results.
#pragma once

#include <cstdint>

#include "theories/induction/counting/lowering.hpp"
#include "theories/induction/counting/translation.hpp"

namespace symprove::counting {

struct Encoding {
  /// The signature must outlive it. Classes with a fixed size up to `listed_size` are written out.
  Encoding(const Signature& signature, std::int64_t listed_size, const Deadline& deadline)
      : store(signature, deadline),
        binders(store, listed_size),
        lowering(store, binders),
        translation(store) {}
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;

  Store store;
  Binders binders;
  Lowering lowering;
  Translation translation;
};

}  // namespace symprove::counting
