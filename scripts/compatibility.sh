#!/usr/bin/env bash
# Checks this checkout against a release: scripts/compatibility.sh [COMMIT]
# Each calls the other on loopback, and a program compiled against the release's library runs on today's.
set -euo pipefail

release=${1:-e53ef86}
cd "$(dirname "$0")/.."
source scripts/needs.sh
need_jdk
need_command python3 python3
provide

today=$PWD
work=$(mktemp -d)
callee=
trap '[[ -z $callee ]] || kill "$callee" 2>/dev/null || true; rm -rf "$work"' EXIT

mkdir "$work/release"
git archive "$release" | tar -x -C "$work/release"
for checkout in "$work/release" "$today"; do
  "$checkout/steadycall" --version >/dev/null
done

python3 - "$work/tone.wav" <<'END'
import math, sys, wave
with wave.open(sys.argv[1], "wb") as out:
    out.setparams((1, 1, 8000, 0, "NONE", ""))
    out.writeframes(bytes(128 + int(40 * math.sin(i / 300) * math.sin(0.2 * i)) for i in range(16000)))
END
cat >"$work/limits" <<'END'
at 12 s: hang up
expect received-rate >= 700 kbps from 6 s
expect received-rate <= 1100 kbps from 6 s
expect delay-mean <= 100 ms from 6 s
expect shown-fps >= 25 from 6 s
END

# end CHECKOUT NAME ARGUMENT...: one end of a call, which sends picture and sound through 1 Mbit/s.
end() {
  exec "$1/steadycall" "${@:3}" --headless --bind 127.0.0.1 --config-dir "$work/$2" --size 640x360 \
    --camera pattern --mic "$work/tone.wav" --speaker "$work/$2.wav" \
    --link "capacity=1000 delay=25" --script "$work/limits"
}

# call CALLER CALLEE
call() {
  rm -f "$work/link" "$work"/calle[er].wav
  end "$2" callee listen --auto-accept --invite-file "$work/link" >"$work/callee.log" 2>&1 &
  callee=$!
  until [[ -f $work/link ]]; do
    kill -0 "$callee" 2>/dev/null || fail "The callee did not start: $(cat "$work/callee.log")"
    sleep 0.2
  done
  (end "$1" caller call "$(cat "$work/link")") >"$work/caller.log" 2>&1 ||
    fail "The caller failed: $(cat "$work/caller.log")"
  wait "$callee" || fail "The callee failed: $(cat "$work/callee.log")"
  callee=
  for name in caller callee; do
    grep -h '^Kept' "$work/$name.log" | sed "s/^/  $name: /"
    (($(tr -d '\0' <"$work/$name.wav" | wc -c) > 100000)) || fail "The $name heard nothing."
  done
}

echo "The release calls this checkout."
call "$work/release" "$today"
echo "This checkout calls the release."
call "$today" "$work/release"

echo "A program compiled against the release's library runs on this checkout's."
"$jdk/bin/javac" -d "$work/program" -cp "$work/release/congestion/target/classes" \
  congestion/src/test/java/org/steadycall/congestion/example/LibraryUser.java
for checkout in "$work/release" "$today"; do
  "$jdk/bin/java" -cp "$work/program:$checkout/congestion/target/classes" org.steadycall.congestion.example.LibraryUser |
    tee -a "$work/results"
done
[[ $(grep '^PAPER' "$work/results" | uniq | wc -l) == 1 ]] || fail "The paper profile gives other rates."

# Every public signature of the release must still be there.
signatures() {
  local source name
  grep -l '^public' "$1"/congestion/src/main/java/org/steadycall/congestion/{,units/}*.java | while read -r source; do
    name=${source/src\/main\/java/target\/classes}
    find "${name%/*}" -maxdepth 1 -regex "${name%.java}\([$].*\)?[.]class"
  done | xargs "$jdk/bin/javap" -public |
    awk '/^Compiled/ { next } /^[^ }]/ { open = /^public/; type = $0 } open && !/^}/ { print type $0 }' | sort
}
gone=$(comm -23 <(signatures "$work/release") <(signatures "$today"))
[[ -z $gone ]] || fail "The library has lost: $gone"
echo "Compatible with $release."
