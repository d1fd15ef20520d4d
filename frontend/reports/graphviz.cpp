#include "frontend/reports/graphviz.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>
#include <thread>

#include "frontend/formats/write.hpp"

namespace symprove {
namespace {

constexpr std::size_t max_drawn_arcs = 1500;
constexpr int max_seconds = 20;

using ScratchFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

ScratchFile scratch_file(const std::string& text) {
  ScratchFile file(std::tmpfile(), std::fclose);
  if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    throw Undecided(fmt::format("no scratch file could be written for Graphviz: {}", std::strerror(errno)));
  }
  return file;
}

std::string contents(std::FILE* file) {
  std::rewind(file);
  std::string text;
  std::array<char, 1U << 14U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    text.append(buffer.data(), count);
  }
  return text;
}

pid_t start_dot(std::FILE* input, std::FILE* output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> command{program.data(), format.data(), nullptr};
  pid_t child = 0;
  const int failure = posix_spawnp(&child, command[0], &actions, nullptr, command.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure == ENOENT)
    throw Undecided("Graphviz is missing; install it (Debian: graphviz) so that dot is on PATH");
  if (failure != 0) throw Undecided(fmt::format("Graphviz could not be started: {}", std::strerror(failure)));
  return child;
}

void await(pid_t child) {
  const Deadline deadline = Deadline().within(max_seconds);
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (deadline.expired()) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      throw Undecided(fmt::format("Graphviz did not finish within {} seconds", max_seconds));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  if (status != 0) throw Undecided("Graphviz failed");
}

std::string svg_of(const Net& net) {
  std::size_t arcs = 0;
  for (const Transition& transition : net.transitions) arcs += transition.arcs.size();
  if (arcs > max_drawn_arcs) {
    throw Undecided(fmt::format("it has {} arcs, and at most {} are drawn", arcs, max_drawn_arcs));
  }
  const ScratchFile input = scratch_file(to_dot(net));
  const ScratchFile output = scratch_file({});
  await(start_dot(input.get(), output.get()));
  const std::string file = contents(output.get());
  const std::size_t start = file.find("<svg");
  if (start == std::string::npos) throw Undecided("Graphviz wrote no picture");
  return file.substr(start);
}

}  // namespace

Drawing draw_net(const Net& net) {
  try {
    return {.svg = svg_of(net)};
  } catch (const Undecided& failure) {
    return {.problem = fmt::format("The net is not drawn: {}.", failure.what())};
  }
}

}  // namespace symprove
