"""Checks the focus table on real photographs and real H.264: `focus.py PATH-TO-LENSCTL`."""

import math
import sys
import time
import unittest

import case
import focusing
import optics

# The radius of the blur, in pixels.
LARGEST_BLUR = 0.5


class Focus(case.Case):
    def camera(self, raw: bool, metres: float) -> focusing.Camera:
        filmed = focusing.Camera(optics.Camera(640, 360, seed=round(metres)), raw, metres)
        self.addCleanup(filmed.close)
        return filmed

    def assert_sharp(self, raw: bool) -> None:
        for metres, options in [(5, []), (100, ["--lens-table", "lens.csv"])]:
            filmed = self.camera(raw, metres)
            self.lensctl("-p", filmed.port, "-m", "mlc220", "--video", filmed.url, *options,
                         "run", "focus-tracking", f"distance={metres}m", "--output", "lens.csv")
            filmed.close()

        filmed = self.camera(raw, 5)
        blurs = []
        for step, zoom in enumerate([20, 1.3, 17.5, 2.7, 15, 4.4, 12, 6.1, 19.3, 8.6] * 2):
            filmed.metres = [5, 15, math.inf, 8, 40, 5, math.inf][step % 7]
            distance = "infinity" if math.isinf(filmed.metres) else f"{filmed.metres}m"
            self.lensctl("-p", filmed.port, "-m", "mlc220", "--lens-table", "lens.csv", "zoom", f"{zoom}x", "--focus", distance)
            blurs.append(filmed.blur(time.monotonic()))
        print(f"worst blur {max(blurs):.2f} px", file=sys.stderr)
        self.assertLessEqual(max(blurs), LARGEST_BLUR, blurs)

    def test_raw_positions(self) -> None:
        self.assert_sharp(raw=True)

    def test_normalised_positions(self) -> None:
        self.assert_sharp(raw=False)


unittest.main(verbosity=2, warnings="ignore")
