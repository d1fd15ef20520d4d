// The libFuzzer entry point. FUZZ_TARGET picks the parser: term, rules, questions, toml, pnml, pnpro or sn.
//
// Any input may be refused with an Error, or meet a budget. Anything else is a finding: another exception, a
// sanitizer's report, or a term or a net that symprove writes and then cannot read.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <pugixml.hpp>
#include <random>
#include <sstream>

#include "frontend/contest/questions.hpp"
#include "frontend/formats/load.hpp"
#include "frontend/formats/text_file.hpp"
#include "frontend/formats/write.hpp"
#include "frontend/interpreter/session.hpp"
#include "frontend/syntax/elaborate.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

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

Function read_function(const Text& input, const Vocabulary& vocabulary) {
  Parser parser(input->text, {input, 0});
  const Syntax syntax = parser.expression();
  parser.expect_end();
  return elaborate_function(syntax, vocabulary);
}

/// What symprove wrote itself may be refused only for its depth, to which brackets add.
void read_back(const std::string& text, const std::function<void(const Text&)>& read) {
  try {
    read(text_of(text));
  } catch (const Error& error) {
    if (error.render().find("levels deep") != std::string::npos) return;
    std::cerr << text << '\n' << error.render() << '\n';
    std::abort();
  }
}

void fuzz_term(const Text& input) {
  const Vocabulary& vocabulary = prepared_session().declarations().vocabulary();
  const Signature& signature = *vocabulary.signature;
  const auto [source, term] = read_function(input, vocabulary);
  read_back("@" + to_text(signature, source) + " " + to_text(signature, term, {source}),
            [&](const Text& printed) { read_function(printed, vocabulary); });
}

void fuzz_questions(const Text& input) {
  static const Net ferry = load_net("examples/contest/ferry.pnml");
  contest::read_questions(input, ferry);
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
  constexpr std::size_t most_colors_to_write = 1000;
  const Net net = read_net(input, format, {.deadline = soon()});
  for (const ColorClass& color_class : net.signature.classes) {
    if (color_class.members->size() > most_colors_to_write) return;
  }
  const std::string text = write_net(net, NetFormat::Toml).text;
  read_back(text, [](const Text& written) { read_net(written, NetFormat::Toml, {.deadline = soon()}); });
  const auto is_small = [&](const SizeVariable& size) { return size.fixed.value_or(1) <= 20; };
  if (std::ranges::all_of(net.signature.sizes, is_small)) {
    write_net(net, text.size() % 2 == 0 ? NetFormat::Pnml : NetFormat::Pnpro, soon());
  }
}

std::string mutated(std::string text, std::size_t most) {
  const std::size_t size = text.size();
  text.resize(std::max(size, most));
  text.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(text.data()), size, text.size()));
  return text;
}

/// Changes one attribute or element, since nearly any change of bytes would stop at the XML parser.
std::string mutated_tree(const pugi::xml_document& document, std::minstd_rand& random) {
  const pugi::xpath_node_set elements = document.select_nodes("//*");
  const pugi::xpath_node_set attributes = document.select_nodes("//@*[name() != 'x' and name() != 'y']");
  const auto any = [&](const pugi::xpath_node_set& set) {
    return set.empty() ? pugi::xpath_node() : set[random() % set.size()];
  };
  pugi::xml_node element = any(elements).node();
  pugi::xml_attribute attribute = any(attributes).attribute();
  switch (random() % 8) {
    case 0: element.set_name(any(elements).node().name()); break;
    case 1: element.set_name(mutated(element.name(), 30).c_str()); break;
    case 2: element.parent().insert_copy_before(any(elements).node(), element); break;
    case 3: element.parent().insert_copy_before(any(elements).node(), element); [[fallthrough]];
    case 4: element.parent().remove_child(element); break;
    case 5: attribute.set_value(std::string(any(attributes).attribute().value()).c_str()); break;
    default: attribute.set_value(mutated(attribute.value(), 200).c_str());
  }
  std::ostringstream out;
  document.save(out, "", pugi::format_raw);
  return out.str();
}

void fuzz(std::string_view target, std::string bytes) {
  const Text input = text_of(decode_text(std::move(bytes)));
  if (target == "term") return fuzz_term(input);
  if (target == "rules") return fuzz_rules(input);
  if (target == "questions") return fuzz_questions(input);
  const std::optional<NetFormat> format = format_named(target);
  if (!format)
    throw std::invalid_argument("set FUZZ_TARGET to term, rules, questions, toml, pnml, pnpro or sn");
  fuzz_net(input, *format);
}

}  // namespace
}  // namespace symprove

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most,
                                               unsigned seed) {
  std::minstd_rand random(seed);
  pugi::xml_document document;
  if (random() % 8 != 0 && document.load_buffer(data, size)) {
    const std::string text = symprove::mutated_tree(document, random);
    if (text.size() <= most) return static_cast<std::size_t>(std::ranges::copy(text, data).out - data);
  }
  return LLVMFuzzerMutate(data, size, most);
}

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
