add_executable(chatter ${CMAKE_CURRENT_LIST_DIR}/chatter.cpp)
target_link_libraries(chatter PRIVATE cubesim::cubesim)
add_dependencies(tools_cli_tests chatter)
