import tempfile
import unittest
from pathlib import Path

import numpy as np

import scenario
import score
import targets
import voice
from link import Bottleneck

HERE = Path(__file__).parent


class RigTest(unittest.TestCase):
    def test_a_skipped_frame_waits_for_the_next_one_shown(self):
        seen = score.Observed(captured=[(0, 0), (1, 1), (2, 2)], shown=[(0.25, 0), (2.25, 2)])
        self.assertEqual(score.frame_delays(seen, 0, 3), [(0, 0.25), (1, 1.25), (2, 0.25)])

    def test_the_receivers_own_preview_is_not_the_first_picture(self):
        seen = score.Observed(captured=[(10.25, 0), (10.5, 1), (16, 184)], shown=[(10.25, 184), (10.75, 1)],
                              accepted_at=10)
        self.assertEqual(score.first_picture(seen), 0.75)

    def test_the_bottleneck_serves_at_its_rate_and_drops_its_tail(self):
        link = Bottleneck(scenario.Scenario("", seconds=3, delay_ms=0, queue_ms=20, steps=[(0, 800)]))
        for _ in range(3):
            link.offer(bytes(1000), 0)
        self.assertEqual([ms for ms, _ in link.serve(100)], [9, 19])

    def test_a_stall_holds_packets_back_and_drops_none(self):
        link = Bottleneck(scenario.Scenario("", seconds=3, delay_ms=0, queue_ms=20, steps=[(0, 800)], stall=(100, 30)))
        link.serve(75)
        link.offer(bytes(1000), 75)
        self.assertEqual([ms for ms, _ in link.serve(200)], [109])

    def test_loss_has_its_share_and_comes_in_bursts_of_its_length(self):
        link = Bottleneck(scenario.Scenario("", 3, 0, queue_bytes=10**9, steps=[(0, 800)], loss=0.05, loss_burst=4))
        for number in range(100_000):
            link.offer(bytes(20), number)
        lost = [number for number, *_ in link.log]
        self.assertAlmostEqual(len(lost), 5000, delta=400)
        self.assertAlmostEqual(len(lost) / np.count_nonzero(np.diff(lost) > 1), 4, delta=0.3)

    def test_voice_is_timed_and_a_hole_in_it_counts_as_broken(self):
        random = np.random.default_rng(1)
        syllables = np.repeat(random.uniform(0, 4000, 100), voice.RATE // 10)
        said = (syllables * random.standard_normal(len(syllables))).astype(np.int16)
        heard = np.roll(said // 2, 137 * voice.HOP)
        whole = voice.figures(said, heard)
        self.assertEqual((whole["voice_p50"], whole["voice_broken_pct"]), (137, 0))
        heard[3 * voice.RATE:5 * voice.RATE] = 0
        self.assertAlmostEqual(voice.figures(said, heard)["voice_broken_pct"], 30, delta=8)

    def test_a_target_is_held_against_chromium_in_the_same_run(self):
        theirs = {"damaged": 0, "fps": 30, "delay_p95": 200, "ssim_db": 20, "frozen_pct": 2, "voice_p50": 200,
                  "voice_broken_pct": 0, "lead_ms": 0}
        ours = theirs | {"delay_p95": 121, "ssim_db": 21, "frozen_pct": 2.5, "voice_p50": 160}
        self.assertEqual(
            targets.shortfalls(HERE / "targets.toml", {"lossy": {"steadycall": ours, "chromium": theirs}}),
            ["lossy: delay_p95 is 121, must be at most 120.0"])

    def test_a_recording_gives_the_way_out_its_capacity_and_loss_and_both_ways_its_delay(self):
        with tempfile.NamedTemporaryFile("w") as file:
            file.write("0.000 8.00 10.0ms 0.00\n0.015 0.80 30.0ms 0.25\n")
            file.flush()
            out = scenario.Scenario("", seconds=1, delay_ms=20, queue_bytes=9000, recording=file.name)
            back = out.way_back()
            self.assertEqual(out.bytes_per_ms()[14:16], [1000, 100])
            self.assertEqual([out.loss_at(14), out.loss_at(15), back.loss_at(15)], [0, 0.25, 0])
            self.assertEqual([out.delay_ms_at(14), out.delay_ms_at(15), back.delay_ms_at(15)], [25, 35, 35])
            self.assertEqual(back.bytes_per_ms()[15], scenario.UNLIMITED_KBPS / 8)

    def test_a_missing_trace_stops_only_the_scenarios_that_need_it(self):
        with tempfile.TemporaryDirectory() as empty:
            folders = Path(empty), Path(empty)
            self.assertEqual(scenario.load(HERE / "scenarios.toml", ["steady"], *folders)[0].name, "steady")
            with self.assertRaisesRegex(RuntimeError, "att needs .*--traces"):
                scenario.load(HERE / "scenarios.toml", [], *folders)
