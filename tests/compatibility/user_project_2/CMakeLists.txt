# A user's project as the second release allowed it. Do not edit it to suit a later release.
cmake_minimum_required(VERSION 3.21)
project(released_user_2 CXX)
if(NOT TARGET cubesim::cubesim)
  find_package(cubesim 1 REQUIRED)
endif()

add_executable(released_user_2 main.cpp)
target_link_libraries(released_user_2 PRIVATE cubesim::cubesim)
