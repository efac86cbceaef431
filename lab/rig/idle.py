"""Measures the processor time of Steadycall between calls, with a 1080p MJPEG camera. See docs/performance.md."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

import sound
from hosts import HERE, Hosts, prepare_to_run, run
from link import RECEIVER
from scenario import Scenario
from screen import Screen

SETTLING_SECONDS, MEASURED_SECONDS = 15, 20


def film_like_a_webcam(footage: Path, target: Path) -> Path:
    """Grainy 4:2:2 JPEGs, about 20 Mbit/s of them."""
    subprocess.run(["ffmpeg", "-v", "error", "-i", footage, "-vf",
                    "setpts=N/30/TB,scale=1920:-2,crop=1920:1080,noise=alls=3:allf=t", "-r", "30", "-frames:v", "300",
                    "-pix_fmt", "yuvj422p", "-c:v", "mjpeg", "-q:v", "3", target], check=True)
    return target


def cpu_pct(place: str, args: argparse.Namespace, camera: Path) -> float:
    hosts = Hosts(Scenario(place, MEASURED_SECONDS, delay_ms=0, steps=[(0, 1000)]), args.out.resolve() / place)
    try:
        hosts.wire()
        sound.Sound(hosts, args.speech, args.speech)
        screen = Screen(hosts)
        if place == "tray":
            hosts.start("receiver", "panel", "trayer")
        hosts.start("receiver", "receiver", args.launcher.resolve(), *["--tray"] * (place == "tray"), "--camera",
                    camera, "--mic", sound.MICROPHONE, "--bind", RECEIVER, "--config-dir", hosts.work / "config")
        if place == "home":
            screen.fill_with("Steadycall")
        time.sleep(SETTLING_SECONDS)
        before = hosts.cpu_seconds()
        time.sleep(MEASURED_SECONDS)
        spent = hosts.cpu_seconds() - before
        if hosts.processes["receiver"].poll() is not None:
            raise RuntimeError(f"Steadycall has stopped; logs are in {hosts.work}")
        screen.photograph()
        return 100 * spent / MEASURED_SECONDS
    finally:
        hosts.close()


def main() -> None:
    parser = argparse.ArgumentParser(prog="rig idle", description=__doc__)
    parser.add_argument("--footage", type=Path, required=True)
    parser.add_argument("--speech", type=Path, required=True, help="what the microphone's meter hears")
    parser.add_argument("--launcher", type=Path, default=HERE.parents[1] / "steadycall")
    parser.add_argument("--out", type=Path, default=Path(tempfile.gettempdir()) / "rig-out")
    args = parser.parse_args()
    prepare_to_run(args.launcher)
    with tempfile.TemporaryDirectory(prefix="rig-") as folder:
        camera = film_like_a_webcam(args.footage, Path(folder) / "webcam.avi")
        for place in ("home", "tray"):
            print(f"{place} cpu_pct={cpu_pct(place, args, camera):.1f}", flush=True)


if __name__ == "__main__":
    run(main)
