#include "frontend/formats/text_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "theories/functions/notation.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

std::string last_failure() { return std::generic_category().message(errno == 0 ? EIO : errno); }

/// Names a file beside `path` whose name is nearly the same.
std::string similar_file(const fs::path& path) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const auto& entry :
       fs::directory_iterator(path.has_parent_path() ? path.parent_path() : ".", ignored)) {
    names.push_back(entry.path().filename().string());
  }
  return suggestion(path.filename().string(), names);
}

void write_stream(const fs::path& file, const fs::path& shown,
                  const std::function<void(std::ostream&)>& write) {
  errno = 0;
  std::ofstream stream(file, std::ios::binary);
  if (stream) write(stream);
  if (stream) stream.close();
  if (!stream) throw Error(fmt::format("cannot write {}: {}", shown.string(), last_failure()));
}

/// A new file in the folder of `target`, removed again unless it has taken the target's place.
class Draft {
 public:
  explicit Draft(const fs::path& target) {
    for (int attempt = 0; attempt == 0 || (descriptor_ < 0 && errno == EEXIST); ++attempt) {
      path_ = target.parent_path() / fmt::format(".symprove-{}-{}.tmp", getpid(), attempt);
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (descriptor_ < 0) throw Error(fmt::format("cannot write {}: {}", target.string(), last_failure()));
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    close(descriptor_);
    unlink(path_.c_str());
  }

  const fs::path& path() const { return path_; }
  bool replace(const fs::path& target) const {
    struct stat old {};
    if (stat(target.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 07777U);
    return fsync(descriptor_) == 0 && rename(path_.c_str(), target.c_str()) == 0;
  }

 private:
  fs::path path_;
  int descriptor_ = -1;
};

}  // namespace

std::shared_ptr<const Source> read_source(const fs::path& path, const Location& named_at) {
  const auto refuse = [&](const std::string& why, const std::string& hint = {}) {
    return Error(fmt::format("cannot read {}: {}", path.string(), why), named_at, hint);
  };
  const auto too_large = [&] {
    return refuse(fmt::format("a file may have at most {} MB", max_file_bytes >> 20U));
  };
  std::error_code code;
  if (fs::is_directory(path, code)) throw refuse("it is a folder");
  std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    const std::string why = last_failure();
    throw refuse(why, similar_file(path));
  }
  constexpr std::size_t block_bytes = 1U << 16U;
  const std::uintmax_t size = fs::file_size(path, code);  // a pipe has none
  if (!code && size > max_file_bytes) throw too_large();
  std::string bytes;
  for (std::size_t block = code ? block_bytes : size + 1; stream; block = block_bytes) {
    const std::size_t filled = bytes.size();
    bytes.resize(filled + block);
    stream.read(bytes.data() + filled, static_cast<std::streamsize>(block));
    bytes.resize(filled + static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > max_file_bytes) throw too_large();
  }
  if (stream.bad()) throw refuse(last_failure());
  return std::make_shared<const Source>(Source{path.string(), decode_text(std::move(bytes), path.string())});
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  std::error_code code;
  if (fs::exists(path, code) && !fs::is_regular_file(path, code)) {
    write_stream(path, path, write);  // a device or a pipe cannot be replaced, and a folder fails here
    return;
  }
  const fs::path target = fs::is_symlink(path, code) ? fs::weakly_canonical(path, code) : path;
  const auto failure = [&] {
    return Error(fmt::format("cannot write {}: {}", path.string(), last_failure()));
  };
  if (fs::exists(target, code) && access(target.c_str(), W_OK) != 0) throw failure();
  const Draft draft(target);
  write_stream(draft.path(), path, write);
  if (!draft.replace(target)) throw failure();
}

void write_file(const fs::path& path, std::string_view text) {
  write_file(path, [&](std::ostream& stream) { stream << text; });
}

void refuse_overwriting(const fs::path& input, const fs::path& output) {
  std::error_code code;
  if (is_same_file(input, output) && fs::is_regular_file(output, code)) {
    throw Error(fmt::format("{} is an input of this run, and would be overwritten", output.string()), {},
                "choose another name for the output");
  }
}

std::string path_literal(const fs::path& path) {
  const std::string text = symprove::quoted(path.string());
  return text.starts_with('"') ? text : '"' + text + '"';
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  return fs::equivalent(a, b, ignored);
}

}  // namespace symprove
