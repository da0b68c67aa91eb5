# libFuzzer targets: fuzz_graph, fuzz_platform and fuzz_csv. tests/fuzz/run builds and runs them.
option(CUBESIM_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
if(NOT CUBESIM_FUZZ)
  return()
endif()
set(CUBESIM_FUZZ_OPTIMISATION -O1 CACHE STRING "How the fuzzed code is optimised")

# The readers are compiled again, with coverage, so that the rest of the build stays as it is.
cubesim_library(cubesim_fuzzed
                ${PROJECT_SOURCE_DIR}/sim/base/csv*.cpp ${PROJECT_SOURCE_DIR}/sim/base/text*.cpp
                ${PROJECT_SOURCE_DIR}/sim/base/units*.cpp ${PROJECT_SOURCE_DIR}/sim/base/suggest.cpp
                ${PROJECT_SOURCE_DIR}/sim/platform/*.cpp
                ${PROJECT_SOURCE_DIR}/programs/graph/graph.cpp
                ${PROJECT_SOURCE_DIR}/programs/graph/mask.cpp
                ${PROJECT_SOURCE_DIR}/programs/graph/read/*.cpp)
set_target_properties(cubesim_fuzzed PROPERTIES UNITY_BUILD ON)
cubesim_precompile(cubesim_fuzzed)
target_include_directories(cubesim_fuzzed PRIVATE ${PROJECT_BINARY_DIR}/generated
                           ${LibArchive_INCLUDE_DIRS})
target_compile_definitions(cubesim_fuzzed PUBLIC FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
                           _GLIBCXX_ASSERTIONS)
target_compile_options(cubesim_fuzzed PUBLIC ${CUBESIM_FUZZ_OPTIMISATION} -gline-tables-only
                       -fno-sanitize-recover=all -fsanitize=fuzzer-no-link,address,undefined)
target_link_options(cubesim_fuzzed PUBLIC -fsanitize=fuzzer,address,undefined)
target_link_libraries(cubesim_fuzzed PRIVATE tomlplusplus::tomlplusplus Boost::headers ZLIB::ZLIB
                      EXPAT::EXPAT PkgConfig::Graphviz nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

add_custom_target(fuzzers)
foreach(name graph platform csv)
  add_executable(fuzz_${name} ${CMAKE_CURRENT_LIST_DIR}/${name}_fuzzer.cpp)
  target_link_libraries(fuzz_${name} PRIVATE cubesim_fuzzed)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
