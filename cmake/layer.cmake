# symprove_layer(NAME FOLDER [USES target...] [PRIVATE library...])
# Makes the static library symprove_NAME from the sources below FOLDER. A layer links only to the
# layers that it USES, so the linker rejects a call that points the wrong way.
function(symprove_layer name folder)
  cmake_parse_arguments(layer "" "" "USES;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.hpp")
  list(FILTER sources EXCLUDE REGEX "/(main\\.cpp|library/[^/]*)$")
  add_library(symprove_${name} STATIC ${sources})
  set_target_properties(symprove_${name} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(symprove_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(symprove_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
  symprove_warnings(symprove_${name})
  symprove_unity(symprove_${name})
endfunction()

# Compiles the sources of each folder as one unit. Most of a file's cost, for the compiler and for
# clang-tidy, is the library headers, which are then read once. File-local names must differ within a folder.
function(symprove_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SYMPROVE_UNITY} UNITY_BUILD_MODE GROUP)
  if(SYMPROVE_UNITY)
    # g++ takes each source of a unit for a header, and warns of its file-local types.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    file(RELATIVE_PATH group ${PROJECT_SOURCE_DIR} ${folder})
    string(MAKE_C_IDENTIFIER ${group} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

function(symprove_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wnon-virtual-dtor -Wold-style-cast
    -Wno-missing-field-initializers
    # g++ 12 reports overlaps that cannot happen inside std::string's operator+.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<CXX_COMPILER_ID:Clang>:-Wno-sign-conversion>
    $<$<BOOL:${SYMPROVE_STRICT}>:-Werror>)
endfunction()
