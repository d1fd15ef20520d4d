find_package(Catch2 2 REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PRIVATE -O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp support/*.hpp)
add_library(test_support STATIC ${support})
set_target_properties(test_support PROPERTIES LINKER_LANGUAGE CXX)
symprove_unity(test_support)
target_link_libraries(test_support PUBLIC symprove_frontend)
target_compile_definitions(test_support PRIVATE
  SYMPROVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SYMPROVE_BINARY="$<TARGET_FILE:symprove>")

# One program for each folder: tests/flows/*.cpp becomes test_flows.
file(GLOB cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM cases REPLACE "/.*" "" OUTPUT_VARIABLE suites)
list(REMOVE_DUPLICATES suites)
foreach(suite ${suites})
  file(GLOB sources CONFIGURE_DEPENDS ${suite}/*.cpp)
  add_executable(test_${suite} ${sources})
  target_link_libraries(test_${suite} PRIVATE test_main test_support nlohmann_json::nlohmann_json util)
  target_compile_options(test_${suite} PRIVATE -O0)
  symprove_unity(test_${suite})
  add_dependencies(test_${suite} symprove)
  add_test(NAME ${suite} COMMAND test_${suite})
endforeach()

# One program for each benchmark, built on request: tests/bench/flows.cpp becomes bench_flows.
add_custom_target(benchmarks)
file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(bench_${name} PRIVATE test_support pugixml::pugixml)
  add_dependencies(bench_${name} symprove)
  add_dependencies(benchmarks bench_${name})
endforeach()

if(PROJECT_IS_TOP_LEVEL AND CMAKE_BUILD_TYPE STREQUAL Release)
  add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check ${PROJECT_BINARY_DIR})
endif()

# The install check builds this example as a user would. Here it gets the warnings and the linter.
add_library(example_library OBJECT ../examples/library/prove_mutex.cpp)
target_link_libraries(example_library PRIVATE symprove::symprove)
symprove_warnings(example_library)
