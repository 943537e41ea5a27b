"""Inspects a good and a bad block through real H.264: `inspection.py PATH-TO-LENSCTL`."""

import json
import unittest

import cv2
import numpy as np

import case
import chart
import focusing
import optics

WIDTH, HEIGHT = 640, 360
# The standard deviation of a good lens's own blur, in pixels.
GOOD_BLUR = 0.6
SHARPEST_AT_10X = 17690


class Block(focusing.Camera):
    """It looks at a chart. `tilt` is the radius of the defocus at the right edge, in pixels."""

    def __init__(self, tilt: float) -> None:
        self.tilt = tilt
        self.chart = cv2.GaussianBlur(chart.squares(WIDTH, HEIGHT, 9), (0, 0), GOOD_BLUR)
        super().__init__(optics.Camera(WIDTH, HEIGHT, seed=1), raw=False, metres=3)

    def answer(self, packet: bytes) -> None:
        # The inspection also judges the autofocus. This one goes straight to the sharpest position at 10x.
        if packet[1:5] == bytes([0x01, 0x04, focusing.FOCUS_MODE, 0x02]):
            self.move_focus(f"{SHARPEST_AT_10X:X}")
        super().answer(packet)

    def frame(self, now: float) -> optics.Image:
        view = 0.0, self.defocus(now - focusing.DELAY)
        if not self.blurred or self.blurred[0] != view:
            light = np.empty((HEIGHT, WIDTH), np.float32)
            for left in range(0, WIDTH, 40):
                radius = min(abs(view[1] + self.tilt * (2 * (left + 20) / WIDTH - 1)), focusing.LARGEST_RADIUS)
                start = max(left - 30, 0)
                strip = cv2.filter2D(self.chart[:, start:left + 70], -1, focusing.disc(radius))
                light[:, left:left + 40] = strip[:, left - start:left - start + 40]
            self.blurred = view, light
        return chart.grey(self.blurred[1], self.sensor.random)


class Inspection(case.Case):
    def inspect(self, tilt: float, code: int) -> dict[str, dict[str, float | str]]:
        block = Block(tilt)
        self.addCleanup(block.close)
        done = self.attempt(case.LENSCTL, "--json", "-p", block.port, "-m", "mlc220", "--video", block.url, "run", "inspection", "zoom=10x")
        self.assertEqual(done.returncode, code, done.stdout + done.stderr)
        return {row["zone"]: row for row in map(json.loads, done.stdout.splitlines())}

    def test_a_good_block_passes(self) -> None:
        zones = self.inspect(0, 0)
        # A pixel's own area adds a variance of a twelfth.
        truth = 0.18739 / (GOOD_BLUR**2 + 1 / 12) ** 0.5
        self.assertAlmostEqual(float(zones["centre"]["mtf50"]) / truth, 1, delta=0.1)

    def test_a_tilted_sensor_fails_at_both_sides(self) -> None:
        zones = self.inspect(4.5, 1)
        results = [zones[zone]["result"] for zone in ["left", "top", "centre", "bottom", "right"]]
        self.assertEqual(results, ["FAIL", "pass", "pass", "pass", "FAIL"])


unittest.main(verbosity=2, warnings="ignore")
