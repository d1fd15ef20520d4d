// From the words of a command line to the exit status.
#pragma once

namespace symprove {

int run_command_line(int count, const char* const* words);

}  // namespace symprove
