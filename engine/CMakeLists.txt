symprove_layer(engine . USES fmt::fmt Threads::Threads)

# Matching and hash-consing are many small calls: inlining them takes a seventh off the engine's benchmark.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_compile_options(symprove_engine PRIVATE
    "$<$<CONFIG:Release>:-O3;--param=inline-unit-growth=200;--param=max-inline-insns-auto=80>")
endif()
