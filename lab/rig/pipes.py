"""Named pipes of Y4M that stand in for a camera and a screen, and note when each frame passes."""

import fcntl
import itertools
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

import picture
from score import SAMPLE_MS, Observed

PIPE_BYTES = 1 << 20
BLACK = 16
GRID_HEIGHT = picture.HEIGHT // 2


def camera(work: Path, clip: Path, seen: Observed) -> Path:
    os.mkfifo(path := work / "camera.y4m")
    threading.Thread(target=_film, args=(clip, path, seen), daemon=True).start()
    return path


def screen(work: Path, seen: Observed) -> Path:
    os.mkfifo(path := work / "screen.y4m")
    threading.Thread(target=_watch, args=(path, picture.HEIGHT, lambda luma: _note(luma, seen)), daemon=True).start()
    return path


def grid(path: Path, tiles: list[Observed]) -> Path:
    """Two tiles side by side, from the left. The grid is written at each tile's frames, so the other's repeats."""
    def note_tiles(luma: picture.Luma) -> None:
        halves = np.hsplit(luma, 2)
        is_alone = picture.number_in(halves[0]) < 0 <= picture.number_in(luma[:, ::2])  # One picture fills the grid.
        for seen, tile in zip(tiles, [luma[:, ::2]] if is_alone else halves):
            if tile[0].max() > BLACK and [picture.number_in(tile)] != [number for _, number in seen.shown[-1:]]:
                _note(tile, seen)

    os.mkfifo(path)
    threading.Thread(target=_watch, args=(path, GRID_HEIGHT, note_tiles), daemon=True).start()
    return path


def _film(clip: Path, path: Path, seen: Observed) -> None:
    """Like a camera: a frame is taken on time whether or not the last was collected."""
    frames = picture.frames_of(clip)
    with suppress(BrokenPipeError), path.open("wb") as pipe:
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        pipe.write(picture.header_of(clip))
        first = time.time()
        for count in itertools.count():
            due, number = first + count / picture.FPS, count % picture.LOOP_FRAMES
            time.sleep(max(0, due - time.time()))
            seen.captured.append((due, number))
            if time.time() - due < 1 / picture.FPS:
                pipe.write(picture.MARK)
                pipe.write(frames[number].data)
                pipe.flush()


def _watch(path: Path, height: int, on_frame: Callable[[picture.Luma], None]) -> None:
    pixels = picture.WIDTH * height
    with path.open("rb") as pipe:
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        pipe.readline()
        while pipe.readline() and len(frame := pipe.read(pixels * 3 // 2)) == pixels * 3 // 2:
            on_frame(np.frombuffer(frame, np.uint8, pixels).reshape(height, picture.WIDTH))


def _note(luma: picture.Luma, seen: Observed) -> None:
    now = time.time()
    seen.shown.append((now, picture.number_in(luma)))
    if not seen.samples or now - seen.shown[next(reversed(seen.samples))][0] >= SAMPLE_MS / 1000:
        seen.samples[len(seen.shown) - 1] = luma
