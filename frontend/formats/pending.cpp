#include "frontend/formats/readers.hpp"
#include "frontend/formats/writers.hpp"

namespace symprove::formats {

Net read_pnpro(const std::shared_ptr<const Source>&, const LoadOptions&) {
  throw Error("PNPRO is not read yet");
}
Net read_sn(const std::shared_ptr<const Source>&) { throw Error(".sn is not read yet"); }
WrittenNet write_pnml(const Net&, const Deadline&) { throw Error("PNML is not written yet"); }
WrittenNet write_pnpro(const Net&, const Deadline&) { throw Error("PNPRO is not written yet"); }
WrittenNet write_matrix(const Net&, const Deadline&) { throw Error("matrices are not written yet"); }

}  // namespace symprove::formats
