include(CMakePackageConfigHelpers)
set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/cubesim)

cubesim_library(cubesim_manual tools/cli/manual/*.cpp)
target_link_libraries(cubesim_manual PUBLIC cubesim_tools)
target_compile_definitions(cubesim_manual PRIVATE CUBESIM_VERSION="${PROJECT_VERSION}")

# Installs a tool, with the man page and the completion that `writer` makes from its commands.
function(cubesim_install_tool target writer library)
  get_target_property(tool ${target} OUTPUT_NAME)
  set(directory ${PROJECT_BINARY_DIR}/manual)
  add_executable(${target}_manual_writer ${writer})
  set_target_properties(${target}_manual_writer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${directory})
  target_link_libraries(${target}_manual_writer PRIVATE cubesim_manual ${library})
  add_custom_command(OUTPUT ${directory}/${tool}.1 ${directory}/${tool}.bash
                     COMMAND ${target}_manual_writer ${directory} DEPENDS ${target}_manual_writer
                     VERBATIM)
  add_custom_target(${target}_manual ALL DEPENDS ${directory}/${tool}.1)

  # A build of the tool alone, as tools/quickstart makes, lacks its manual and its library.
  install(CODE "
    if(NOT EXISTS [[${directory}/${tool}.1]] OR NOT EXISTS [[$<TARGET_FILE:${target}>]])
      execute_process(COMMAND [[${CMAKE_COMMAND}]] --build [[${PROJECT_BINARY_DIR}]]
                      --target ${target} ${target}_manual COMMAND_ERROR_IS_FATAL ANY)
    endif()")
  install(TARGETS ${target})
  install(FILES ${directory}/${tool}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${directory}/${tool}.bash RENAME ${tool}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endfunction()

cubesim_install_tool(cubesim_cli tools/cli/manual/cubesim_main.cpp cubesim_entry)
install(TARGETS cubesim_entry cubesim_tools cubesim_programs cubesim_simgrid cubesim_sim
        EXPORT cubesim-targets)
install(EXPORT cubesim-targets NAMESPACE cubesim:: DESTINATION ${package_directory})

if(TARGET cubesim_cluster)
  cubesim_install_tool(cubesim_cluster_cli tools/cluster/manual_main.cpp cubesim_cluster)
  install(FILES ${PROJECT_BINARY_DIR}/cubesim-mpi TYPE BIN)
  install(TARGETS cubesim_cluster EXPORT cubesim-mpi-targets)
  install(EXPORT cubesim-mpi-targets NAMESPACE cubesim:: DESTINATION ${package_directory})
endif()

write_basic_package_version_file(cubesim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/cubesim-config.cmake cmake/link-dependencies.cmake
        ${PROJECT_BINARY_DIR}/cubesim-config-version.cmake DESTINATION ${package_directory})

install(DIRECTORY platforms DESTINATION ${CMAKE_INSTALL_DATADIR}/cubesim)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
