import tempfile
import unittest
from pathlib import Path

import scenario
import score
import targets
from link import Bottleneck

HERE = Path(__file__).parent


class RigTest(unittest.TestCase):
    def test_a_skipped_frame_waits_for_the_next_one_shown(self):
        seen = score.Observed(captured=[(0, 0), (1, 1), (2, 2)], shown=[(0.25, 0), (2.25, 2)])
        self.assertEqual(score.frame_delays(seen, 0, 3), [(0, 0.25), (1, 1.25), (2, 0.25)])

    def test_the_bottleneck_serves_at_its_rate_and_drops_its_tail(self):
        link = Bottleneck(scenario.Scenario("", seconds=3, delay_ms=0, queue_ms=20, steps=[(0, 800)]))
        for _ in range(3):
            link.offer(bytes(1000), 0)
        self.assertEqual([ms for ms, _ in link.serve(100)], [9, 19])

    def test_a_target_is_held_against_chromium_in_the_same_run(self):
        theirs = {"damaged": 0, "fps": 30, "delay_p95": 200, "ssim_db": 20, "frozen_pct": 0}
        ours = theirs | {"delay_p95": 161, "ssim_db": 20.5}
        self.assertEqual(
            targets.shortfalls(HERE / "targets.toml", {"lossy": {"steadycall": ours, "chromium": theirs}}),
            ["lossy: delay_p95 is 161, must be at most 160.0"])

    def test_a_missing_trace_stops_only_the_scenarios_that_need_it(self):
        with tempfile.TemporaryDirectory() as empty:
            self.assertEqual(scenario.load(HERE / "scenarios.toml", ["steady"], Path(empty))[0].name, "steady")
            with self.assertRaisesRegex(RuntimeError, "att needs .*--traces"):
                scenario.load(HERE / "scenarios.toml", [], Path(empty))
