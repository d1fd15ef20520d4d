// The pieces of a net that several reports give in JSON.
#pragma once

#include "frontend/reports/json.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// The names of the classes.
Json domain_json(const Signature& signature, const Domain& domain);
Json firing_json(const Net& net, const Firing& firing);

}  // namespace symprove
