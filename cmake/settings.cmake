set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Aggregates are filled with designated initializers that leave the rest at their defaults.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
# Fused multiply-adds would make the last digit of a simulated time depend on the processor.
add_compile_options(-ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # At -O2 it would leave a loop of unknown length, such as the sum of two messages, unvectorised.
  add_compile_options(-fvect-cost-model=cheap)
  # In an unoptimised unit, fmt turns optimisation on for its own code by a pragma. After that a
  # precompiled header leaves __OPTIMIZE__ defined, and the intrinsics that trust it do not compile.
  if(CUBESIM_SANITIZE OR NOT CMAKE_BUILD_TYPE STREQUAL "Release")
    add_compile_options("-DFMT_GCC_PRAGMA(pragma)=")
  endif()
  # It mistakes every look-up by a temporary name for a reference into that name.
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-dangling-reference>)
  endif()
endif()
if(CUBESIM_WERROR)
  add_compile_options(-Werror)
endif()
if(CUBESIM_CCACHE)
  find_program(CCACHE ccache)
endif()
if(CUBESIM_CCACHE AND CCACHE)
  # Without these, it would cache nothing that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()
if(CUBESIM_SANITIZE)
  # These two find little that AddressSanitizer does not, and lengthen the build.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=vptr,object-size
                      -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    add_compile_definitions(__SANITIZE_ADDRESS__)  # As g++ does.
  endif()
  add_link_options(-fsanitize=address,undefined)
endif()

# Library headers take most of the compiler's time, so the files of a directory are compiled as one
# unit unless CMAKE_UNITY_BUILD is OFF. Names in anonymous namespaces are unique in their directory.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
function(cubesim_add_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(path IN LISTS ARGN)
    cmake_path(GET path PARENT_PATH directory)
    cmake_path(RELATIVE_PATH directory BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${directory} group)
    set_source_files_properties(${path} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# A static library of the files that match the given patterns, in subdirectories too. A file whose
# name ends in main.cpp belongs to an executable.
function(cubesim_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "main\\.cpp$")
  add_library(${name} STATIC)
  cubesim_add_sources(${name} ${sources})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_link_libraries(${name} PRIVATE fmt::fmt)
endfunction()

# For a target of several units: the headers that nearly all of them read are compiled once.
function(cubesim_precompile target)
  target_precompile_headers(${target} PRIVATE <fmt/format.h> <algorithm> <chrono> <cmath> <deque>
                            <filesystem> <fstream> <functional> <map> <memory> <numeric> <optional>
                            <ranges> <set> <sstream> <unordered_map> <vector> ${ARGN})
endfunction()

# Builds files into `target`. Its code reads each as {"NAME.ENDING", "content"} by including
# `name`.inc inside an initializer list.
function(cubesim_embed target name)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set(entries "")
  foreach(path IN LISTS files)
    file(READ ${path} content)
    cmake_path(GET path FILENAME file_name)
    string(APPEND entries "{\"${file_name}\", R\"embedded(${content})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${name}.inc CONTENT "@entries@" @ONLY)
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
