#include "frontend/interpreter/setting.hpp"

#include <algorithm>

namespace symprove {

void Setting::set_signature(Signature changed) {
  net = std::make_shared<const Net>(Net{net->name, std::move(changed), net->places, net->transitions});
}

void Setting::admit(std::span<const Expr> expressions, std::string_view origin) {
  Signature refined = signature();
  for (const Expr& expr : expressions) refined.admit(expr, origin);
  const auto same = [](const ColorClass& a, const ColorClass& b) {
    return a.parts.size() == b.parts.size() && a.ordered == b.ordered;
  };
  if (!std::ranges::equal(refined.classes, signature().classes, same)) set_signature(std::move(refined));
}

}  // namespace symprove
