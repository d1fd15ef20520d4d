# Embeds the built-in rule files in the binary, as the initialisers of an array of {name, text}.
# Rules are tried in the order of this list.
set(rule_files logic.rules comparisons.rules meets.rules linearity.rules sizes.rules)

set(initialisers "")
foreach(name ${rule_files})
  file(READ ${name} text)
  string(APPEND initialisers "{\"rules/${name}\", R\"rules(${text})rules\"},\n")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rule_files})
file(CONFIGURE OUTPUT embedded/rule_files.inc CONTENT "@initialisers@" @ONLY)

add_library(symprove_rules INTERFACE)
target_include_directories(symprove_rules INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/embedded>)
