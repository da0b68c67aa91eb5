set(MPI_CXX_SKIP_MPICXX ON)
if(CUBESIM_MPI STREQUAL "AUTO")
  find_package(MPI 3 QUIET COMPONENTS CXX)
else()
  find_package(MPI 3 REQUIRED COMPONENTS CXX)
endif()
if(NOT MPI_CXX_FOUND)
  message(STATUS "No MPI was found, so cubesim-cluster is left out; libopenmpi-dev provides one")
  return()
endif()

# It takes only the flags and the renderers from cubesim_tools, and so links without SimGrid.
cubesim_library(cubesim_cluster sim/engines/cluster/*.cpp)
file(GLOB sources CONFIGURE_DEPENDS tools/cluster/*.cpp)
list(FILTER sources EXCLUDE REGEX "main\\.cpp$")
cubesim_add_sources(cubesim_cluster ${sources})
target_link_libraries(cubesim_cluster PRIVATE cubesim_tools MPI::MPI_CXX Threads::Threads)
cubesim_publish_library(cubesim_cluster mpi)

add_executable(cubesim_cluster_cli tools/cluster/main.cpp)
set_target_properties(cubesim_cluster_cli PROPERTIES OUTPUT_NAME cubesim-cluster)
target_link_libraries(cubesim_cluster_cli PRIVATE cubesim_cluster cubesim_tools)
# Its former name, which users' scripts have.
add_custom_command(TARGET cubesim_cluster_cli POST_BUILD COMMAND ${CMAKE_COMMAND} -E create_symlink
                   cubesim-cluster ${PROJECT_BINARY_DIR}/cubesim-mpi)

# In a unity build, these would share an object with files that call the simulator.
set_source_files_properties(tools/cli/commands/list_command.cpp TARGET_DIRECTORY cubesim_tools
                            PROPERTIES UNITY_GROUP shared_with_mpi)
