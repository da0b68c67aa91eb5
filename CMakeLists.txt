cmake_minimum_required(VERSION 3.21)
project(cubesim VERSION 1.0.0 DESCRIPTION "Hypercube multicomputer simulator" LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(CUBESIM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CUBESIM_WERROR "Treat warnings as errors" OFF)
option(CUBESIM_CCACHE "Compile through ccache, if it is installed" OFF)
option(CUBESIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/settings.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(sim)
add_subdirectory(programs)
add_subdirectory(tools)
include(cmake/distribution.cmake)

if(CUBESIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

add_executable(bench_traffic EXCLUDE_FROM_ALL tools/dev/bench/traffic.cpp)
target_link_libraries(bench_traffic PRIVATE cubesim::cubesim)
