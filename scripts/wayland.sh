#!/usr/bin/env bash
# Shares the screen of a headless sway through its portal, and checks what arrives: scripts/wayland.sh [PICTURE.png]
# Debian 12's xdg-desktop-portal-wlr 0.7 needs a GPU. With none, set BACK_END to a build of 0.5.
set -euo pipefail

script=$(readlink -f "$0")
root=$(dirname "$(dirname "$script")")
# shellcheck source=scripts/needs.sh
source "$root/scripts/needs.sh"
steadycall=${STEADYCALL:-$root/steadycall}

if [[ ${1:-} != --inside ]]; then
  need_command sway sway
  need_command swaybg swaybg
  need_command /usr/libexec/xdg-desktop-portal xdg-desktop-portal
  need_command /usr/libexec/xdg-desktop-portal-wlr xdg-desktop-portal-wlr
  need_command pipewire pipewire
  need_command wireplumber wireplumber
  need_command gst-launch-1.0 gstreamer1.0-tools gstreamer1.0-pipewire gstreamer1.0-plugins-good
  need_command dbus-run-session dbus
  need_command ffmpeg ffmpeg
  provide
  "$steadycall" --version
  # All that is started ends with the namespace of processes.
  exec unshare --user --map-root-user --net --pid --fork --mount-proc dbus-run-session -- "$script" --inside "$@"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
ip link set lo up
unset DISPLAY
export XDG_RUNTIME_DIR=$work XDG_CONFIG_HOME=$work XDG_STATE_HOME=$work XDG_CURRENT_DESKTOP=sway XDG_SESSION_TYPE=wayland

await() {
  for _ in {1..100}; do
    "$@" &>/dev/null && return
    sleep 0.1
  done
  tail -n 20 "$work"/*.log
  fail "This did not come true: $*"
}

on_bus() {
  dbus-send --session --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetNameOwner "string:$1"
}

ffmpeg -v error -f lavfi -i testsrc2=size=1280x720 -frames:v 1 "$work/desktop.png"
# sway gives a frame only when something changes, so the bar has a clock.
cat >"$work/sway" <<END
xwayland disable
output * resolution 1280x720 background $work/desktop.png stretch
bar {
  status_command while sleep 0.1; do date +%T.%1N; done
}
END
mkdir "$work/xdg-desktop-portal-wlr"
printf '[screencast]\nchooser_type=none\n' >"$work/xdg-desktop-portal-wlr/config"

# sway runs only for an ordinary user.
WLR_BACKENDS=headless WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 unshare --map-user=1000 --map-group=1000 sway --config "$work/sway" &>"$work/sway.log" &
pipewire &>"$work/pipewire.log" &
await test -S "$work/wayland-1" -a -S "$work/pipewire-0"
export WAYLAND_DISPLAY=wayland-1
wireplumber &>"$work/wireplumber.log" &
"${BACK_END:-/usr/libexec/xdg-desktop-portal-wlr}" --loglevel=INFO &>"$work/back-end.log" &
await on_bus org.freedesktop.impl.portal.desktop.wlr
/usr/libexec/xdg-desktop-portal &>"$work/portal.log" &
await on_bus org.freedesktop.portal.Desktop

end=("$steadycall" --headless --bind 127.0.0.1 --camera none --mic none --speaker none)
"${end[@]}" listen --config-dir "$work/host" --auto-accept --invite-file "$work/link" --share screen &>"$work/host.log" &
await test -f "$work/link"
"${end[@]}" call "$(cat "$work/link")" --config-dir "$work/guest" --video-out "$work/seen.y4m" --duration 6 || true
await test -s "$work/seen.y4m"

ffmpeg -v error -y -i "$work/seen.y4m" -update 1 "$work/seen.png"
[[ -z ${2:-} ]] || cp "$work/seen.png" "$2"
psnr=$(ffmpeg -i "$work/seen.png" -i "$work/desktop.png" -lavfi '[0]crop=1280:640:0:0,format=gray[a];[1]crop=1280:640:0:0,format=gray[b];[a][b]psnr' -f null - 2>&1 | sed -n 's/.*average:\([0-9]*\).*/\1/p')
((psnr >= 30)) || fail "What arrived is not the desktop: its PSNR is $psnr dB."
echo "The desktop arrived with a PSNR of $psnr dB."
