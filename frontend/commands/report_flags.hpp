// `--html` and `--latex`, for the commands that have a report to give.
#pragma once

#include <filesystem>
#include <vector>

#include "frontend/commands/command.hpp"
#include "frontend/reports/document.hpp"

namespace symprove {

Flag html_flag();
Flag latex_flag();

/// Throws Error if the flags clash, or if the page would replace one of `inputs` or has no folder.
/// Call it before the work.
void check_report_flags(const Arguments& arguments, const std::vector<std::filesystem::path>& inputs = {});
/// Whether `--html` or `--latex` was given.
bool wants_document(const Arguments& arguments);
/// Prints the LaTeX and writes the page, as far as they were asked for.
void deliver_document(const Document& document, const Arguments& arguments, Console& console);

}  // namespace symprove
