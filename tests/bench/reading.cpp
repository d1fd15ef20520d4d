// Reading a PNML net with 100,000 colours, beside a bare pugixml parse of the same file.
#include <fmt/core.h>
#include <malloc.h>

#include <pugixml.hpp>
#include <stdexcept>

#include "frontend/formats/load.hpp"
#include "tests/support/benchmark.hpp"

namespace symprove::testing {
namespace {

/// A ring as the contest writes it. Its place starts with `all`, or with every colour listed.
std::string ring(int colors, bool listed) {
  std::string constants;
  std::string listing;
  for (int i = 1; i <= colors; ++i) {
    constants += fmt::format("\t\t\t\t\t\t\t<feconstant id=\"Id{0}\" name=\"{0}\"/>\n", i);
    listing += fmt::format(
        R"(<subterm><numberof><subterm><numberconstant value="1"><positive/></numberconstant></subterm>)"
        R"(<subterm><useroperator declaration="Id{}"/></subterm></numberof></subterm>)",
        i);
  }
  return fmt::format(R"(<pnml><net id="ring"><page id="page"><transition id="t"/>
    <place id="p"><type><structure><usersort declaration="C"/></structure></type>
      <hlinitialMarking><structure>{}</structure></hlinitialMarking></place>
    <arc source="p" target="t"><hlinscription><structure><variable refvariable="x"/></structure></hlinscription></arc>
    <arc source="t" target="p"><hlinscription><structure>
      <successor><subterm><variable refvariable="x"/></subterm></successor></structure></hlinscription></arc></page>
    <declaration><structure><declarations><variabledecl id="x" name="x"><usersort declaration="C"/></variabledecl>
      <namedsort id="C" name="C"><cyclicenumeration>{}</cyclicenumeration></namedsort>
    </declarations></structure></declaration></net></pnml>)",
                     listed ? "<add>" + listing + "</add>" : R"(<all><usersort declaration="C"/></all>)",
                     constants);
}

constexpr int reading_repeats = 15;

double parse_seconds(const std::string& path) {
  return best_seconds(
      [&] {
        pugi::xml_document document;
        if (!document.load_file(path.c_str())) throw std::runtime_error("cannot parse " + path);
      },
      reading_repeats);
}

double read_seconds(const std::string& path) {
  return best_seconds([&] { load_net(path); }, reading_repeats);
}

void print_memory(const std::string& what, const std::string& path) {
  print_row("Peak memory of `info` on " + what,
            fmt::format("{:.0f} MB", best_run({symprove_binary(), "info", path}, 1).peak_megabytes),
            "under 200 MB");
}

void print_ratio(const std::string& what, const std::string& path) {
  const double read = read_seconds(path);
  const double parse = parse_seconds(path);
  print_row("Reading " + what,
            fmt::format("{}: {:.1f} times a bare pugixml parse", duration_text(read), read / parse),
            "at most 3 times");
}

void run() {
  const Sandbox sandbox;
  std::vector<std::pair<std::string, std::string>> nets;
  for (const std::string name : {"Philosophers-COL-100000", "SharedMemory-COL-100000"}) {
    const std::filesystem::path path = source_dir() / "../shared/models/contest" / name / "model.pnml";
    if (std::filesystem::exists(path)) nets.emplace_back(name, path);
  }
  // A child's peak starts from its parent's size, so memory is measured before this process grows.
  for (const auto& [what, path] : nets) print_memory(what, path);
  nets.emplace_back("a ring of 100,000 colours", sandbox.write("ring.pnml", ring(100'000, false)));
  print_memory(nets.back().first, nets.back().second);
  nets.emplace_back("a ring whose marking lists its 100,000 colours",
                    sandbox.write("listed.pnml", ring(100'000, true)));
  print_memory(nets.back().first, nets.back().second);
  // Freed memory is kept, so that neither side's time is mostly that of page faults.
  constexpr int kept_bytes = 1 << 30;
  mallopt(M_TRIM_THRESHOLD, kept_bytes);
  mallopt(M_MMAP_MAX, 0);
  for (const auto& [what, path] : nets) print_ratio(what, path);

  const std::string small = sandbox.write("small.pnml", ring(10'000, false));
  const std::string large = sandbox.path() / "ring.pnml";
  print_row(
      "Reading 100,000 colours against 10,000",
      fmt::format("{:.1f} times (a bare parse: {:.1f} times)", read_seconds(large) / read_seconds(small),
                  parse_seconds(large) / parse_seconds(small)),
      "at most about 10 times");
}

}  // namespace
}  // namespace symprove::testing

int main() { symprove::testing::run(); }
