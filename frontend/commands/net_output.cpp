#include "frontend/commands/net_output.hpp"

#include "frontend/formats/text_file.hpp"
#include "frontend/formats/write.hpp"

namespace symprove {

void deliver_net(const Net& net, NetFormat format, const std::optional<std::string>& file,
                 std::vector<std::string> notes, const Arguments& arguments, Console& console) {
  if (file) refuse_overwriting(arguments.operands[0], *file);
  const WrittenNet written = write_net(net, format, arguments.deadline);
  if (file) {
    write_file(*file, written.text);
  } else {
    console.print(written.text);
  }
  notes.insert(notes.end(), written.notes.begin(), written.notes.end());
  for (const std::string& note : notes) console.note("note: " + note);
}

}  // namespace symprove
