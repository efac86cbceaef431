#!/usr/bin/env bash
# Stalls and unplugs a real V4L2 driver in mid-call: scripts/vivid.sh KERNEL_DEB
# The argument is one of Debian's linux-image packages for amd64. Its vivid module is the camera, under QEMU.
set -euo pipefail

script=$(readlink -f "$0")
root=$(dirname "$(dirname "$script")")

boot() {
  # shellcheck source=scripts/needs.sh
  source "$root/scripts/needs.sh"
  [[ -f ${1:-} ]] || fail "Name a kernel's package, as from: apt-get download linux-image-VERSION-amd64"
  need_command qemu-system-x86_64 qemu-system-x86
  need_command busybox busybox-static
  need_command v4l2-ctl v4l-utils
  need_command cpio cpio
  need_command depmod kmod
  provide
  "$root/steadycall" --version

  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  dpkg-deb --extract "$1" "$work/kernel"
  local version
  version=$(basename "$work"/kernel/boot/vmlinuz-*)
  version=${version#vmlinuz-}
  [[ -d $work/kernel/lib ]] || ln -s usr/lib "$work/kernel/lib"
  depmod --basedir "$work/kernel" "$version"

  # The guest's root is this machine's, read-only.
  mkdir -p "$work"/initrd/{bin,host}
  cp "$(command -v busybox)" "$work/initrd/bin"
  {
    echo '#!/bin/busybox sh'
    modprobe --dirname "$work/kernel" --set-version "$version" --show-depends --all virtio_pci 9pnet_virtio 9p |
      awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r module; do
      cp "$module" "$work/initrd"
      echo "/bin/busybox insmod /$(basename "$module")"
    done
    echo '/bin/busybox mount -t 9p -o ro,cache=loose,msize=512000 host /host'
    echo "/bin/busybox chroot /host '$script' --inside '$work/kernel'"
    echo '/bin/busybox poweroff -f'
  } >"$work/initrd/init"
  chmod +x "$work/initrd/init"
  (cd "$work/initrd" && find . | cpio --quiet -o -H newc) >"$work/initrd.cpio"

  unshare --net qemu-system-x86_64 -accel tcg,thread=multi -cpu Nehalem -smp 2 -m 3G -nic none -display none -no-reboot \
    -kernel "$work/kernel/boot/vmlinuz-$version" -initrd "$work/initrd.cpio" -append 'console=ttyS0 quiet mitigations=off panic=-1' \
    -virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap -serial stdio </dev/null | tee "$work/log"
  grep -q '^Everything worked' "$work/log"
}

# await TEXT COUNT: until the program has said it so often.
await() {
  local began=$SECONDS
  until (($(grep -c "$1" /run/said) >= $2)); do
    if ((SECONDS - began > 240)) || ! kill -0 "$program"; then
      cat /run/said /run/.config/steadycall/steadycall.log
      exit 1
    fi
    sleep 0.2
  done
  echo "After $((SECONDS - began)) s: $(grep "$1" /run/said | tail -1)"
}

trial() {
  export PATH=/usr/sbin:/usr/bin HOME=/run TMPDIR=/run JAVA_TOOL_OPTIONS='-Djava.io.tmpdir=/run -Duser.home=/run'
  mount -t proc proc /proc
  mount -t sysfs sys /sys
  mount -t devtmpfs dev /dev
  mount -t tmpfs run /run
  busybox ip link set lo up
  modprobe --dirname "$1" vivid n_devs=1 node_types=0x20001 num_inputs=1 input_types=0
  local steadycall=(java "@$root/app/jvm.options" -jar "$root/app/target/program/steadycall.jar")

  "${steadycall[@]}" demo --headless --size 320x180 --mic none --speaker none >/run/said 2>&1 &
  program=$!
  await Connected 1
  sleep 5

  echo "The camera stalls."
  v4l2-ctl --set-ctrl percentage_of_dropped_buffers=100
  await 'giving no picture' 1
  v4l2-ctl --set-ctrl percentage_of_dropped_buffers=0
  await 'camera works again' 1
  sleep 3

  echo "The camera is unplugged, and then plugged in."
  echo vivid.0 >/sys/bus/platform/drivers/vivid/unbind
  await 'There is no camera' 1
  modprobe --dirname "$1" --remove vivid
  modprobe --dirname "$1" vivid n_devs=1 node_types=0x20001 num_inputs=1 input_types=0 vid_cap_nr=7
  await 'camera works again' 2
  sleep 3

  kill "$program"
  wait "$program"
  cat /run/said
  "${steadycall[@]}" doctor | sed -n '/^Cameras/,/^$/p' 
  echo "Everything worked."
}

if [[ ${1:-} == --inside ]]; then
  trial "$2"
else
  boot "$@"
fi
