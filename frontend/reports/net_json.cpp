#include "frontend/reports/net_json.hpp"

namespace symprove {

Json domain_json(const Signature& signature, const Domain& domain) {
  Json::Array names;
  for (const ClassId id : domain) names.emplace_back(signature[id].name);
  return names;
}

Json firing_json(const Net& net, const Firing& firing) {
  return Json::Object{{"node", net[firing.transition].name}, {"colors", Json::array(firing.binding)}};
}

}  // namespace symprove
