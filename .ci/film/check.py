"""Checks the picture calibration on real photographs and real H.264 and H.265: `check.py PATH-TO-LENSCTL`."""

import subprocess
import sys
import time
import unittest

import cv2

import camera
import case
import optics
import rtsp
import stills

# In per cent, at every stop.
LARGEST_ERROR = 0.2


class Film(case.Case):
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

    def behind_rtsp(self, transport: str) -> camera.Camera:
        server = rtsp.Server(self.folder, transport)
        self.addCleanup(server.close)
        filmed = camera.Camera(optics.Camera(640, 360, seed=23), server)
        self.addCleanup(filmed.close)
        server.wait_for("is publishing")
        return filmed

    def test_a_calibration_through_h265_over_rtsp_with_a_slow_autofocus(self) -> None:
        filmed = self.behind_rtsp("tcp")
        rows = self.lensctl("-p", filmed.port, "-m", "mlc220", "--video", filmed.url, "run", "zoom-calibration")
        self.assert_true(rows, "measured_ratio", [camera.true_ratio(position) for position in camera.POSITIONS])

    def test_a_snapshot_over_udp_between_key_frames_is_not_grey(self) -> None:
        filmed = self.behind_rtsp("udp")
        time.sleep(0.5)
        self.lensctl("--video", filmed.url, "snapshot", "first.png")
        taken = cv2.imread(str(self.folder / "first.png"), cv2.IMREAD_GRAYSCALE)
        assert taken is not None
        likeness = cv2.matchTemplate(taken, filmed.sensor.picture(1, 0), cv2.TM_CCOEFF_NORMED)
        self.assertGreater(likeness[0, 0], 0.7)

    def test_colours_in_bt709_are_kept(self) -> None:
        source = "-f lavfi -i color=0x20C040:s=1280x720:r=60:d=3 -vf scale=out_color_matrix=bt709 -colorspace bt709"
        subprocess.run(f"ffmpeg -loglevel error {source} -pix_fmt yuv420p green.mp4".split(), cwd=self.folder, check=True)
        self.lensctl("--video", "green.mp4", "snapshot", "green.png")
        taken = cv2.imread(str(self.folder / "green.png"))
        assert taken is not None
        self.assertLessEqual(abs(taken[9, 9].astype(int) - [0x40, 0xC0, 0x20]).max(), 4, taken[9, 9])

    def h264(self, size: str, options: str = "") -> bytes:
        command = f"ffmpeg -loglevel error -f lavfi -i testsrc2=s={size}:r=25:d=5 -c:v libx264 -tune zerolatency {options} -pix_fmt yuv420p -f h264 -"
        return subprocess.run(command.split(), capture_output=True, check=True).stdout

    def test_intra_refresh_that_is_joined_late_gives_a_whole_picture(self) -> None:
        stream = self.h264("320x180", "-x264-params intra-refresh=1:keyint=25:repeat-headers=1")
        (self.folder / "late.h264").write_bytes(stream[len(stream) // 4:])
        self.lensctl("--video", "late.h264", "snapshot", "late.png")
        taken = cv2.imread(str(self.folder / "late.png"))
        assert taken is not None
        # The pattern's bars are saturated colours, and what is not yet refreshed would be grey.
        self.assertGreater((taken.max(axis=2) - taken.min(axis=2) > 100).mean(), 0.8)

    def test_a_stream_that_changes_its_size_is_an_error(self) -> None:
        (self.folder / "two.h264").write_bytes(self.h264("320x180") + self.h264("640x360"))
        done = self.attempt(case.LENSCTL, "-p", "sim:mlc220", "--video", "two.h264", "run", "-e", "loop { cam.picture(); }")
        self.assertIn("changed its size to 640x360", done.stderr)

    def test_stills_at_1080p(self) -> None:
        stills.write(self.folder, optics.Camera(1920, 1080, seed=22), stills.RATIOS)
        self.assert_true(self.lensctl("lens", "solve", "."), "measured_ratio", stills.RATIOS)


unittest.main(verbosity=2, warnings="ignore")
