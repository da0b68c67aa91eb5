# What users get: the library targets, and the rules that install and package them.
include(GNUInstallDirs)

option(CUBESIM_INSTALL "Add the install rules, the manual pages and the package" ${PROJECT_IS_TOP_LEVEL})
set(CUBESIM_MPI AUTO CACHE STRING "Build cubesim-cluster and cubesim::mpi: ON, OFF, or AUTO if MPI is found")

include(${CMAKE_CURRENT_LIST_DIR}/library.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/mpi-programs.cmake OPTIONAL)
if(CUBESIM_MPI)
  include(${CMAKE_CURRENT_LIST_DIR}/cluster.cmake)
endif()

if(CUBESIM_INSTALL)
  include(${CMAKE_CURRENT_LIST_DIR}/install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(${CMAKE_CURRENT_LIST_DIR}/package.cmake)
  endif()
elseif(NOT PROJECT_IS_TOP_LEVEL)
  # A project that fetches cubesim builds only what it links.
  set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
endif()
