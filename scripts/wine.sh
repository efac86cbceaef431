#!/usr/bin/env bash
# Builds, installs and runs the Windows program under Wine: scripts/wine.sh WINDOWS_JDK
# The argument is the folder of a JDK 17 for Windows. It needs root, and wixl 0.106 on the path.
set -euo pipefail

readonly MAVEN=3.9.11
script=$(readlink -f "$0")
root=$(dirname "$(dirname "$script")")
# shellcheck source=scripts/needs.sh
source "$root/scripts/needs.sh"

# prepare WINDOWS_JDK: fetches all that is needed, and goes on where there is only loopback.
prepare() {
  [[ -f ${1:-}/bin/javac.exe ]] || fail "Name the folder of a JDK for Windows, which has bin/javac.exe."
  need_jdk
  need_command mvn maven
  need_command wine wine
  need_command wixl wixl
  need_command xvfb-run xvfb
  need_command xauth xauth
  need_command ip iproute2
  need_command pulseaudio pulseaudio
  need_command pactl pulseaudio-utils
  need_command ffmpeg ffmpeg
  provide
  "$root/steadycall" --version

  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  mkdir "$work/checkout"
  git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -T - -c | tar -C "$work/checkout" -x
  echo "Fetching Maven and the libraries for Windows."
  local maven=(mvn --batch-mode --quiet --file "$work/checkout/pom.xml")
  # Debian's Maven lacks a library for Windows.
  "${maven[@]}" -N dependency:unpack -Dartifact="org.apache.maven:apache-maven:$MAVEN:zip:bin" -DoutputDirectory="$work"
  "${maven[@]}" -P'image,windows-x86_64,!linux-x86_64' -Djavafx.platform=win -Dmaven.test.skip -Dexec.skip package
  "${maven[@]}" clean
  # The namespace for processes ends Wine's server and all else with the trial.
  xvfb-run --auto-servernum unshare --net --pid --mount-proc --kill-child "$script" --inside "$work" "$(readlink -f "$1")"
}

# windows COMMAND...: Wine needs real files for a program's output, and ends its lines with a return.
windows() {
  local code=0
  wine "$@" >"$work/said" 2>&1 </dev/null || code=$?
  tr -d '\r' <"$work/said" | grep -av '^wine: ' || true
  return $code
}

start_wine() {
  export WINEPREFIX=$work/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  windows wineboot --init
  windows winecfg -v win10
  wineserver --wait
}

# The Windows end hears a low tone in its room, and plays to its ears.
start_sound() {
  export PULSE_SERVER=unix:$work/socket
  XDG_RUNTIME_DIR=$work XDG_CONFIG_HOME=$work pulseaudio -n --exit-idle-time=-1 --use-pid-file=no --disable-shm \
    -L "module-native-protocol-unix auth-anonymous=1 socket=$work/socket" -L "module-null-sink sink_name=ears" \
    -L "module-null-sink sink_name=room" -L "module-remap-source master=room.monitor source_name=mic" 2>"$work/pulse.log" &
  timeout 30 sh -c 'until pactl set-default-source mic 2>/dev/null; do sleep 0.2; done'
  pactl set-default-sink ears
  ffmpeg -v error -f lavfi -i 'sine=400:d=600,tremolo=3:0.9,volume=3' "$work/low.wav"
  ffmpeg -v error -f lavfi -i 'sine=1500:d=2,tremolo=3:0.9,volume=3' "$work/high.wav"
}

# Wine's cmd cannot follow Maven's own mvn.cmd, so this one starts the same Maven.
write_maven_command() {
  local home=$work/apache-maven-$MAVEN
  mkdir -p "$work/bin"
  printf '%s ' '@"%JAVA_HOME%\bin\java.exe"' -cp "Z:$(echo "$home"/boot/plexus-classworlds*.jar)" "-Dmaven.home=Z:$home" \
    "-Dclassworlds.conf=Z:$home/bin/m2.conf" "-Dmaven.multiModuleProjectDirectory=Z:$work/checkout" \
    org.codehaus.plexus.classworlds.launcher.Launcher --offline "-Dmaven.repo.local=Z:$HOME/.m2/repository" '%*' >"$work/bin/mvn.cmd"
}

build() (
  write_maven_command
  export JAVA_HOME="Z:${1//\//\\}" WINEPATH="Z:${work//\//\\}\\bin"
  cd "$work/checkout"
  echo "The launcher builds the program, which calls itself:"
  windows cmd /c steadycall.cmd demo --headless --duration 3 --size 320x180 --camera pattern --mic none --speaker none
  echo "Making the image and the msi."
  windows cmd /c mvn --batch-mode --quiet -Pimage -Dmaven.test.skip=true package
  cd installer/target
  wixl --arch x64 --output "$work/steadycall.msi" steadycall.wxs
)

# expect_tone FILE HERTZ
expect_tone() {
  local level
  level=$(ffmpeg -i "$1" -af "bandpass=$2:width_type=q:w=10,volumedetect" -f null - 2>&1 | sed -n 's/.*mean_volume: \(-[0-9]*\).*/\1/p')
  echo "$2 Hz was heard at $level dB."
  ((level > -40)) || fail "That is too faint."
}

call() {
  local options=(--headless --bind 127.0.0.1 --size 320x180 --camera pattern)
  "$root/steadycall" listen "${options[@]}" --auto-accept --invite-file "$work/link" --config-dir "$work/linux" \
    --mic "$work/high.wav" --speaker "$work/linux.wav" >"$work/linux.log" 2>&1 &
  local callee=$!
  timeout 60 sh -c "until [ -f '$work/link' ]; do sleep 0.2; done"
  paplay --device=room "$work/low.wav" &
  parecord --device=ears.monitor "$work/windows.wav" &
  local recorder=$!
  echo "The installed program calls the Linux one:"
  windows cmd /c steadycall call "$(cat "$work/link")" "${options[@]}" --voice-processing off --duration 10 | tee "$work/windows.log"
  wait $callee
  kill -INT $recorder
  for side in linux windows; do
    grep -E 'Received +[1-9][0-9]+ frames' "$work/$side.log" || fail "The $side side showed no picture."
  done
  expect_tone "$work/linux.wav" 400
  expect_tone "$work/windows.wav" 1500
}

# A refused prompt leaves this rule. Wine has no firewall, so only the telling is tried.
refuse_firewall() {
  windows reg add 'HKLM\SYSTEM\CurrentControlSet\Services\SharedAccess\Parameters\FirewallPolicy\FirewallRules' /v Query \
    /d "v2.10|Action=Block|Active=TRUE|Dir=In|App=C:\\users\\$(id -un)\\AppData\\Local\\Steadycall\\steadycall-console.exe|"
  wine "$installed/steadycall-console.exe" listen --headless --bind 127.0.0.1 --camera none >"$work/blocked" 2>&1 </dev/null &
  timeout 90 sh -c "until grep 'Windows Firewall' '$work/blocked'; do sleep 1; done"
  wineserver --kill
}

trial() {
  ip link set lo up
  start_sound
  start_wine
  build "$1"
  cd "$work"
  windows msiexec /i steadycall.msi /qn
  # Programs see the new path in a new session.
  wineserver --wait
  installed=$WINEPREFIX/drive_c/users/$(id -un)/AppData/Local/Steadycall
  windows cmd /c steadycall doctor
  call
  refuse_firewall
  windows msiexec /x steadycall.msi /qn
  [[ -z $(find "$installed" -type f 2>/dev/null) ]] || fail "Removing the program left files behind."
  echo "Everything worked."
}

if [[ ${1:-} == --inside ]]; then
  work=$2
  trial "$3"
else
  prepare "$@"
fi
