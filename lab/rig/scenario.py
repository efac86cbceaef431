"""A scenario: what the link between the two hosts does during one call."""

import sys
import tomllib
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

TRACE_PACKET_BYTES = 1500
UNLIMITED_KBPS = 1_000_000
MOMENT_MS = 15


class Moment(NamedTuple):
    mbps: float
    round_trip_ms: float
    loss: float


@dataclass(frozen=True)
class Scenario:
    name: str
    seconds: int
    delay_ms: float
    queue_bytes: int = 0
    queue_ms: float = 0  # the queue's size as time at the current step's rate
    steps: list[tuple[int, int]] = field(default_factory=list)  # (from second, kbit/s)
    trace: str = ""  # one line per 1500-byte delivery chance, in ms
    recording: str = ""  # a real path, as a line of seconds, Mbit/s, round trip and loss for every 15 ms
    trace_from: int = 0  # the second of the trace or the recording at which the call begins
    loss: float = 0
    loss_burst: float = 1  # the mean length of a run of lost packets
    stall: tuple[int, int] | None = None  # (period, length) in ms: each period ends with both ways blocked
    reroute: tuple[int, float] | None = None  # (second, the delay in ms from then on)
    tcp: tuple[int, int] | None = None  # a CUBIC upload between these seconds, which may start before the call
    tcp_back: bool = False  # a download in its place
    back_kbps: int = 0  # the capacity of the way back, if it has a limit
    noise: int = 0  # the strength of FFmpeg's noise filter on the camera
    both_ways: bool = False  # the receiver talks and sends 360p, which is not scored
    window: bool = False  # frames are timed on the receiver's screen
    guest: bool = False  # the receiver is a browser, whatever the sender is
    file: bool = False  # the sender also sends a file that outlasts the call
    camera_off: bool = False  # the sender has no picture, so only the voice and the file are scored
    third_kbps: int = 0  # the downlink of a third person, if there is one. All three then have the same uplink
    is_way_back: bool = False  # it then has a recording's delay, and neither its capacity nor its loss

    @cached_property
    def moments(self) -> list[Moment]:
        """The recording from the call's beginning. Without one there are none."""
        lines = Path(self.recording).read_text().splitlines() if self.recording else []
        return [Moment(float(mbps), float(round_trip.removesuffix("ms")), float(loss))
                for _, mbps, round_trip, loss in map(str.split, lines[self.trace_from * 1000 // MOMENT_MS:])]

    def bytes_per_ms(self) -> list[float]:
        """What the bottleneck can deliver in each millisecond of the call."""
        budget = self._steps_per_ms()
        if self.trace:
            for line in Path(self.trace).read_text().split():
                ms = int(line) - self.trace_from * 1000
                if 0 <= ms < len(budget):
                    budget[ms] += TRACE_PACKET_BYTES
        if self.recording and not self.is_way_back:
            budget = [self._moment(ms).mbps * 1000 / 8 for ms in range(len(budget))]
        period, length = self.stall or (1, 0)
        return [room if ms % period < period - length else 0 for ms, room in enumerate(budget)]

    def queue_limits(self) -> list[float]:
        """The bytes that the queue holds in each millisecond."""
        return [self.queue_bytes or self.queue_ms * room for room in self._steps_per_ms()]

    def delay_ms_at(self, ms: float) -> float:
        route = self.reroute[1] if self.reroute and ms >= 1000 * self.reroute[0] else self.delay_ms
        return route + (self._moment(ms).round_trip_ms / 2 if self.recording else 0)

    def loss_at(self, ms: float) -> float:
        return self._moment(ms).loss if self.recording and not self.is_way_back else self.loss

    def way_back(self) -> "Scenario":
        return replace(self, steps=[(0, self.back_kbps or UNLIMITED_KBPS)], trace="", loss=0, is_way_back=True,
                       queue_bytes=self.queue_bytes if self.back_kbps else sys.maxsize)

    def before_the_call(self) -> "Scenario":
        """The first step alone, with nothing going wrong."""
        return Scenario(self.name, self.seconds, self.delay_ms, self.queue_bytes, self.queue_ms,
                        self.steps[:1] or [(0, UNLIMITED_KBPS)])

    def _moment(self, ms: float) -> Moment:
        return self.moments[int(ms) // MOMENT_MS % len(self.moments)]

    def _steps_per_ms(self) -> list[float]:
        budget = [0.0] * (self.seconds * 1000)
        for second, kbps in self.steps:
            budget[second * 1000:] = [kbps / 8] * (len(budget) - second * 1000)
        return budget


def load(path: Path, names: list[str], traces: Path, paths: Path) -> list[Scenario]:
    """The named scenarios, or all of them. Whatever is wrong is found before the first call."""
    try:
        known = {name: Scenario(name=name, **entry) for name, entry in tomllib.loads(path.read_text()).items()}
    except (TypeError, ValueError) as error:
        raise RuntimeError(f"{path} is not a list of scenarios: {error}") from error
    if unknown := set(names) - set(known):
        raise RuntimeError(f"there is no scenario {unknown.pop()}; choose from {', '.join(known)}")
    return [replace(chosen, trace=_find(chosen.trace, traces, "--traces", chosen),
                    recording=_find(chosen.recording, paths, "--paths", chosen))
            for chosen in (known[name] for name in names or known)]


def _find(name: str, folder: Path, option: str, needed_by: Scenario) -> str:
    path = (folder / name).resolve()
    if name and not path.is_file():
        raise RuntimeError(f"{needed_by.name} needs {path}; give its folder with {option}")
    return name and str(path)
