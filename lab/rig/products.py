"""How each product is put on the two hosts, and how its frames are observed."""

import json
import sys
import time
from pathlib import Path
from typing import Protocol

import numpy as np

import picture
import pipes
import sound
from hosts import HERE, Hosts
from link import RECEIVER, SENDER
from score import MAX_KBPS, Event, Observed
from screen import Screen

FULL_SIZE = f"{picture.WIDTH}x{picture.HEIGHT}"
FILE_BYTES = 1 << 30
RING_SECONDS = 3  # in a window, a call rings for this long before it is accepted


class Product(Protocol):
    def start(self, hosts: Hosts, clip: Path, voice: bool, screen: Screen | None) -> None: ...
    def finish(self, hosts: Hosts) -> Observed: ...


class Chromium:
    def __init__(self, codec: str) -> None:
        self.codec, self.accepted_at = codec, 0.0

    def start(self, hosts: Hosts, clip: Path, voice: bool, screen: Screen | None) -> None:
        _open_page(hosts, "receiver", clip, voice, calls=False)
        _open_page(hosts, "sender", clip, voice, calls=True, codec=self.codec)
        hosts.wait_for("ringing", 60)
        time.sleep(RING_SECONDS if screen else 0)
        self.accepted_at = time.time()
        (hosts.work / "accept").touch()

    def file_bytes(self, hosts: Hosts) -> int:
        return int(hosts.wait_for("file-bytes", 5).read_text())

    def finish(self, hosts: Hosts) -> Observed:
        return Observed(page_events(hosts, "sender"), page_events(hosts, "receiver"),
                        page_samples(hosts, "receiver"), self.accepted_at)


class Steadycall:
    """Seen from outside only: frames go in through a named pipe, and come out of another, a window or a browser."""

    def __init__(self, launcher: Path, options: list[str]) -> None:
        self.launcher, self.options, self.seen = launcher, options, Observed()

    def start(self, hosts: Hosts, clip: Path, voice: bool, screen: Screen | None) -> None:
        both_ways = hosts.scenario.both_ways
        sender = ["--headless",
                  "--camera", "none" if hosts.scenario.camera_off else pipes.camera(hosts.work, clip, self.seen),
                  "--mic", sound.MICROPHONE if voice else "none",
                  "--speaker", sound.SENDERS_SPEAKER if voice and both_ways else "none"]
        receiver = ["--camera", picture.halved(clip) if both_ways else "none",
                    "--mic", sound.RECEIVERS_MICROPHONE if voice and both_ways else "none",
                    "--speaker", sound.SPEAKER if voice else "none"]
        if hosts.scenario.file:
            with open(hosts.work / "file", "wb") as empty:
                empty.truncate(FILE_BYTES)
            sender += ["--send", hosts.work / "file"]
            receiver += ["--receive-dir", hosts.work / "inbox"]
        if hosts.scenario.guest:
            _open_page(hosts, "receiver", clip, voice, calls=True)
            _post_offer(hosts, self._listen(hosts, "sender", "--auto-accept", *sender))
        elif screen:
            link = self._listen(hosts, "receiver", *receiver)
            screen.fill_with("Steadycall")
            self._run(hosts, "sender", "call", link, *sender)
            self._accept(hosts, screen)
        else:
            link = self._listen(hosts, "receiver", "--auto-accept", "--headless", "--video-out",
                                pipes.screen(hosts.work, self.seen), *receiver)
            self._run(hosts, "sender", "call", link, *sender)

    def file_bytes(self, hosts: Hosts) -> int:
        return sum(part.stat().st_size for part in (hosts.work / "inbox").iterdir())

    def finish(self, hosts: Hosts) -> Observed:
        captured = list(self.seen.captured)
        if hosts.scenario.guest:
            return Observed(captured, page_events(hosts, "receiver"), page_samples(hosts, "receiver"))
        return Observed(captured, list(self.seen.shown), dict(self.seen.samples), self.seen.accepted_at)

    def _listen(self, hosts: Hosts, role: str, *options: object) -> str:
        self._run(hosts, role, "listen", "--invite-file", hosts.work / "invite", *options)
        return hosts.wait_for("invite", 60).read_text().strip()

    def _run(self, hosts: Hosts, role: str, *arguments: object) -> None:
        hosts.start(role, role, self.launcher, *arguments, "--size", FULL_SIZE, "--max-rate", MAX_KBPS,
                    "--bind", SENDER if role == "sender" else RECEIVER, "--config-dir", hosts.work / role,
                    "--stats", hosts.work / f"{role}.jsonl", *self.options)

    def _accept(self, hosts: Hosts, screen: Screen) -> None:
        hosts.wait_until("ring", 60, lambda: "Ringing" in (hosts.work / "receiver" / "steadycall.log").read_text())
        time.sleep(RING_SECONDS)
        screen.press("shift+Tab")  # Accept is the card's last button.
        time.sleep(0.3)
        self.seen.accepted_at = time.time()
        screen.press("space")


def _post_offer(hosts: Hosts, link: str) -> None:
    """Joins the page to a direct link by WHIP. The link's certificate is of the app's own making."""
    offer, answer = hosts.wait_for("offer", 60), hosts.work / "whip-answer"
    hosts.run("receiver", "curl", "-fsS", "--insecure", "--noproxy", "*", "-H", "Content-Type: application/sdp",
              "--data-binary", f"@{offer}", "-o", answer, link.split("#")[0])
    answer.rename(hosts.work / "answer")


def _open_page(hosts: Hosts, role: str, clip: Path, voice: bool, calls: bool, codec: str = "") -> None:
    scenario, receives = hosts.scenario, role == "receiver"
    page = {"role": role, "html": "browser.html", "calls": calls, "codec": codec, "voice": voice,
            "bothWays": scenario.both_ways, "onScreen": scenario.window and receives,
            "signallingMs": scenario.delay_ms, "file": scenario.file, "cameraOff": scenario.camera_off}
    device = f"PULSE_SOURCE={sound.RECEIVERS_MICROPHONE}" if receives else f"PULSE_SINK={sound.SENDERS_SPEAKER}"
    hosts.start(role, role, "env", *[device] * scenario.both_ways, sys.executable, HERE / "browser.py",
                json.dumps(page), picture.halved(clip) if receives and scenario.both_ways else clip, hosts.work)


def page_events(hosts: Hosts, role: str) -> list[Event]:
    (hosts.work / "stop").touch()
    return [(at, number) for at, number in json.loads(hosts.wait_for(f"{role}.json", 60).read_text())]


def page_samples(hosts: Hosts, role: str) -> dict[int, picture.Luma]:
    samples = {}
    for path in hosts.work.glob(f"sample-{role}-*"):
        _, _, index, width = path.name.split("-")
        samples[int(index)] = np.fromfile(path, np.uint8).reshape(-1, int(width))
        path.unlink()
    return samples
