"""Three hosts around one router, each with a bottleneck each way. Runs inside the sender's namespace.

The scenario's clock starts at the sender's first RTP packet to the third host, which joins a call that is under way.
"""

import json
import os
import select
import socket
import sys
import time
from collections import Counter, deque
from dataclasses import replace
from pathlib import Path

from link import ADDRESSES, DRAIN_MS, SENDER, THIRD, Bottleneck, is_rtp, open_tun, raise_priority
from scenario import UNLIMITED_KBPS, Scenario


def read_all(fd: int) -> list[bytes]:
    packets = []
    try:
        while True:
            packets.append(os.read(fd, 2048))
    except BlockingIOError:
        return [packet for packet in packets if packet[0] >> 4 == 4]


def ends_of(packet: bytes) -> tuple[str, str]:
    return socket.inet_ntoa(packet[12:16]), socket.inet_ntoa(packet[16:20])


def run(scenario: Scenario, work: Path) -> None:
    devices = {address: open_tun(f"eth{index}") for index, address in enumerate(ADDRESSES.values())}
    downlink = {address: scenario.third_kbps if address == THIRD else UNLIMITED_KBPS for address in devices}
    up = {address: Bottleneck(scenario) for address in devices}
    down = {address: Bottleneck(replace(scenario, steps=[(0, downlink[address])])) for address in devices}
    flying: deque[tuple[float, bytes]] = deque()
    streams: Counter[str] = Counter()  # the bytes of the call that the sender's uplink has carried to each host
    (work / "link.ready").touch()
    while not (work / "link.wired").exists():
        time.sleep(0.01)
    zero, start_ms = time.time(), float("inf")
    while (now_ms := (time.time() - zero) * 1000) < start_ms + scenario.seconds * 1000 + DRAIN_MS:
        for address, device in devices.items():
            for left_ms, packet in up[address].serve(now_ms):
                flying.append((left_ms + scenario.delay_ms, packet))
                if address == SENDER and start_ms <= left_ms < start_ms + scenario.seconds * 1000:
                    streams[ends_of(packet)[1]] += len(packet)
            for packet in read_all(device):
                if ends_of(packet)[1] in devices:
                    up[address].offer(packet, now_ms)
                if start_ms > now_ms and ends_of(packet) == (SENDER, THIRD) and is_rtp(packet):
                    start_ms = now_ms
                    (work / "link.started").touch()
        while flying and flying[0][0] <= now_ms:
            packet = flying.popleft()[1]
            down[ends_of(packet)[1]].offer(packet, now_ms)
        for address, device in devices.items():
            for _, packet in down[address].serve(now_ms):
                os.write(device, packet)
        select.select(list(devices.values()), [], [], 0.001)
    packets = [(arrived - start_ms, size, is_udp, left - start_ms if left >= 0 else -1)
               for arrived, size, is_udp, left in up[SENDER].log if arrived >= start_ms]
    (work / "link.json").write_text(json.dumps({"start": zero + start_ms / 1000, "packets": packets,
                                                "streams": streams}))


if __name__ == "__main__":
    raise_priority()
    run(Scenario(**json.loads(sys.argv[1])), Path(sys.argv[2]))
