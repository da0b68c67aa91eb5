#!/usr/bin/env bash
# Runs every ```sh block of the README and the manual, page by page in an empty directory, and
# checks that their links lead somewhere.
set -euo pipefail
source_dir=$1
export PATH=$2:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The anchors of a page's headings, each between spaces.
anchors() { sed -nE '/^#+ /{ s/^#+ //; s/[^[:alnum:]_ -]//g; s/ /-/g; s/.*/ \L& /p }' "$1"; }

status=0
for page in "$source_dir"/{README,CONTRIBUTING,docs/README}.md "$source_dir"/docs/*/*.md; do
  directory=$(mktemp -d "$scratch/XXXXXX")
  ln -s "$2" "$directory/build"
  ln -s "$source_dir/examples" "$directory/examples"
  awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$page" >"$scratch/commands"
  if ! (cd "$directory" && bash -ex "$scratch/commands") >"$scratch/log" 2>&1 </dev/null; then
    echo "A command of $page failed:"
    tail -n 20 "$scratch/log"
    status=1
  fi
  while read -r target; do
    file=${target%%#*}
    if [[ $file ]]; then file=$(dirname "$page")/$file; else file=$page; fi
    if [[ ! -e $file || ($target == *#* && $(anchors "$file") != *" ${target#*#} "*) ]]; then
      echo "$page links to $target, which does not exist"
      status=1
    fi
  done < <(awk '/^```/ { inside = !inside } !inside' "$page" |
    grep -oP '\]\(\K(?!https?:)[^)]+' || true)
done
exit $status
