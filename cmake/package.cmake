# `cpack` in the build directory writes cubesim_VERSION_ARCHITECTURE.deb.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cubesim maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs message-passing programs on a simulated hypercube, checks their answers,
and reports time, speedup and efficiency. Includes the library and the headers
for programs of your own.")

# dpkg-shlibdeps finds the shared libraries. It cannot see the program that draws the plots, the
# font that pictures are laid out in, libarchive (which is loaded when first needed), or
# what find_package(cubesim) looks for.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(depends "gnuplot-nox | gnuplot" fonts-dejavu-core libarchive13 libboost-context-dev
    libboost-program-options-dev libexpat1-dev libfmt-dev libgraphviz-dev libsimgrid-dev libtomlplusplus-dev
    pkg-config zlib1g-dev)
set(recommends "cmake (>= 3.21)" binutils g++ gcc make)
if(TARGET cubesim_cluster)
  list(APPEND depends openmpi-bin)
  list(APPEND recommends libopenmpi-dev)
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
list(JOIN recommends ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, parallel")

include(CPack)
