#include "frontend/commands/command_line.hpp"

int main(int argc, char** argv) { return symprove::run_command_line(argc, argv); }
