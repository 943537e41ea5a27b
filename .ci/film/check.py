"""Checks the picture calibration on real photographs and real H.264: `check.py PATH-TO-LENSCTL`."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import camera
import optics
import stills

LENSCTL = str(Path(sys.argv.pop(1)).resolve())
# In per cent, at every stop.
LARGEST_ERROR = 0.2


class Film(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def lensctl(self, *arguments: str) -> list[dict[str, float]]:
        done = subprocess.run([LENSCTL, "--json", *arguments], cwd=self.folder, capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def assert_true(self, rows: list[dict[str, float]], column: str, truths: list[float]) -> None:
        errors = [100 * abs(row[column] / truth - 1) for row, truth in zip(rows, truths, strict=True)]
        print(f"worst error {max(errors):.3f}%, stated uncertainty {rows[-1]['uncertainty']:.2f}%", file=sys.stderr)
        for row, error in zip(rows, errors):
            self.assertLessEqual(error, min(LARGEST_ERROR, row["uncertainty"]), row)

    def test_a_calibration_through_late_h264(self) -> None:
        filmed = camera.Camera(optics.Camera(640, 360, seed=21))
        self.addCleanup(filmed.close)
        rows = self.lensctl("-p", filmed.port, "-m", "mlc220", "--video", filmed.url,
                            "run", "zoom-calibration", "--report", "lens.html")
        self.assert_true(rows, "measured_ratio", [camera.true_ratio(position) for position in camera.POSITIONS])
        self.assertNotIn("s3cr3t", (self.folder / "lens.html").read_text())

    def test_stills_at_1080p(self) -> None:
        stills.write(self.folder, optics.Camera(1920, 1080, seed=22))
        self.assert_true(self.lensctl("run", "chain.rhai", *stills.ARGUMENTS), "ratio", stills.RATIOS)


unittest.main(verbosity=2, warnings="ignore")
