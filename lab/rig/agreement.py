"""Holds the rig's voice measure against PESQ (ITU-T P.862.2), on the sound that a run left. See docs/performance.md."""

import argparse
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pesq import pesq

import voice

PIECE = 8 * voice.RATE  # the length that PESQ is made for
LOOK_AHEAD = voice.MAX_DELAY_MS * voice.RATE // 1000
SETTLING_SECONDS = 2


class Piece(NamedTuple):
    match_pct: float
    broken_pct: float
    pesq: float


def sound_of(call: Path) -> NDArray[np.int16]:
    """What was said and what was heard, side by side, from the call's beginning to its last packet."""
    recording, link = call / "sound.raw", json.loads((call / "link.json").read_text())
    samples = np.fromfile(recording, np.int16)
    since_start = recording.stat().st_mtime - link["start"] - SETTLING_SECONDS
    seconds = link["packets"][-1][0] / 1000 - SETTLING_SECONDS
    return samples[:len(samples) & ~1].reshape(-1, 2)[-round(since_start * voice.RATE):][:round(seconds * voice.RATE)]


def pieces_of(call: Path) -> list[Piece]:
    sound, pieces = sound_of(call), []
    for first in range(0, len(sound) - PIECE - LOOK_AHEAD, PIECE):
        said, heard = sound[first:first + PIECE + LOOK_AHEAD].T
        figures = voice.figures(said, heard)
        lag = round(figures["voice_p50"] * voice.RATE / 1000)
        pieces.append(Piece(figures["voice_match_pct"], figures["voice_broken_pct"],
                            pesq(voice.RATE, said[:PIECE], heard[lag:lag + PIECE], "wb")))
    return pieces


def describe(name: str, pieces: list[Piece]) -> None:
    match, broken, score = np.array(pieces).T
    print(f"{name:12} pieces={len(pieces)} pesq={score.mean():.2f} match_pct={match.mean():.1f}",
          f"broken_pct={broken.mean():.1f} correlation={np.corrcoef(match, score)[0, 1]:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder of a run with speech")
    calls = [path.parent for path in sorted(parser.parse_args().out.glob("*/*/sound.raw"))]
    if not calls:
        parser.error("that folder has no call with speech")
    scored = [(call.name, piece) for call in calls for piece in pieces_of(call)]
    describe("all", [piece for _, piece in scored])
    describe("unbroken", [piece for _, piece in scored if piece.broken_pct == 0])
    if broken := [piece for _, piece in scored if piece.broken_pct > 0]:
        describe("broken", broken)
    for product in sorted({call.name for call in calls}):
        describe(product, [piece for name, piece in scored if name == product])


if __name__ == "__main__":
    main()
