# The command line and the renderers need no SimGrid, so the MPI tool can use them too.
cubesim_library(cubesim_tools format/*.cpp plot/*.cpp fit/*.cpp run/*.cpp sweep/*.cpp iso/*.cpp
                calibrate/*.cpp papers/*.cpp pictures/*.cpp report/*.cpp export/*.cpp cli/flags/*.cpp
                cli/commands/*.cpp cli/arguments.cpp cli/command_line.cpp cli/help.cpp
                cli/completion.cpp)
target_link_libraries(cubesim_tools PUBLIC cubesim_programs PRIVATE Boost::program_options
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                      $<BUILD_INTERFACE:Eigen3::Eigen> PkgConfig::Graphviz)
cubesim_precompile(cubesim_tools <nlohmann/json.hpp>)
# A run spends little time here, and this shortens the build.
target_compile_options(cubesim_tools PRIVATE $<$<CONFIG:Release>:-O1>
                       $<$<BOOL:${CUBESIM_SANITIZE}>:-O0>)
set_source_files_properties(cli/command_line.cpp PROPERTIES
                            COMPILE_DEFINITIONS CUBESIM_VERSION="${PROJECT_VERSION}")
cubesim_embed(cubesim_tools measurements ${PROJECT_SOURCE_DIR}/platforms/measurements/*.csv)
cubesim_embed(cubesim_tools report_assets report/*.html report/*.css
              report/*.js)

# One file a subcommand: cli/commands/NAME_command.cpp.
set(commands "")
file(GLOB sources CONFIGURE_DEPENDS cli/commands/*_command.cpp)
foreach(path IN LISTS sources)
  cmake_path(GET path STEM command)
  string(APPEND commands "CUBESIM_COMMAND(${command})\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/commands.inc CONTENT "@commands@" @ONLY)

add_executable(cubesim_cli cli/main.cpp)
set_target_properties(cubesim_cli PROPERTIES OUTPUT_NAME cubesim)
target_link_libraries(cubesim_cli PRIVATE cubesim_tools cubesim_simgrid)
