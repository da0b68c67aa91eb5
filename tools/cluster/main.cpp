#include "tools/library/cubesim.hpp"

int main(int argc, char** argv) { return cubesim::main(argc, argv); }
