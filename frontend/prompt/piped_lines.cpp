// Lines from a pipe or a file. A line is passed on as soon as it is whole, so a program can hold a dialogue.
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "frontend/formats/text_file.hpp"
#include "frontend/prompt/lines.hpp"

namespace symprove {
namespace {

class PipedLines : public Lines {
 public:
  Line read(const std::string& /*prompt*/) override {
    while (!has_line()) {
      if (!fill()) return {Line::Kind::Cancelled};
    }
    if (start_ == bytes_.size()) return {Line::Kind::End};
    const std::size_t end = std::min(bytes_.size(), bytes_.find('\n', start_));
    std::string text = bytes_.substr(start_, end - start_);
    start_ = searched_ = std::min(bytes_.size(), end + 1);
    if (text.ends_with('\r')) text.pop_back();
    return {Line::Kind::Text, decode_text(std::move(text), "<stdin>")};
  }

  bool ready() override {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    while (!has_line() && poll(&input, 1, 0) > 0 && fill()) {
    }
    return has_line();
  }

 private:
  /// Text with a null byte is in UTF-16 or UTF-32, and has no lines until all of it is decoded.
  bool has_line() {
    if (ended_) return true;
    searched_ = std::min(bytes_.size(), bytes_.find('\n', searched_));
    return !wide_ && searched_ < bytes_.size();
  }

  /// False if Ctrl-C came first.
  bool fill() {
    std::array<char, 1U << 16U> block{};
    const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size());
    if (count < 0 && errno == EINTR) return false;
    if (count < 0) throw Error("cannot read standard input");
    const std::string_view fresh(block.data(), static_cast<std::size_t>(count));
    if (bytes_.empty()) wide_ = fresh.find('\0') != std::string_view::npos;
    bytes_ += fresh;
    if (bytes_.size() > max_file_bytes) throw Error("standard input is larger than a file may be");
    ended_ = fresh.empty();
    if (ended_ && wide_) bytes_ = decode_text(std::move(bytes_), "<stdin>");
    return true;
  }

  std::string bytes_;
  std::size_t start_ = 0;     // of the next line
  std::size_t searched_ = 0;  // that line has no break before here
  bool wide_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Lines> piped_lines() { return std::make_unique<PipedLines>(); }

}  // namespace symprove
