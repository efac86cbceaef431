"""How each product is put on the two hosts, and how its frames are observed."""

import fcntl
import itertools
import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Protocol

import numpy as np

import picture
from hosts import HERE, Hosts
from link import RECEIVER, SENDER
from score import MAX_KBPS, SAMPLE_MS, Event, Observed
from sound import MICROPHONE, SPEAKER

PIPE_BYTES = 1 << 20


class Product(Protocol):
    def start(self, hosts: Hosts, clip: Path, voice: bool) -> None: ...
    def finish(self, hosts: Hosts) -> Observed: ...


class Chromium:
    def __init__(self, codec: str) -> None:
        self.codec = codec

    def start(self, hosts: Hosts, clip: Path, voice: bool) -> None:
        for role in ("receiver", "sender"):
            hosts.start(role, role, sys.executable, HERE / "browser.py", role, self.codec, clip, hosts.work, int(voice))

    def finish(self, hosts: Hosts) -> Observed:
        (hosts.work / "stop").touch()
        captured, shown = (json.loads(hosts.wait_for(name, 60).read_text())
                           for name in ("sender.json", "receiver.json"))
        samples = {}
        for path in hosts.work.glob("sample-*"):
            _, index, size = path.name.split("-")
            samples[int(index)] = _at_full_size(path, size)
            path.unlink()
        return Observed(captured, shown, samples)


class Steadycall:
    """Seen from outside only: frames go in through one named pipe and come out of another."""

    def __init__(self, launcher: Path, options: list[str]) -> None:
        self.launcher, self.options, self.seen = launcher, options, Observed()

    def start(self, hosts: Hosts, clip: Path, voice: bool) -> None:
        camera, screen = hosts.work / "camera.y4m", hosts.work / "screen.y4m"
        os.mkfifo(camera)
        os.mkfifo(screen)
        threading.Thread(target=film, args=(clip, camera, self.seen.captured), daemon=True).start()
        threading.Thread(target=self._watch, args=(screen,), daemon=True).start()
        both = ["--headless", "--size", f"{picture.WIDTH}x{picture.HEIGHT}", "--max-rate", MAX_KBPS, *self.options]
        hosts.start("receiver", "receiver", self.launcher, "listen", *both, "--bind", RECEIVER, "--auto-accept",
                    "--config-dir", hosts.work / "receiver", "--stats", hosts.work / "receiver.jsonl",
                    "--invite-file", hosts.work / "invite", "--camera", "none", "--video-out", screen,
                    "--mic", "none", "--speaker", SPEAKER if voice else "none")
        invite = hosts.wait_for("invite", 60).read_text().strip()
        hosts.start("sender", "sender", self.launcher, "call", invite, *both, "--bind", SENDER,
                    "--config-dir", hosts.work / "sender", "--stats", hosts.work / "sender.jsonl", "--camera", camera,
                    "--mic", MICROPHONE if voice else "none", "--speaker", "none")

    def finish(self, hosts: Hosts) -> Observed:
        return Observed(list(self.seen.captured), list(self.seen.shown), dict(self.seen.samples))

    def _watch(self, screen: Path) -> None:
        with screen.open("rb") as pipe:
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
            pipe.readline()
            sampled = 0.0
            while pipe.readline() and len(frame := pipe.read(picture.FRAME_BYTES)) == picture.FRAME_BYTES:
                now, luma = time.time(), picture.luma_of(np.frombuffer(frame, np.uint8))
                self.seen.shown.append((now, picture.number_in(luma)))
                if now - sampled >= SAMPLE_MS / 1000:
                    self.seen.samples[len(self.seen.shown) - 1], sampled = luma, now


def film(clip: Path, camera: Path, captured: list[Event]) -> None:
    """Like a camera: a frame is taken on time whether or not the last was collected."""
    frames = picture.frames_of(clip)
    with suppress(BrokenPipeError), camera.open("wb") as pipe:
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        pipe.write(picture.HEADER)
        first = time.time()
        for count in itertools.count():
            due, number = first + count / picture.FPS, count % picture.LOOP_FRAMES
            time.sleep(max(0, due - time.time()))
            captured.append((due, number))
            if time.time() - due < 1 / picture.FPS:
                pipe.write(picture.MARK)
                pipe.write(frames[number].data)
                pipe.flush()


def _at_full_size(path: Path, size: str) -> picture.Luma:
    raw = path.read_bytes()
    if size != f"{picture.WIDTH}x{picture.HEIGHT}":
        raw = subprocess.run(
            ["ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", "gray", "-s", size, "-i", "-", "-vf",
             f"scale={picture.WIDTH}:{picture.HEIGHT}:flags=bicubic", "-f", "rawvideo", "-"],
            input=raw, check=True, stdout=subprocess.PIPE).stdout
    return picture.luma_of(np.frombuffer(raw, np.uint8))
