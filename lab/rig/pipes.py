"""Named pipes of Y4M that stand in for a camera and a screen, and note when each frame passes."""

import fcntl
import itertools
import os
import threading
import time
from contextlib import suppress
from pathlib import Path

import numpy as np

import picture
from score import SAMPLE_MS, Observed

PIPE_BYTES = 1 << 20


def camera(work: Path, clip: Path, seen: Observed) -> Path:
    os.mkfifo(path := work / "camera.y4m")
    threading.Thread(target=_film, args=(clip, path, seen), daemon=True).start()
    return path


def screen(work: Path, seen: Observed) -> Path:
    os.mkfifo(path := work / "screen.y4m")
    threading.Thread(target=_watch, args=(path, seen), daemon=True).start()
    return path


def _film(clip: Path, path: Path, seen: Observed) -> None:
    """Like a camera: a frame is taken on time whether or not the last was collected."""
    frames = picture.frames_of(clip)
    with suppress(BrokenPipeError), path.open("wb") as pipe:
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        pipe.write(picture.HEADER)
        first = time.time()
        for count in itertools.count():
            due, number = first + count / picture.FPS, count % picture.LOOP_FRAMES
            time.sleep(max(0, due - time.time()))
            seen.captured.append((due, number))
            if time.time() - due < 1 / picture.FPS:
                pipe.write(picture.MARK)
                pipe.write(frames[number].data)
                pipe.flush()


def _watch(path: Path, seen: Observed) -> None:
    with path.open("rb") as pipe:
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        pipe.readline()
        sampled = 0.0
        while pipe.readline() and len(frame := pipe.read(picture.FRAME_BYTES)) == picture.FRAME_BYTES:
            now, luma = time.time(), picture.luma_of(np.frombuffer(frame, np.uint8))
            seen.shown.append((now, picture.number_in(luma)))
            if now - sampled >= SAMPLE_MS / 1000:
                seen.samples[len(seen.shown) - 1], sampled = luma, now
