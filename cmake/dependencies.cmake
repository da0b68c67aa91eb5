# tools/packages.txt names the Debian packages that provide these.
include(${CMAKE_CURRENT_LIST_DIR}/link-dependencies.cmake)

# Only their headers are needed, so an installed cubesim does without them.
cubesim_find(libeigen3-dev Eigen3 NO_MODULE)
cubesim_find(nlohmann-json3-dev nlohmann_json 3.11)
cubesim_find(libarchive-dev LibArchive 3.4)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12)
  cubesim_lacks(g++ g++ 12)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14)
  cubesim_lacks(clang clang 14)
endif()
if(cubesim_missing)
  message(FATAL_ERROR "These are missing or too old. On Debian 12 or 13, tools/quickstart installs "
                      "them all, or:${cubesim_missing}")
endif()
