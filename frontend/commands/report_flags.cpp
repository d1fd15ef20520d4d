#include "frontend/commands/report_flags.hpp"

#include <fmt/core.h>

#include "frontend/formats/text_file.hpp"
#include "frontend/reports/html.hpp"
#include "frontend/reports/latex.hpp"

namespace symprove {

Flag html_flag() {
  return {.name = "--html", .value = "FILE", .help = "Also write the report as one self-contained page"};
}

Flag latex_flag() { return {.name = "--latex", .help = "Print LaTeX, for a paper"}; }

void check_report_flags(const Arguments& arguments, const std::vector<std::filesystem::path>& inputs) {
  if (arguments.has("--json") && arguments.has("--latex")) {
    throw Error("--json and --latex both print to standard output; choose one");
  }
  if (!arguments.has("--html")) return;
  const std::filesystem::path page = arguments.value("--html");
  if (page.empty()) throw Error("--html takes the name of a file");
  for (const std::filesystem::path& input : inputs) refuse_overwriting(input, page);
  std::error_code ignored;
  if (page.has_parent_path() && !std::filesystem::is_directory(page.parent_path(), ignored)) {
    throw Error(fmt::format("cannot write '{}': there is no such folder", page.string()));
  }
}

bool wants_document(const Arguments& arguments) {
  return arguments.has("--html") || arguments.has("--latex");
}

void deliver_document(const Document& document, const Arguments& arguments, Console& console) {
  if (arguments.has("--latex")) console.print(to_latex(document));
  if (!arguments.has("--html")) return;
  const Drawing drawing = document.net == nullptr ? Drawing{} : draw_net(*document.net);
  write_file(arguments.value("--html"), to_html(document, drawing));
  if (!drawing.problem.empty()) console.note("note: " + drawing.problem);
}

}  // namespace symprove
