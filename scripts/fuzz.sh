#!/usr/bin/env bash
# Fuzzes one parser with Jazzer: scripts/fuzz.sh FORMAT [SECONDS]
set -euo pipefail

format=${1:?Name a format: link, sdp, stun, rtp, rtcp, h264, dccc, sctp, router or signalling.}
cd "$(dirname "$0")/.."
work=$PWD/transport/target/fuzz
mvn -q -Pfuzz -pl transport -am test-compile dependency:build-classpath -Dmdep.outputFile=target/fuzz/classpath
mkdir -p "$work/$format"
java=(java "-Dformat=$format" -cp "$work/../classes:$work/../test-classes:$(cat "$work/classpath")")
target=org.steadycall.transport.fuzz.FuzzTarget

cd "$work"
"${java[@]}" $target "$format/sample"
"${java[@]}" com.code_intelligence.jazzer.Jazzer --target_class=$target --instrumentation_includes='org.steadycall.**' \
  -max_total_time="${2:-600}" -timeout=10 "$format"
