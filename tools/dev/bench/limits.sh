# shellcheck shell=bash
# The parts `busy`, `sweeps` and `memory` of tools/dev/bench/run, which sources this file.
# shellcheck disable=SC2154  # It sets cubesim, root, scratch, seconds and mebibytes.

busy() {
  local program switching ports small
  local -a machine
  build_cubesim bench_traffic
  echo "| traffic | switching | ports | d = 14, seconds | d = 16, seconds | ratio |"
  echo "|---|---|---|--:|--:|--:|"
  for program in permutation converge; do
    for switching in store-and-forward wormhole; do
      for ports in one all; do
        machine=(--platform textbook --set "network.switching=$switching" --set "network.ports=$ports")
        measure 3 "$root/build/bench_traffic" run $program "${machine[@]}" --dim 14
        small=$seconds
        measure 3 "$root/build/bench_traffic" run $program "${machine[@]}" --dim 16
        echo "| $program | $switching | $ports | $small | $seconds | $(calculate %.1f "$seconds / $small") |"
      done
    done
  done
}

sweeps() {
  local all group actors fast
  measure 1 "$cubesim" run squares --dim 10 --size 4096 --format json
  all=$seconds
  group=$(sed -n 's/^ *"group": \([0-9]*\).*/\1/p' "$scratch/out" | head -n 1)
  measure 1 "$cubesim" run squares --dim 10 --size 4096 --group "$group"
  echo "\`squares --dim 10 --size 4096\`: $all s, and $seconds s with its best --group, $group;" \
    "$(calculate %.1f "$all / $seconds") times as long."
  actors=$(median_cpu 5 "$cubesim" table stripes)
  fast=$(median_cpu 5 "$cubesim" table stripes --engine fast)
  echo "\`cubesim table stripes\`: $actors s of CPU on the actors engine, and $fast s on the fast one;" \
    "$(calculate %.1f "$actors / $fast") times as long."
  echo "\`cubesim paper\`: $(median_cpu 1 "$cubesim" paper) s of CPU."
}

# median_cpu REPEATS COMMAND...: in seconds, for an odd number of repeats.
median_cpu() {
  local -i run
  for ((run = 0; run < $1; run++)); do
    /usr/bin/time -f '%U %S' -o "$scratch/cpu" "${@:2}" >/dev/null
    awk '{ print $1 + $2 }' "$scratch/cpu"
  done | sort -g | sed -n "$((($1 + 1) / 2))p"
}

# total_peak COMMAND...: the most MiB that it and its children hold together, looked at every 10 ms.
# A page that they share counts once.
total_peak() {
  local -a files
  local -i most=0 now
  local process
  "$@" >/dev/null 2>&1 &
  local -i parent=$!
  while [[ -d /proc/$parent ]]; do
    files=()
    for process in $parent $(cat "/proc/$parent/task/$parent/children" 2>/dev/null); do
      files+=("/proc/$process/smaps_rollup")
    done
    now=$({ cat "${files[@]}" 2>/dev/null || true; } | awk '/^Pss:/ { sum += $2 } END { print sum + 0 }')
    most=$((now > most ? now : most))
    sleep 0.01
  done
  wait $parent && echo $((most / 1024))
}

# The estimate is read from the refusal that a run gets when it is allowed almost no memory. It
# fails if one is off by over 30%.
memory() {
  local -a words
  local estimate difference
  local -i misses=0
  build_mpi_merge
  echo "| \`cubesim\` | estimated MiB | measured MiB | difference |"
  echo "|---|--:|--:|--:|"
  while read -ra words; do
    words=("${words[0]}" --engine fast "${words[@]:1}")  # The estimate is for that engine.
    estimate=$({ env -C "$scratch" prlimit --data=$((24 << 20)) "$cubesim" "${words[@]}" 2>&1 || true; } |
      sed -n 's/.*needs about \([0-9.]*\) \([MG]\)iB.*/\1 * \2/p' | sed 's/M/1/; s/G/1024/')
    mebibytes=$(total_peak env -C "$scratch" "$cubesim" "${words[@]}")
    difference=$(calculate %+d "100 * ($estimate / $mebibytes - 1) + ($estimate < $mebibytes ? -0.5 : 0.5)")
    echo "| \`${words[*]}\` | $(calculate %.0f "$estimate") | $mebibytes | $difference% |"
    misses+=$((${difference#[+-]} > 30))
  done <<RUNS
run stripes --size 512 --dim 21
run stripes --generate ad3:n=1200000 --dim 8
run rectangles --size 14000 --dim 15
run triangle --size 9000 --dim 12
run blocks --generate mask:n=800000 --dim 9
run squares --size 3500 --dim 10 --group 8
run host-stripes --size 7000 --dim 12 --packet 1000
run host-rectangles --size 9000 --dim 14
run triangle --size 4000 --dim 10 --packet 4
run hybrid --generate mesh3d:side=140,density=0.4 --dim 9
run shiloach-vishkin --generate random:n=10000,density=0.05 --dim 4
run hybrid --generate ad3:n=100000 --dim 10
run one-sided --batch --generate ad3:n=1500000 --dim 6
run edge-split --generate ad3:n=1500000 --dim 6
run sampling --generate mesh3d:side=110,density=0.5 --dim 7
run reduce --words 1000 --dim 16
run exchange --words 100 --dim 17
run hyperquicksort --size 16000000 --dim 7
run fft --size 2097152 --dim 10
run ./merge --dim 15 -- reduce 100
run bitonic-sort --size 8192 --dim 12 --messages messages.csv
run exchange --words 8 --dim 13 --trace trace.json
draw timeline cannon --size 512 --dim 12 --output timeline.svg
RUNS
  ((misses == 0))
}
