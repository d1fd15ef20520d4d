// The statements that declare and assume: net, class, parameter, symbol, let and assume.
#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "frontend/formats/load.hpp"
#include "frontend/interpreter/setting.hpp"
#include "frontend/syntax/parse.hpp"
#include "frontend/syntax/parser.hpp"

namespace symprove {

/// A value. Each reader takes a parser that stands after the keyword, and throws Error.
class Declarations {
 public:
  explicit Declarations(LoadOptions options);

  const Setting& setting() const { return setting_; }
  const Vocabulary& vocabulary() const { return vocabulary_; }
  /// Empty without a net.
  const std::filesystem::path& net_path() const { return net_path_; }

  /// Naming the same file again changes nothing.
  void load(const std::filesystem::path& path, const Location& where, const Deadline& deadline);
  void read_class(Parser& parser);
  void read_parameters(Parser& parser);
  void read_symbols(Parser& parser);
  void read_definition(Parser& parser);
  void read_assumption(Parser& parser, const Deadline& deadline);
  void set_signature(Signature signature);

  /// Throws Error if `--set`, `--page` or `--any-size` named something that was never declared.
  void require_options_used() const;

 private:
  void bind_vocabulary();
  void require_new(const Syntax& name, bool may_share_with_colors) const;
  SizeId add_size(Signature& signature, SizeVariable variable, const Location& where) const;
  std::vector<Member> read_members(Parser& parser, Signature& signature, const Syntax& class_name) const;

  LoadOptions options_;
  Setting setting_;
  Vocabulary vocabulary_;
  std::filesystem::path net_path_;
};

}  // namespace symprove
