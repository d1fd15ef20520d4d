// The libFuzzer entry point. FUZZ_TARGET picks the parser: term, rules, toml, pnml, pnpro or sn.
//
// Any input may be refused with an Error, or meet a budget. Anything else is a finding: another exception, a
// sanitizer's report, or a net that symprove writes and then cannot read.
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "frontend/formats/load.hpp"
#include "frontend/formats/text_file.hpp"
#include "frontend/formats/write.hpp"
#include "frontend/interpreter/session.hpp"
#include "frontend/syntax/elaborate.hpp"

namespace symprove {
namespace {

using Text = std::shared_ptr<const Source>;

Deadline soon() { return Deadline().within(2); }

Text text_of(std::string text) { return std::make_shared<const Source>(Source{"input", std::move(text)}); }

/// A net and some declarations, so that random names have something to mean.
const Session& prepared_session() {
  static const Session session = [] {
    Session prepared;
    prepared.read_text(text_of(
        "net \"tests/formats/nets/mail.toml\"\nclass T = A + B\nsymbol Z: (T, T)\nlet F = @(T) <All - t>\n"));
    return prepared;
  }();
  return session;
}

void fuzz_term(const Text& input) {
  const Vocabulary& vocabulary = prepared_session().declarations().vocabulary();
  Parser parser(input->text, {input, 0});
  const Syntax syntax = parser.expression();
  parser.expect_end();
  const Function function = elaborate_function(syntax, vocabulary);
  to_text(*vocabulary.signature, function.term, {function.source});
}

/// Statements that name a file are skipped, so that the fuzzer opens none.
void fuzz_rules(const Text& input) {
  Session session = prepared_session();
  for (const Statement& statement : split_statements(input)) {
    const Lexer lexer(statement.text, statement.where);
    if (!lexer.at("net") && !lexer.at("include")) session.read(statement, soon());
  }
}

void fuzz_net(const Text& input, NetFormat format) {
  constexpr std::size_t kMostColorsToWrite = 1000;
  const Net net = read_net(input, format, {.deadline = soon()});
  for (const ColorClass& color_class : net.signature.classes) {
    if (color_class.members->size() > kMostColorsToWrite) return;
  }
  const std::string text = write_net(net, NetFormat::Toml).text;
  try {
    read_net(text_of(text), NetFormat::Toml, {.deadline = soon()});
  } catch (const Error& error) {
    std::cerr << text << error.render() << '\n';
    std::abort();
  }
}

void fuzz(std::string_view target, std::string bytes) {
  const Text input = text_of(decode_text(std::move(bytes)));
  if (target == "term") return fuzz_term(input);
  if (target == "rules") return fuzz_rules(input);
  const std::optional<NetFormat> format = format_named(target);
  if (!format) throw std::invalid_argument("set FUZZ_TARGET to term, rules, toml, pnml, pnpro or sn");
  fuzz_net(input, *format);
}

}  // namespace
}  // namespace symprove

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* const target = std::getenv("FUZZ_TARGET");
  try {
    symprove::fuzz(target == nullptr ? "" : target, std::string(data, data + size));
  } catch (const symprove::Error& error) {
    error.render();
  } catch (const symprove::Undecided&) {
  }
  return 0;
}
