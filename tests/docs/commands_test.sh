#!/usr/bin/env bash
# Runs every ```sh block of the README and the manual, page by page in an empty directory, and
# checks that their links lead somewhere. A ```text block right after a ```sh block must be that
# block's standard output or, if there is none, its standard error. A line "..." stands for any lines.
set -euo pipefail
source_dir=$1
export PATH=$2:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The anchors of a page's headings, each between spaces.
anchors() { sed -nE '/^#+ /{ s/^#+ //; s/[^[:alnum:]_ -]//g; s/ /-/g; s/.*/ \L& /p }' "$1"; }

# script_of PAGE FOLDER: prints the page's commands. The block on line N writes FOLDER/N.out and
# N.err, and the output that the page shows for it goes to N.shown.
script_of() {
  awk -v folder="$2" '
    /^```/ && fence == "" {
      fence = $0
      if (fence == "```sh") { stem = folder "/" NR; print "{" }
      else if (fence == "```text" && stem != "") printf "" >(stem ".shown")
      else stem = ""
      next
    }
    /^```/ {
      if (fence == "```sh") printf "} >\"%s.out\" 2>\"%s.err\"\n", stem, stem
      else stem = ""
      fence = ""
      next
    }
    fence == "```sh" { print; next }
    fence == "" && NF { stem = "" }
    fence != "" && stem != "" { print >(stem ".shown") }' "$1"
}

# matches SHOWN PRINTED
matches() {
  local line pattern='' newline=$'\n'
  while IFS= read -r line; do
    if [[ $line == '\.\.\.' ]]; then pattern+="(.*$newline)?"; else pattern+=$line$newline; fi
  done < <(sed 's/[[\\.*^$+?(){|]/\\&/g' "$1")
  [[ $(<"$2")$newline =~ ^$pattern$ ]]
}

shopt -s nullglob
status=0
for page in "$source_dir"/{README,CONTRIBUTING,docs/README}.md "$source_dir"/docs/*/*.md; do
  directory=$(mktemp -d "$scratch/XXXXXX")
  ln -s "$2" "$directory/build"
  ln -s "$source_dir/examples" "$directory/examples"
  outputs=$(mktemp -d "$scratch/XXXXXX")
  script_of "$page" "$outputs" >"$scratch/commands"
  if (cd "$directory" && BASH_XTRACEFD=3 bash -ex "$scratch/commands") 3>"$scratch/log" </dev/null; then
    for shown in "$outputs"/*.shown; do
      printed=${shown%.shown}.out
      [[ -s $printed ]] || printed=${shown%.shown}.err
      if ! matches "$shown" "$printed"; then
        echo "$page:$(basename "$shown" .shown): the page shows (-), but the commands print (+):"
        diff -u "$shown" "$printed" | tail -n +3 || true
        status=1
      fi
    done
  else
    echo "A command of $page failed:"
    tail -n 20 "$scratch/log" "$(printf '%s\n' "$outputs"/*.err | sort -V | tail -n 1)" || true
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
