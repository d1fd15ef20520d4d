// The one place where files are read and written.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "engine/error.hpp"

namespace symprove {

constexpr std::size_t max_file_bytes = std::size_t{256} << 20U;

/// The bytes as UTF-8 with `\n` line ends and no byte-order mark. It detects UTF-8, UTF-16 and UTF-32, with
/// or without a mark; bytes that are none of these are Latin-1 as Windows extends it, or what an XML
/// declaration says.
std::string decode_text(std::string bytes, const std::string& path = {});
/// Throws Error, at `named_at`, if the file is missing, unreadable or too large.
std::shared_ptr<const Source> read_source(const std::filesystem::path& path, const Location& named_at = {});

/// Writes beside the file and renames, so that a failure or an exception leaves what was there. Throws Error.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void write_file(const std::filesystem::path& path, std::string_view text);
/// Throws Error if `output` is the same file as `input`.
void refuse_overwriting(const std::filesystem::path& input, const std::filesystem::path& output);

/// A path as a rule file writes it, in double quotes.
std::string path_literal(const std::filesystem::path& path);

/// Whether both exist and are one file.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

}  // namespace symprove
