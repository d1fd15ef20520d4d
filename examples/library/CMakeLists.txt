# A program that uses symprove as a library. It takes an installed symprove, or with
# -DSYMPROVE_GIT=URL fetches and builds one.
cmake_minimum_required(VERSION 3.21)
project(prove_mutex LANGUAGES CXX)

if(SYMPROVE_GIT)
  include(FetchContent)
  set(SYMPROVE_TAG main CACHE STRING "The branch, tag or commit to fetch")
  FetchContent_Declare(symprove GIT_REPOSITORY ${SYMPROVE_GIT} GIT_TAG ${SYMPROVE_TAG})
  FetchContent_MakeAvailable(symprove)
else()
  find_package(symprove 1.0 REQUIRED)
endif()

add_executable(prove_mutex prove_mutex.cpp)
target_link_libraries(prove_mutex PRIVATE symprove::symprove)
