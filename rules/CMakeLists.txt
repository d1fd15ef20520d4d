# Embeds the built-in rule files in the binary.
add_library(symprove_rules INTERFACE)
