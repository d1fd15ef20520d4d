cmake_minimum_required(VERSION 3.21)
project(symprove VERSION 1.0.1 LANGUAGES CXX
  DESCRIPTION "Prover of flows and invariants for symmetric Petri nets of every size")

option(SYMPROVE_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(SYMPROVE_STRICT "Treat warnings in the source as errors" OFF)
option(SYMPROVE_UNITY "Compile each folder as one unit, for a quick clean build" ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# The layers also go into the shared library, which shows only its public header's names.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options("$<$<CONFIG:Release>:-O2;-fno-semantic-interposition>")

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/layer.cmake)

add_subdirectory(engine)
add_subdirectory(rules)
add_subdirectory(theories)
add_subdirectory(frontend)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
if(SYMPROVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
