"""A scenario: what the link between the two hosts does during one call."""

import tomllib
from dataclasses import dataclass, field, replace
from pathlib import Path

TRACE_PACKET_BYTES = 1500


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
    tcp: tuple[int, int] | None = None  # a CUBIC upload between these seconds

    def bytes_per_ms(self) -> list[float]:
        """What the bottleneck can deliver in each millisecond of the call."""
        budget = [0.0] * (self.seconds * 1000)
        for second, kbps in self.steps:
            budget[second * 1000:] = [kbps / 8] * (len(budget) - second * 1000)
        if self.trace:
            for line in Path(self.trace).read_text().split():
                ms = int(line) - self.trace_from * 1000
                if 0 <= ms < len(budget):
                    budget[ms] += TRACE_PACKET_BYTES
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
