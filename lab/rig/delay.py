"""A delay between two TUN devices, for kernels with no netem: delay.py NEAR FAR MILLISECONDS."""

import os
import select
import sys
import time
from collections import deque

from link import open_tun


def run(near: int, far: int, delay: float) -> None:
    flying: deque[tuple[float, int, bytes]] = deque()
    while True:
        wait = max(0.0, flying[0][0] - time.monotonic()) if flying else None
        for fd in select.select([near, far], [], [], wait)[0]:
            flying.append((time.monotonic() + delay, far if fd == near else near, os.read(fd, 2048)))
        while flying and flying[0][0] <= time.monotonic():
            _, fd, packet = flying.popleft()
            try:
                os.write(fd, packet)
            except OSError:
                continue  # A device that is down loses its packets.


if __name__ == "__main__":
    ends = open_tun(sys.argv[1]), open_tun(sys.argv[2])
    print(flush=True)
    run(*ends, float(sys.argv[3]) / 1000)
