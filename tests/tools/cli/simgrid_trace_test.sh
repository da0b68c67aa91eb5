#!/usr/bin/env bash
# SimGrid's own trace, read by pj_dump, shows the machine and the merges of stripes.
set -euo pipefail
cubesim=$2/cubesim
command -v pj_dump >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$cubesim" run stripes --dim 3 --generate complete:n=64 --platform textbook --set network.per_hop=5us \
  --set node.instruction=0.5us --set node.slow=6 --set host.speed=4 --cfg tracing:yes >/dev/null
pj_dump --float-precision=12 simgrid.trace | sed 's/, /,/g' >rows

# value NAME VARIABLE: what the trace says of a host or a link.
value() { awk -F, -v name="$1" -v what="$2" '$1 == "Variable" && $2 == name && $3 == what { print $7 + 0 }' rows; }
diff <(value "node 0" speed; value "node 6" speed; value host speed; value "1 to 0" bandwidth; value "1 to 0" latency) \
  <(printf '%s\n' 2000000 1000000 8000000 2000000 5e-06)

# Each use of a link between nodes: its start, its end, its two nodes and its bytes.
awk -F, '$1 == "Variable" && $3 == "bandwidth_used" && $2 ~ / to / && $7 > 0 && $6 > 1e-9 {
  split($2, ends, " "); printf "%s %s %d %d %.0f\n", $4, $5, ends[1], ends[3], $6 * $7 }' rows | sort -g >uses

# Every node has a spanning tree of 63 edges, at 8 bytes each, and sends it down its lowest dimension.
diff <(cut -d' ' -f3- uses | sort) <(printf '%s 504\n' "1 0" "2 0" "3 2" "4 0" "5 4" "6 4" "7 6")

# In dimension order: a node has heard from all its lower dimensions before it sends, and hears from
# them one after another.
awk '{ if ($1 < heard[$3] || $3 - $4 <= last[$4]) { print "out of order: " $0; exit 1 }
       heard[$4] = $2; last[$4] = $3 - $4 }' uses
