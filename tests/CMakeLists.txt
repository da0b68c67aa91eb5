find_package(GTest CONFIG QUIET)
find_package(rapidcheck CONFIG QUIET)
if(NOT TARGET GTest::gmock OR NOT TARGET rapidcheck)
  message(STATUS "The tests are left out: they need GoogleTest and RapidCheck, which tools/test installs")
  return()
endif()
include(GoogleTest)

# Tests spend their time in the libraries, so they are built for a short build.
add_compile_options(-O0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

cubesim_library(cubesim_test_support support/*.cpp)
target_compile_definitions(cubesim_test_support PUBLIC CUBESIM_BINARY_DIR="${PROJECT_BINARY_DIR}"
                           CUBESIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(cubesim_test_support PUBLIC cubesim_programs GTest::gmock rapidcheck fmt::fmt
                      nlohmann_json::nlohmann_json PRIVATE LibArchive::LibArchive ZLIB::ZLIB)
cubesim_precompile(cubesim_test_support <gmock/gmock.h> <nlohmann/json.hpp> <rapidcheck.h>)

# The files NAME_test.cpp of one directory make one executable: programs/graph gives
# programs_graph_tests.
file(GLOB_RECURSE test_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *_test.cpp)
foreach(file IN LISTS test_files)
  cmake_path(GET file PARENT_PATH directory)
  string(REPLACE "/" "_" target "${directory}_tests")
  if(NOT TARGET ${target})
    add_executable(${target})
    target_link_libraries(${target} PRIVATE cubesim_test_support GTest::gmock_main)
    target_precompile_headers(${target} REUSE_FROM cubesim_test_support)
    if(directory MATCHES "^tools")
      target_link_libraries(${target} PRIVATE cubesim_tools)
    endif()
    target_link_libraries(${target} PRIVATE cubesim_simgrid)
    if(directory MATCHES "^tools/cli")
      add_dependencies(${target} cubesim_cli)
    endif()
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                         PROPERTIES LABELS ${target} TIMEOUT 1800 ENVIRONMENT RC_PARAMS=seed=1)
  endif()
  cubesim_add_sources(${target} ${CMAKE_CURRENT_SOURCE_DIR}/${file})
endforeach()

# A script NAME_test.sh gets the source and build directories, and exits 77 to be skipped.
file(GLOB_RECURSE scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *_test.sh)
foreach(script IN LISTS scripts)
  add_test(NAME ${script} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${PROJECT_SOURCE_DIR}
                                  ${PROJECT_BINARY_DIR})
  set_tests_properties(${script} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()

# Checks that need a build of their own kind bring their own rules.
file(GLOB extra_rules CONFIGURE_DEPENDS */rules.cmake)
foreach(rules IN LISTS extra_rules)
  include(${rules})
endforeach()
