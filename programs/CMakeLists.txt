cubesim_library(cubesim_programs basic/*.cpp components/*.cpp core/*.cpp graph/*.cpp)
target_link_libraries(cubesim_programs PUBLIC cubesim_sim
                      PRIVATE Boost::headers Threads::Threads EXPAT::EXPAT PkgConfig::Graphviz
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
cubesim_precompile(cubesim_programs)
