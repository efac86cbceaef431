"""Scores what was heard against what was said, by how the loudness in each band of speech rises and falls."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

RATE = 16000
BLOCK, HOP = RATE // 50, RATE // 1000  # a spectrum of 20 ms, each millisecond
BAND_EDGES = np.round(np.geomspace(200, 4000, 13) * BLOCK / RATE).astype(int)
STRETCH_MS, MAX_DELAY_MS = 600, 1500
FOUND, UNBROKEN = 0.6, 0.75  # the match at which a stretch's delay is believed, and at which it is whole

Envelopes = NDArray[np.float64]  # by band and millisecond


def envelopes(samples: NDArray[np.int16]) -> Envelopes:
    blocks = sliding_window_view(samples, BLOCK)[::HOP]
    bands = np.empty((len(BAND_EDGES) - 1, len(blocks)))
    for first in range(0, len(blocks), 1000):
        power = np.abs(np.fft.rfft(blocks[first:first + 1000] * np.hanning(BLOCK))) ** 2
        bands[:, first:first + 1000] = [power[:, low:high].sum(axis=1) for low, high in zip(BAND_EDGES, BAND_EDGES[1:])]
    return bands ** 0.5


def match_by_delay(stretch: Envelopes, heard: Envelopes) -> NDArray[np.float64]:
    """For each delay, the mean over the bands of Pearson's correlation."""
    centred = stretch - stretch.mean(axis=1, keepdims=True)
    products = np.array([np.correlate(band, wanted) for band, wanted in zip(heard, centred)])
    sums, squares = (np.cumsum(np.pad(heard**power, ((0, 0), (1, 0))), axis=1) for power in (1, 2))
    length = stretch.shape[1]
    spreads = squares[:, length:] - squares[:, :-length] - (sums[:, length:] - sums[:, :-length]) ** 2 / length
    scales = np.sqrt(np.maximum(spreads, 1)) * np.linalg.norm(centred, axis=1, keepdims=True)
    match: NDArray[np.float64] = (products / (scales + 1e-9)).mean(axis=0)
    return match


def figures(said: NDArray[np.int16], heard: NDArray[np.int16]) -> dict[str, float]:
    spoken, played = envelopes(said), envelopes(heard)
    loudness = spoken.sum(axis=0)
    speaking = loudness > np.percentile(loudness, 90) / 4
    searches = [match_by_delay(spoken[:, at:at + STRETCH_MS], played[:, at:at + STRETCH_MS + MAX_DELAY_MS])
                for at in range(0, len(loudness) - STRETCH_MS - MAX_DELAY_MS, STRETCH_MS // 2)
                if speaking[at:at + STRETCH_MS].mean() > 0.3]
    best = np.array([search.max() for search in searches])
    delays = [search.argmax() for search in searches if search.max() > FOUND]
    if not delays:
        raise RuntimeError("no speech was heard")
    return {"voice_p50": float(np.median(delays)), "voice_p95": round(float(np.percentile(delays, 95)), 1),
            "voice_match_pct": round(100 * float(best.mean()), 1),
            "voice_broken_pct": round(100 * float((best < UNBROKEN).mean()), 1)}
