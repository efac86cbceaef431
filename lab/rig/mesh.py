"""A call of three in a full mesh. Everyone sends 640x360 to both of the others, and the sender's streams are scored.

The sender and the receiver talk. The third listens, with an open microphone, and joins a call that is under way.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import picture
import pipes
import score
import sound
from hosts import HERE, Hosts
from link import ADDRESSES, RECEIVER, THIRD
from products import page_events, page_samples
from score import MAX_KBPS, Observed

THIRD_JOINS_AFTER_SECONDS = 5
GRID_SIZE = f"{picture.WIDTH}x{pipes.GRID_HEIGHT}"  # Each of its two tiles has the camera's own size.
MICROPHONES = {"sender": sound.MICROPHONE, "receiver": sound.RECEIVERS_MICROPHONE, "third": sound.QUIET_MICROPHONE}
SPEAKERS = {"sender": sound.SENDERS_SPEAKER, "receiver": sound.SPEAKER, "third": sound.SENDERS_SPEAKER}


class Mesh:
    """The sender's frames, as each of the other two was shown them."""

    def __init__(self) -> None:
        self.seen = {"receiver": Observed(), "third": Observed()}
        self.added_at = 0.0
        self.newcomer = Observed()  # the third's frames at the receiver

    def figures(self, hosts: Hosts, link: dict[str, Any], source: picture.Luma) -> dict[str, float]:
        """What a group has beside the figures of the sender's stream to the receiver."""
        kbps = [link["streams"][address] * 8 / 1000 / hosts.scenario.seconds for address in (RECEIVER, THIRD)]
        third = score.figures(hosts.scenario, self.seen["third"], link["packets"], link["start"], source)
        figures = {"stream_kbps": round(kbps[0]), "third_stream_kbps": round(kbps[1]),
                   "jain": round(sum(kbps) ** 2 / (2 * sum(rate ** 2 for rate in kbps)), 3),
                   "third_delay_p95": third["delay_p95"], "third_ssim_db": third["ssim_db"]}
        if self.added_at:
            first = next(at for at, number in self.newcomer.shown if number >= 0 and at > self.added_at)
            figures["joined_ms"] = round(1000 * (first - self.added_at))
        return figures


class SteadycallMesh(Mesh):
    def __init__(self, launcher: Path, options: list[str]) -> None:
        super().__init__()
        self.launcher, self.options = launcher, options

    def start(self, hosts: Hosts, clip: Path, voice: bool, screen: object) -> None:
        camera = pipes.camera(hosts.work, clip, self.seen["receiver"])
        self._run(hosts, "sender", voice, "listen", "--auto-accept", "--people", 3, "--camera", camera,
                  "--invite-file", hosts.work / "invite")
        link = hosts.wait_for("invite", 60).read_text().strip()
        for role, tiles in (("receiver", [self.seen["receiver"], self.newcomer]), ("third", [self.seen["third"]])):
            self._run(hosts, role, voice, "call", link, "--name", role, "--camera", clip,
                      "--video-out", pipes.grid(hosts.work / f"{role}.y4m", tiles))
            if role == "receiver":
                hosts.wait_until("picture", 60, lambda: bool(self.seen["receiver"].shown))
                time.sleep(THIRD_JOINS_AFTER_SECONDS)
        hosts.wait_until("third", 60, lambda: "third is joining" in (hosts.work / "sender.log").read_text())
        self.added_at = time.time()

    def finish(self, hosts: Hosts) -> Observed:
        captured = list(self.seen["receiver"].captured)
        for role, seen in self.seen.items():
            self.seen[role] = Observed(captured, list(seen.shown), dict(seen.samples))
        return self.seen["receiver"]

    def _run(self, hosts: Hosts, role: str, voice: bool, *arguments: object) -> None:
        hosts.start(role, role, self.launcher, *arguments, "--headless", "--size", GRID_SIZE, "--max-rate", MAX_KBPS,
                    "--mic", MICROPHONES[role] if voice else "none", "--speaker", SPEAKERS[role] if voice else "none",
                    "--bind", ADDRESSES[role], "--config-dir", hosts.work / role,
                    "--stats", hosts.work / f"{role}.jsonl", *self.options)


class ChromiumMesh(Mesh):
    def __init__(self, codec: str) -> None:
        super().__init__()
        self.codec = codec

    def start(self, hosts: Hosts, clip: Path, voice: bool, screen: object) -> None:
        for role in ADDRESSES:
            if role == "third":
                hosts.wait_for("receiver-sender.answer", 60)
                time.sleep(THIRD_JOINS_AFTER_SECONDS)
            page = {"role": role, "html": "mesh.html", "codec": self.codec, "voice": voice, "onScreen": False}
            hosts.start(role, role, "env", f"PULSE_SOURCE={MICROPHONES[role]}", f"PULSE_SINK={SPEAKERS[role]}",
                        sys.executable, HERE / "browser.py", json.dumps(page),
                        clip, hosts.work)

    def finish(self, hosts: Hosts) -> Observed:
        captured = page_events(hosts, "sender")
        self.seen = {role: Observed(captured, page_events(hosts, role), page_samples(hosts, role))
                     for role in self.seen}
        return self.seen["receiver"]
