#include <fmt/format.h>

#include <filesystem>

#include "sim/api/cube.hpp"
#include "sim/base/files.hpp"
#include "tools/cli/flags/common_flags.hpp"
#include "tools/export/smpi_platform.hpp"

namespace cubesim {
namespace {

std::string host_file_for(const Arguments& arguments) {
  namespace fs = std::filesystem;
  const std::string output = arguments.text("output");
  if (is_stream(output) && !arguments.has("hostfile")) {
    throw InputError(
        fmt::format("--output {}: the host file needs a name; give --hostfile FILE", output));
  }
  std::string hosts = arguments.has("hostfile")
                          ? arguments.text("hostfile")
                          : fs::path(output).replace_extension(".hosts").string();
  check_writable(output);
  check_writable(hosts);
  if (fs::weakly_canonical(fs::absolute(hosts)) == fs::weakly_canonical(fs::absolute(output))) {
    throw InputError("the host file would overwrite the --output; name another with --hostfile");
  }
  return hosts;
}

int export_platform(const Arguments& arguments) {
  const Platform platform = platform_from(arguments);
  const int dim = static_cast<int>(arguments.integer("dim", 0, max_simulated_dim));
  if (dim > max_smpi_dim(platform)) {
    throw InputError(fmt::format(
        "--dim {}: {} can be exported up to --dim {}. A hypercube with wormhole switching and all "
        "ports goes furthest, as SimGrid needs no list of its routes",
        dim, platform.name, max_smpi_dim(platform)));
  }
  const std::string output = arguments.text("output");
  const std::string hosts = host_file_for(arguments);
  write_file(output, smpi_platform_xml(platform, dim));
  write_file(hosts, smpi_host_file(dim));
  for (const std::string& difference : smpi_differences(platform)) {
    fmt::print(stderr, "warning: under smpirun, {}\n", difference);
  }
  if (is_stream(output) || is_stream(hosts)) return 0;
  fmt::print(
      stderr,
      "Run a program built by smpicc with:\n  smpirun -np {} -platform {} -hostfile {} "
      "--log=xbt_cfg.thres:warning --log=smpi_coll.thres:warning ./PROGRAM\n"
      "There computing is free, ranks share rand(), and a deadlock exits 0. For most programs, "
      "cubesim-mpicc and `cubesim run` are the better way.\n",
      1 << dim, output, hosts);
  return 0;
}

}  // namespace

Command export_command() {
  return {"export",
          "",
          "Write the cube as a SimGrid platform and host file, for MPI programs under smpirun",
          "cubesim export --dim 3 --output cube.xml",
          Flags{{"dim", "D", "the cube's dimension: it has 2^D nodes", "3"},
                {"output", "FILE", "the platform, in SimGrid's XML", "cube.xml"},
                {"hostfile", "FILE", "the host file (default: the output, ending in .hosts)"}} +
              platform_flags(),
          export_platform};
}

}  // namespace cubesim
