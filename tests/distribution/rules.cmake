# The tests of cubesim-cluster link with SimGrid like the rest, so they take the sources that need
# no MPI one by one, and reach everything else through mpirun.
target_sources(tools_cluster_tests PRIVATE ${PROJECT_SOURCE_DIR}/tools/cluster/price_fit.cpp)
add_dependencies(tools_cluster_tests cubesim_cli)
if(TARGET cubesim::mpi)
  add_executable(mpi_user ${CMAKE_CURRENT_LIST_DIR}/mpi_user.cpp)
  target_link_libraries(mpi_user PRIVATE cubesim::mpi)
  add_dependencies(tools_cluster_tests cubesim_cluster_cli mpi_user)
endif()
