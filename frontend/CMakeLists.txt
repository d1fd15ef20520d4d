symprove_layer(frontend . USES symprove_induction symprove_rules
  PRIVATE tomlplusplus::tomlplusplus pugixml::pugixml nlohmann_json::nlohmann_json CLI11::CLI11
          Boost::headers ${SYMPROVE_EDIT})

add_executable(symprove main.cpp)
target_link_libraries(symprove PRIVATE symprove_frontend)
set_target_properties(symprove PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
symprove_warnings(symprove)

# The option parser runs once, and is slow to optimise.
set_source_files_properties(commands/command_line.cpp PROPERTIES
  COMPILE_OPTIONS -Og COMPILE_DEFINITIONS SYMPROVE_VERSION="${PROJECT_VERSION}")
