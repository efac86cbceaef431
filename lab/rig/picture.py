"""The test picture: real footage with each frame's number drawn into its top rows."""

import hashlib
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

WIDTH, HEIGHT, FPS = 1280, 720, 30
FRAME_BYTES = WIDTH * HEIGHT * 3 // 2
LOOP_FRAMES = 600
BITS, CELL_WIDTH, CELL_HEIGHT = 10, 64, 32  # each bit is a cell followed by its inverse
HEADER = f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F{FPS}:1 Ip A1:1 C420jpeg\n".encode()
MARK = b"FRAME\n"

Luma = NDArray[np.uint8]


def prepare(footage: Path, noise: int = 0) -> Path:
    """A 20 s Y4M loop of the footage, forwards then backwards so that it has no cut."""
    with footage.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    target = Path(tempfile.gettempdir()) / f"rig-{digest[:12]}-{noise}.y4m"
    if target.exists():
        return target
    fit = ",".join([f"setpts=N/{FPS}/TB", f"noise=c0_strength={noise}:c0_flags=t",
                    f"scale={WIDTH}:{HEIGHT}:force_original_aspect_ratio=increase", f"crop={WIDTH}:{HEIGHT}"])
    raw = subprocess.run(
        ["ffmpeg", "-v", "error", "-i", str(footage), "-vf", fit, "-r", str(FPS), "-frames:v", str(LOOP_FRAMES // 2),
         "-pix_fmt", "yuv420p", "-f", "rawvideo", "-"], check=True, stdout=subprocess.PIPE).stdout
    if len(raw) < LOOP_FRAMES // 2 * FRAME_BYTES:
        raise RuntimeError(f"{footage} is too short; it needs {LOOP_FRAMES // 2} frames")
    frames = np.frombuffer(raw, np.uint8).reshape(LOOP_FRAMES // 2, FRAME_BYTES)
    partial = target.with_suffix(".partial")
    with partial.open("wb") as out:
        out.write(HEADER)
        for number in range(LOOP_FRAMES):
            frame = frames[min(number, LOOP_FRAMES - 1 - number)].copy()
            _stamp(luma_of(frame), number)
            out.write(MARK + frame.tobytes())
    return partial.rename(target)


def halved(clip: Path) -> Path:
    """The clip at 640x360, which is what a group sends, and the receiver of a two-way call."""
    target = clip.with_stem(clip.stem + "-360p")
    if not target.exists():
        partial = target.with_stem(target.stem + "-partial")
        subprocess.run(["ffmpeg", "-v", "error", "-y", "-i", clip, "-s", f"{WIDTH // 2}x{HEIGHT // 2}", partial],
                       check=True)
        partial.rename(target)
    return target


def header_of(clip: Path) -> bytes:
    with clip.open("rb") as file:
        return file.readline()


def frames_of(clip: Path) -> NDArray[np.uint8]:
    return np.memmap(clip, np.uint8, "r", len(header_of(clip))).reshape(LOOP_FRAMES, -1)[:, len(MARK):]


def luma_of(frame: NDArray[np.uint8]) -> Luma:
    """Of a frame at full size, or halved."""
    shrink = 1 if len(frame) == FRAME_BYTES else 2
    return frame[:WIDTH * HEIGHT // shrink**2].reshape(HEIGHT // shrink, WIDTH // shrink)


def scaled_like(luma: Luma, source: Luma) -> Luma:
    if luma.shape == source.shape:
        return luma
    raw = subprocess.run(
        ["ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", "gray", "-s", f"{luma.shape[1]}x{luma.shape[0]}", "-i",
         "-", "-vf", f"scale={source.shape[1]}:{source.shape[0]}:flags=bicubic", "-f", "rawvideo", "-"],
        input=luma.tobytes(), check=True, stdout=subprocess.PIPE).stdout
    return np.frombuffer(raw, np.uint8).reshape(source.shape)


def number_in(luma: Luma) -> int:
    """The frame's number, or -1 where the picture is too damaged to tell. The picture may have been halved."""
    shrink = WIDTH // luma.shape[1]
    return number_in_row(np.repeat(luma[CELL_HEIGHT // 2 // shrink], shrink))


def number_in_row(row: Luma) -> int:
    cells = row[CELL_WIDTH // 2::CELL_WIDTH].astype(int)
    contrast = cells[0::2] - cells[1::2]
    if np.abs(contrast).min() < 60:
        return -1
    return sum(1 << bit for bit in range(BITS) if contrast[bit] > 0)


def ssim(shown: Luma, source: Luma) -> float:
    """Mean luma SSIM over 8x8 blocks, below the number. A smaller picture is first enlarged."""
    def blocks(plane: NDArray[np.float64]) -> NDArray[np.float64]:
        means: NDArray[np.float64] = plane.reshape(-1, 8, source.shape[1] // 8, 8).mean(axis=(1, 3))
        return means

    a, b = (plane[CELL_HEIGHT:].astype(np.float64) for plane in (scaled_like(shown, source), source))
    mean_a, mean_b = blocks(a), blocks(b)
    variances = blocks(a * a + b * b) - mean_a**2 - mean_b**2
    covariance = blocks(a * b) - mean_a * mean_b
    c1, c2 = (0.01 * 255) ** 2, (0.03 * 255) ** 2
    return float(np.mean((2 * mean_a * mean_b + c1) * (2 * covariance + c2)
                         / ((mean_a**2 + mean_b**2 + c1) * (variances + c2))))


def _stamp(luma: Luma, number: int) -> None:
    for cell in range(2 * BITS):
        lit = (number >> cell // 2 & 1) != cell % 2
        luma[:CELL_HEIGHT, cell * CELL_WIDTH:(cell + 1) * CELL_WIDTH] = 200 if lit else 50
