#!/usr/bin/env bash
# Follows the tutorial against an installed cubesim: its files, its commands and its output.
set -euo pipefail
source_dir=$1
build_dir=$2
# shellcheck source=tests/distribution/common.sh
source "$source_dir/tests/distribution/common.sh"
# shellcheck source=/dev/null
source "$source_dir/tests/distribution/local-mpi.env"
page=$source_dir/docs/guide/tutorial.md
# A user's project does not link the sanitizers' libraries.
if grep -q '^CUBESIM_SANITIZE:BOOL=ON' "$build_dir/CMakeCache.txt"; then exit 77; fi

enter_scratch
cmake --install "$build_dir" --prefix "$scratch/installed" >/dev/null
# An installation may be moved.
mv installed moved
export CMAKE_PREFIX_PATH=$scratch/moved

mkdir project
cd project
extract_files "$page"
code_blocks bash "$page" >commands
if [[ ! -e $CMAKE_PREFIX_PATH/bin/cubesim-cluster ]]; then sed -i '/^mpirun/d' commands; fi
bash -ex commands >output || fail "a command of the tutorial: $(tail -n 30 output)"

if code_blocks text "$page" | grep -vxFf output; then
  fail "the tutorial shows those lines, but its commands print: $(cat output)"
fi
grep -q '<svg' dot.svg || fail "dot.svg is no picture"
if grep -q '^mpirun' commands; then
  grep -q '^time .*measured' output || fail "the run on MPI reports no measured time"
fi
