"""Measures a two-way call with voice, between a real window on Xvfb and a headless end. See docs/performance.md."""

import argparse
import json
import os
import re
import shutil
import struct
import tempfile
import threading
import time
from pathlib import Path

import numpy as np

import picture
from hosts import HERE, Hosts, prepare_to_run, run
from link import RECEIVER, SENDER
from products import film
from scenario import Scenario
from sound import MICROPHONE, SPEAKER, Sound

LINK = Scenario("window", seconds=40, delay_ms=25, queue_ms=300, steps=[(0, 2000)], back_kbps=2000)
SETTLING_SECONDS = 10
FLIP_FRAMES, PATCH = 20, 100  # a patch of twice this many pixels a side changes shade every so many frames


def flashing(clip: Path, target: Path) -> Path:
    """The clip with a patch at its centre, which can be found on a screen at any scale."""
    with target.open("wb") as out:
        out.write(picture.HEADER)
        for number, frame in enumerate(picture.frames_of(clip)):
            marked, row, column = frame.copy(), picture.HEIGHT // 2, picture.WIDTH // 2
            shade = 220 if number // FLIP_FRAMES % 2 else 30
            picture.luma_of(marked)[row - PATCH:row + PATCH, column - PATCH:column + PATCH] = shade
            out.write(picture.MARK + marked.tobytes())
    return target


def flips_on(screen: Path, until: float) -> list[float]:
    """The times at which the middle of Xvfb's frame buffer changes shade."""
    fields = struct.unpack(">25I", screen.read_bytes()[:100])  # an XWD header
    header, width, height, stride, colours = fields[0], fields[4], fields[5], fields[12], fields[19]
    green = np.memmap(screen, np.uint8, "r", header + 12 * colours + height // 2 * stride + width // 2 * 4 + 1)
    flips, lit = [], green[0] > 128
    while time.time() < until:
        time.sleep(0.002)
        if (green[0] > 128) != lit:
            lit = not lit
            flips.append(time.time())
    return flips


def measure(hosts: Hosts, launcher: Path, clip: Path, speech: Path) -> dict[str, float]:
    work, captured = hosts.work, list[tuple[float, int]]()
    hosts.wire()
    sound = Sound(hosts, speech)
    hosts.start("receiver", "screen", "Xvfb", "-displayfd", 1, "-nolisten", "tcp", "-fbdir", work, "-screen", 0,
                "1400x900x24")
    screen = hosts.wait_for("Xvfb_screen0", 10)
    time.sleep(1)
    hosts.environment["DISPLAY"] = ":" + (work / "screen.log").read_text().split()[-1]
    os.mkfifo(camera := work / "camera.y4m")
    threading.Thread(target=film, args=(flashing(clip, work / "clip.y4m"), camera, captured), daemon=True).start()
    both = ["--size", f"{picture.WIDTH}x{picture.HEIGHT}", "--mic", MICROPHONE]
    hosts.start("receiver", "receiver", launcher, "listen", *both, "--bind", RECEIVER, "--auto-accept", "--camera",
                clip, "--speaker", SPEAKER, "--config-dir", work / "window", "--invite-file", work / "invite",
                "--stats", work / "window.jsonl")
    invite = hosts.wait_for("invite", 60).read_text().strip()
    hosts.start("sender", "sender", launcher, "call", invite, *both, "--headless", "--bind", SENDER, "--camera", camera,
                "--speaker", "none", "--config-dir", work / "peer", "--stats", work / "peer.jsonl")
    hosts.wait_for("link.started", 60)
    time.sleep(SETTLING_SECONDS)
    seconds = LINK.seconds - SETTLING_SECONDS
    cpu_before = {role: hosts.cpu_seconds([role]) for role in ("receiver", "sender")}
    flips = flips_on(screen, time.time() + seconds)
    figures = {}
    for name, role in (("window", "receiver"), ("headless", "sender")):
        status = Path(f"/proc/{hosts.processes[role].pid}/status").read_text()
        figures[f"{name}_cpu_pct"] = 100 * (hosts.cpu_seconds([role]) - cpu_before[role]) / seconds
        figures[f"{name}_peak_mib"] = int(re.findall(r"VmHWM:\s+(\d+)", status)[0]) / 1024
    shutil.copy(screen, work / "screen.xwd")
    if not flips:
        raise RuntimeError(f"the window never showed the call; logs are in {work}")
    flipped = [at for at, number in captured if number % FLIP_FRAMES == 0]
    delays = [1000 * (seen - max(at for at in flipped if at < seen)) for seen in flips]
    figures |= {"screen_p50": float(np.median(delays)), "screen_p95": float(np.percentile(delays, 95))}
    return figures | sound.figures(json.loads(hosts.wait_for("link.json", 30).read_text())["start"])


def main() -> None:
    parser = argparse.ArgumentParser(prog="rig window", description=__doc__)
    parser.add_argument("--footage", type=Path, required=True)
    parser.add_argument("--speech", type=Path, required=True)
    parser.add_argument("--launcher", type=Path, default=HERE.parents[1] / "steadycall")
    parser.add_argument("--out", type=Path, default=Path(tempfile.gettempdir()) / "rig-out")
    args = parser.parse_args()
    prepare_to_run(args.launcher)
    hosts = Hosts(LINK, args.out.resolve() / LINK.name)
    try:
        figures = measure(hosts, args.launcher.resolve(), picture.prepare(args.footage), args.speech)
    finally:
        hosts.close()
    print(*(f"{key}={value:.1f}" for key, value in figures.items()))


if __name__ == "__main__":
    run(main)
