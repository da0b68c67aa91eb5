#!/usr/bin/env bash
# What `cmake --install` gives: the binary, the headers, the man page and the completion.
set -euo pipefail
source_dir=$1
build_dir=$2
# shellcheck source=tests/distribution/common.sh
source "$source_dir/tests/distribution/common.sh"

enter_scratch
cmake --install "$build_dir" --prefix "$scratch/prefix" >/dev/null
PATH=$scratch/prefix/bin:$PATH

[[ $(cubesim --version) =~ ^cubesim\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "--version"
[[ $(cubesim run stripes --format json) == \
  $(cubesim run stripes --format json --platform prefix/share/cubesim/platforms/ncube-1.toml) ]] ||
  fail "the installed ncube-1.toml is not the built-in one"
if grep -rlF -e "\"$source_dir" -e ";$source_dir" -e "\"$build_dir" -e ";$build_dir" \
  prefix/lib*/ --include='*.cmake'; then
  fail "those files name the checkout"
fi
# The standard library's headers have neither a dot nor a slash in their names.
if grep -rE '^#include <.*[./].*>' prefix/include; then fail "public headers need another library"; fi

# offers TOOL WORD...: what the completion offers for the last word.
offers() {
  COMP_WORDS=("$@")
  COMP_CWORD=$(($# - 1))
  "_${1//-/_}"
  echo "${COMPREPLY[*]}"
}
expect_offers() {
  local expected=$1
  shift
  [[ $(offers "$@") == "$expected" ]] || fail "'$*' completes to '$(offers "$@")', not '$expected'"
}

for tool in $(cd prefix/bin && echo *); do
  # The wrappers take a compiler's options, and cubesim-mpi is only a former name.
  [[ $tool != cubesim-mpi* ]] || continue
  page=prefix/share/man/man1/$tool.1
  # shellcheck source=/dev/null
  source "prefix/share/bash-completion/completions/$tool"
  [[ $(offers "$tool" '') == *run* ]] || fail "$tool completes no commands"
  for command in $(offers "$tool" ''); do
    section=$(sed 's/\\-/-/g' "$page" | awk -v name="$command" '/^\.S[SH]/ { on = ($3 == name) } on')
    for flag in $("$tool" "$command" --help | grep -oP '^  \K--[\w-]+'); do
      [[ $section == *"\\fB$flag\\fR"* ]] || fail "man $tool lacks $command $flag"
      [[ " $(offers "$tool" "$command" --) " == *" $flag "* ]] || fail "no completion of $flag"
    done
  done
  if command -v groff >/dev/null; then
    [[ -z $(groff -man -ww -z "$page" 2>&1) ]] || fail "groff warns of $page"
  fi
done

if [[ -e prefix/bin/cubesim-cluster ]]; then
  cubesim-mpi list programs | grep stripes >/dev/null || fail "cubesim-mpi no longer works"
fi

touch 'my graph.txt'
expect_offers table cubesim ta
expect_offers stripes cubesim run stri
expect_offers textbook cubesim run stripes --platform text
expect_offers json cubesim run stripes --format = j
expect_offers 'my graph.txt' cubesim run stripes --graph my
expect_offers platforms cubesim list pl
expect_offers '' cubesim run stripes --dim ''
