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
  local all group
  measure 1 "$cubesim" run squares --dim 10 --size 4096 --format json
  all=$seconds
  group=$(sed -n 's/^ *"group": \([0-9]*\).*/\1/p' "$scratch/out" | head -n 1)
  measure 1 "$cubesim" run squares --dim 10 --size 4096 --group "$group"
  echo "\`squares --dim 10 --size 4096\`: $all s, and $seconds s with its best --group, $group;" \
    "$(calculate %.1f "$all / $seconds") times as long."
  measure 1 "$cubesim" table stripes
  echo "\`cubesim table stripes\` on $jobs cores: $seconds s."
  /usr/bin/time -f '%U + %S' -o "$scratch/cpu" "$cubesim" paper >/dev/null
  echo "\`cubesim paper\`: $(calculate %.0f "$(<"$scratch/cpu")") s of CPU."
}

# The estimate is read from the refusal that a run gets when it is allowed almost no memory. It
# fails if one is off by over 30%.
memory() {
  local -a words
  local estimate difference
  local -i misses=0
  echo "| \`cubesim\` | estimated MiB | measured MiB | difference |"
  echo "|---|--:|--:|--:|"
  while read -ra words; do
    estimate=$({ prlimit --data=$((48 << 20)) "$cubesim" "${words[@]}" 2>&1 || true; } |
      sed -n 's/.*needs about \([0-9.]*\) \([MG]\)iB.*/\1 * \2/p' | sed 's/M/1/; s/G/1024/')
    measure 1 env -C "$scratch" "$cubesim" "${words[@]}"
    difference=$(calculate %+.0f "100 * ($estimate / $mebibytes - 1)")
    echo "| \`${words[*]}\` | $(calculate %.0f "$estimate") | $mebibytes | $difference% |"
    misses+=$((${difference#[+-]} > 30))
  done <<RUNS
run stripes --size 256 --dim 20
run stripes --size 8192 --dim 12
run rectangles --size 8192 --dim 16
run triangle --generate ad3:n=1000000 --dim 10
run squares --size 4096 --dim 10 --group 16
run host-stripes --size 4096 --dim 12 --packet 512
run hybrid --generate mesh2d:side=1500,density=0.6 --dim 8
run edge-split --generate mesh2d:side=1500,density=0.6 --dim 6
run sampling --generate mesh2d:side=1500,density=0.6 --dim 6
run reduce --dim 18
run exchange --dim 16
run bitonic-sort --size 10000000 --dim 6
run fft --size 4194304 --dim 8
run cannon --size 1024 --dim 12
run exchange --words 1 --dim 15 --messages messages.csv
run exchange --words 1 --dim 14 --trace trace.json
draw timeline exchange --words 1 --dim 15 --output timeline.svg
run blocks --size 16384 --dim 14
run host-rectangles --size 8192 --dim 14 --packet 64
run shiloach-vishkin --generate mesh3d:side=100,density=0.4 --dim 7
run one-sided --generate ad3:n=2000000 --dim 4
run hyperquicksort --size 20000000 --dim 8
RUNS
  ((misses == 0))
}
