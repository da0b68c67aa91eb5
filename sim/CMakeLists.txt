cubesim_library(cubesim_sim base/*.cpp platform/*.cpp api/*.cpp engines/common/*.cpp)
target_link_libraries(cubesim_sim PRIVATE tomlplusplus::tomlplusplus Boost::headers ZLIB::ZLIB
                      ${CMAKE_DL_LIBS})
target_include_directories(cubesim_sim PRIVATE ${LibArchive_INCLUDE_DIRS})
cubesim_precompile(cubesim_sim)
cubesim_embed(cubesim_sim platforms ${PROJECT_SOURCE_DIR}/platforms/*.toml)
# A large stack frame must touch the guard below a node's stack, not jump over it.
target_compile_options(cubesim_sim PUBLIC -fstack-clash-protection)

# Apart from the rest, because SimGrid carries an MPI of its own that would clash with Open MPI.
cubesim_library(cubesim_simgrid engines/simulate.cpp engines/actors/*.cpp engines/fast/*.cpp)
target_link_libraries(cubesim_simgrid PUBLIC cubesim_sim PRIVATE PkgConfig::SimGrid Boost::context)
