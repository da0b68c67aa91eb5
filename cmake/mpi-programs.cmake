# Users' MPI programs: the layer that runs them, and the compiler wrappers with what they link in.
include(${CMAKE_CURRENT_LIST_DIR}/mpi-calls.cmake)

# This folder looks as it will when installed. The wrappers find the rest of it from their own place.
set(mpi_home ${PROJECT_BINARY_DIR}/lib/cubesim/mpi)
set(installed_mpi_home lib/cubesim/mpi)
cubesim_generate_mpi_calls(${mpi_home}/include ${PROJECT_BINARY_DIR}/generated)

cubesim_library(cubesim_mpi sim/mpi/*.cpp programs/mpi/*.cpp)
cubesim_precompile(cubesim_mpi)
target_compile_options(cubesim_mpi PRIVATE $<$<BOOL:${CUBESIM_SANITIZE}>:-O0>)
target_include_directories(cubesim_mpi PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(cubesim_mpi PRIVATE cubesim_programs ${CMAKE_DL_LIBS})
target_link_libraries(cubesim_tools PRIVATE cubesim_mpi)

configure_file(sim/mpi/include/mpi.h ${mpi_home}/include/mpi.h COPYONLY)
foreach(file as count.awk compile.flags link.flags)
  configure_file(tools/wrappers/${file} ${mpi_home}/${file} COPYONLY)
endforeach()
configure_file(tools/wrappers/mpicc ${mpi_home}/bin/mpicc COPYONLY)
file(CREATE_LINK mpicc ${mpi_home}/bin/mpicxx SYMBOLIC)
file(CREATE_LINK mpicc ${mpi_home}/bin/mpic++ SYMBOLIC)
foreach(wrapper cubesim-mpicc cubesim-mpicxx)
  file(CREATE_LINK lib/cubesim/mpi/bin/mpicc ${PROJECT_BINARY_DIR}/${wrapper} SYMBOLIC)
endforeach()

# `cubesim export` writes for the smpirun of the SimGrid that it was built with.
set(has_flat_prices 0)
if(SimGrid_VERSION VERSION_GREATER 3.32)
  set(has_flat_prices 1)
endif()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/smpi_version.inc
     CONTENT "#define CUBESIM_SMPI_HAS_FLAT_PRICES @has_flat_prices@\n" @ONLY)

# The system's dynamic loader, as the C compiler names it to the linker.
execute_process(COMMAND ${CMAKE_C_COMPILER} "-###" -x c /dev/null ERROR_VARIABLE link_command)
string(REGEX MATCH "-dynamic-linker\"? \"?([^ \"]+)" unused "${link_command}")
set(loader "${CMAKE_MATCH_1}")

# These go into users' programs, so they take none of the build's own options.
add_library(cubesim_count STATIC sim/mpi/runtime/counting.c)
add_library(cubesim_rank STATIC sim/mpi/runtime/program.c sim/mpi/runtime/own_process.c
            sim/mpi/runtime/clocks.c sim/mpi/runtime/files.c)
foreach(part count rank)
  set_target_properties(cubesim_${part} PROPERTIES OUTPUT_NAME cubesim-${part} UNITY_BUILD OFF
                        ARCHIVE_OUTPUT_DIRECTORY $<1:${mpi_home}> POSITION_INDEPENDENT_CODE ON
                        C_STANDARD 11 C_EXTENSIONS ON C_VISIBILITY_PRESET hidden)
  target_compile_options(cubesim_${part} PRIVATE -O2 -g0 -fno-sanitize=all -fno-lto -fno-builtin
                         -fexceptions -ffunction-sections -fdata-sections -Wno-pedantic
                         -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS -U_TIME_BITS)
  target_compile_definitions(cubesim_${part} PRIVATE _GNU_SOURCE CUBESIM_LOADER="${loader}")
  target_include_directories(cubesim_${part} PRIVATE ${mpi_home}/include ${PROJECT_BINARY_DIR}/generated)
  add_dependencies(cubesim_mpi cubesim_${part})
endforeach()

# cubesim::counting: the same counting, for programs on the C++ API.
add_library(cubesim::counting ALIAS cubesim_count)
set_target_properties(cubesim_count PROPERTIES EXPORT_NAME counting)
target_link_libraries(cubesim_count INTERFACE ${CMAKE_DL_LIBS} -Wl,--push-state,--no-as-needed,-lm,--pop-state)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_compile_options(cubesim_count INTERFACE -fno-lto $<BUILD_INTERFACE:-B${mpi_home}>
                         $<INSTALL_INTERFACE:-B$<INSTALL_PREFIX>/${installed_mpi_home}>
                         $<$<CXX_COMPILER_ID:Clang>:-fno-integrated-as>)
else()
  target_compile_options(cubesim_count INTERFACE -fsanitize-coverage=trace-pc)
endif()
cubesim_publish_header(programs/mpi/counted.hpp programs/mpi/counted.hpp)

if(CUBESIM_INSTALL)
  install(DIRECTORY ${mpi_home}/ DESTINATION ${installed_mpi_home} USE_SOURCE_PERMISSIONS
          PATTERN *-count.a EXCLUDE)
  install(TARGETS cubesim_mpi EXPORT cubesim-targets)
  install(TARGETS cubesim_count EXPORT cubesim-targets DESTINATION ${installed_mpi_home})
  file(RELATIVE_PATH wrapper ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX}/${installed_mpi_home}/bin/mpicc)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/installed-links)
  foreach(name cubesim-mpicc cubesim-mpicxx)
    file(CREATE_LINK ${wrapper} ${PROJECT_BINARY_DIR}/installed-links/${name} SYMBOLIC)
  endforeach()
  install(DIRECTORY ${PROJECT_BINARY_DIR}/installed-links/ DESTINATION ${CMAKE_INSTALL_BINDIR})
endif()
