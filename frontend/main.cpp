#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include "frontend/commands/command_line.hpp"

int main(int argc, char** argv) {
#ifdef M_MMAP_THRESHOLD
  // A Z3 context takes large tables. Keeping freed ones spares each later context most of its set-up time.
  constexpr int megabyte = 1 << 20;
  mallopt(M_MMAP_THRESHOLD, 24 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 128 * megabyte);
#endif
  return symprove::run_command_line(argc, argv);
}
