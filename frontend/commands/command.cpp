#include "frontend/commands/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <thread>

namespace symprove {
namespace {

std::optional<std::int64_t> whole_number(std::string_view text) {
  std::int64_t value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  return failure == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string Flag::long_name() const { return name.substr(name.find("--")); }

std::vector<std::string> Arguments::values(const std::string& flag) const {
  return has(flag) ? flags.at(flag) : std::vector<std::string>{};
}

std::string Arguments::value(const std::string& flag, const std::string& otherwise) const {
  return has(flag) && !flags.at(flag).empty() ? flags.at(flag).back() : otherwise;
}

std::int64_t Arguments::number(const std::string& flag, std::int64_t otherwise, std::int64_t minimum) const {
  if (!has(flag)) return otherwise;
  const std::optional<std::int64_t> parsed = whole_number(value(flag));
  if (parsed && *parsed >= minimum) return *parsed;
  throw Error(fmt::format("{} takes a whole number from {} up, not '{}'", flag, minimum, value(flag)));
}

unsigned Arguments::jobs() const {
  constexpr std::int64_t most_threads = 256;
  const std::int64_t cores = std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(std::min(most_threads, number("--jobs", cores, 1)));
}

LoadOptions Arguments::load_options() const {
  LoadOptions options{.page = value("--page"), .any_size = values("--any-size"), .deadline = deadline};
  for (const std::string& setting : values("--set")) {
    const std::size_t sign = setting.rfind('=');
    const auto size = sign == std::string::npos ? std::nullopt : whole_number(setting.substr(sign + 1));
    if (sign == 0 || !size || *size < 0) {
      throw Error(fmt::format("--set takes NAME=SIZE, with a natural number, not '{}'", setting));
    }
    if (options.sizes.try_emplace(setting.substr(0, sign), *size).first->second != *size) {
      throw Error(fmt::format("--set gives '{}' two sizes", setting.substr(0, sign)));
    }
  }
  return options;
}

std::vector<Flag> net_flags(std::vector<Flag> more) {
  more.insert(more.begin(), {{.name = "--set",
                              .value = "NAME=SIZE",
                              .help = "Fix a class, subclass or parameter",
                              .repeatable = true},
                             {.name = "--any-size",
                              .value = "CLASS",
                              .help = "Lift a fixed class to an open size",
                              .repeatable = true},
                             {.name = "--page", .value = "NAME", .help = "The page of a PNPRO file"},
                             {.name = "--timeout",
                              .value = "SECONDS",
                              .help = "Stop after this time, and report what is settled"}});
  return more;
}

Operand net_operand() { return {"NET", "A net: TOML, PNML, PNPRO or .sn"}; }

Flag json_flag() { return {.name = "--json", .help = "Print JSON"}; }

Flag jobs_flag() {
  return {.name = "--jobs", .value = "N", .help = "Threads to use; by default, one for each core"};
}

}  // namespace symprove
