#!/usr/bin/env bash
# The architecture page lists the folders, each of which may include only those above it. This
# holds the source to that list, and the list to the source.
set -euo pipefail
cd "$1"
most_files=26

mapfile -t listed < <(awk '/^```/ { on = ($0 == "```text folders"); next } on && NF { print $1 }' \
  docs/development/architecture.md)
declare -A rank
for i in "${!listed[@]}"; do rank[${listed[i]%/}]=$i; done

status=0
fail() {
  echo "$*"
  status=1
}
for folder in "${!rank[@]}"; do
  [[ -d $folder ]] || fail "the page lists $folder, which does not exist"
done
while read -r count folder; do
  ((count <= most_files)) || fail "$folder has $count files; split it"
done < <(find sim programs tools tests -type f -not -path '*/seeds/*' -not -path '*/stored/*' -printf '%h\n' | sort | uniq -c)

while IFS=: read -r file header; do
  folder=${file%/*}
  header=${header#\#include \"}
  [[ -e $header ]] || header=$(realpath -m --relative-to=. "$folder/$header")
  if [[ -z ${rank[$folder]:-} ]]; then
    fail "the page does not list $folder"
  elif [[ -e $header ]] && ((${rank[${header%/*}]:-0} > ${rank[$folder]})); then
    fail "$file includes $header, which is listed below it"
  elif [[ $file == programs/* && $header == sim/engines/* ]]; then
    fail "$file includes an engine"
  fi
done < <(grep -rEo --include='*.[ch]pp' '^#include "[^"]+' sim programs tools)

if grep -rlE '^#include <(simgrid|xbt)' sim programs tools |
  grep -vE '^(sim/engines/actors|tools/dev)/'; then
  fail "those files include SimGrid"
fi
if grep -rE '#include .*engines/actors' sim/engines/fast; then fail "the fast engine must stand alone"; fi
# SimGrid 3.32 keeps its documented interface to the network's factors among the kernel's headers.
if grep -rE '#include .*(simgrid/kernel|engines/fast)' sim/engines/actors | grep -v NetworkModelIntf; then
  fail "the actors engine may use only SimGrid's public interface"
fi
exit $status
