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

# The public library. A program that links to it needs none of the libraries that symprove stands on.
add_library(symprove_library SHARED library/prover.cpp)
add_library(symprove::symprove ALIAS symprove_library)
target_link_libraries(symprove_library PRIVATE symprove_frontend)
target_link_options(symprove_library PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)
target_compile_features(symprove_library INTERFACE cxx_std_17)
target_include_directories(symprove_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/library> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(symprove_library PROPERTIES
  OUTPUT_NAME symprove EXPORT_NAME symprove VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
symprove_warnings(symprove_library)
