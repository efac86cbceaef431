"""A scenario: what the link between the two hosts does during one call."""

import sys
import tomllib
from dataclasses import dataclass, field, replace
from pathlib import Path

TRACE_PACKET_BYTES = 1500
UNLIMITED_KBPS = 1_000_000


@dataclass(frozen=True)
class Scenario:
    name: str
    seconds: int
    delay_ms: float
    queue_bytes: int = 0
    queue_ms: float = 0  # the queue's size as time at the current step's rate
    steps: list[tuple[int, int]] = field(default_factory=list)  # (from second, kbit/s)
    trace: str = ""  # one line per 1500-byte delivery chance, in ms
    trace_from: int = 0
    loss: float = 0
    loss_burst: float = 1  # the mean length of a run of lost packets
    stall: tuple[int, int] | None = None  # (period, length) in ms: each period ends with both ways blocked
    reroute: tuple[int, float] | None = None  # (second, the delay in ms from then on)
    tcp: tuple[int, int] | None = None  # a CUBIC upload between these seconds, which may start before the call
    tcp_back: bool = False  # a download in its place
    back_kbps: int = 0  # the capacity of the way back, if it has a limit
    noise: int = 0  # the strength of FFmpeg's noise filter on the camera

    def bytes_per_ms(self) -> list[float]:
        """What the bottleneck can deliver in each millisecond of the call."""
        budget = self._steps_per_ms()
        if self.trace:
            for line in Path(self.trace).read_text().split():
                ms = int(line) - self.trace_from * 1000
                if 0 <= ms < len(budget):
                    budget[ms] += TRACE_PACKET_BYTES
        period, length = self.stall or (1, 0)
        return [room if ms % period < period - length else 0 for ms, room in enumerate(budget)]

    def queue_limits(self) -> list[float]:
        """The bytes that the queue holds in each millisecond."""
        return [self.queue_bytes or self.queue_ms * room for room in self._steps_per_ms()]

    def delay_ms_at(self, ms: float) -> float:
        return self.reroute[1] if self.reroute and ms >= 1000 * self.reroute[0] else self.delay_ms

    def way_back(self) -> "Scenario":
        return replace(self, steps=[(0, self.back_kbps or UNLIMITED_KBPS)], trace="", loss=0,
                       queue_bytes=self.queue_bytes if self.back_kbps else sys.maxsize)

    def before_the_call(self) -> "Scenario":
        """The first step alone, with nothing going wrong."""
        return Scenario(self.name, self.seconds, self.delay_ms, self.queue_bytes, self.queue_ms,
                        self.steps[:1] or [(0, UNLIMITED_KBPS)])

    def _steps_per_ms(self) -> list[float]:
        budget = [0.0] * (self.seconds * 1000)
        for second, kbps in self.steps:
            budget[second * 1000:] = [kbps / 8] * (len(budget) - second * 1000)
        return budget


def load(path: Path, names: list[str], traces: Path) -> list[Scenario]:
    """The named scenarios, or all of them. Whatever is wrong is found before the first call."""
    try:
        known = {name: Scenario(name=name, **entry) for name, entry in tomllib.loads(path.read_text()).items()}
    except (TypeError, ValueError) as error:
        raise RuntimeError(f"{path} is not a list of scenarios: {error}") from error
    if unknown := set(names) - set(known):
        raise RuntimeError(f"there is no scenario {unknown.pop()}; choose from {', '.join(known)}")
    return [_with_trace_from(traces, known[name]) for name in names or known]


def _with_trace_from(folder: Path, scenario: Scenario) -> Scenario:
    if not scenario.trace:
        return scenario
    trace = (folder / scenario.trace).resolve()
    if not trace.is_file():
        raise RuntimeError(f"{scenario.name} needs {trace}; give its folder with --traces")
    return replace(scenario, trace=str(trace))
