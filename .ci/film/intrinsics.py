"""Checks the focal length on seeded lenses, and the exports with others' readers: `intrinsics.py PATH-TO-LENSCTL`."""

import shutil
import sys
import unittest
from pathlib import Path

import cv2
import numpy as np
import yaml

import case
import optics
import stills

SEEDS = range(40, 48)
# In per cent at every stop, and in pixels for every ray of the wide end.
LARGEST_ERROR = 0.2
LARGEST_MISS = 1.5
ROS_CONVERT = "/usr/lib/camera_calibration_parsers/convert"

LOOKUPS = """
#include <stdio.h>
#include "lens.h"
#include "lens.h"

int main(void) {
    for (uint16_t position = 0; position <= 16384; position += 64) {
        float ratio = lens_ratio_at(position), hfov = lens_hfov_at(position);
        printf("%f %f %f %d %d\\n", (double)ratio, (double)hfov, (double)lens_vfov_at(position),
               lens_position_for_ratio(ratio), lens_position_for_hfov(hfov));
    }
    return lens_position[LENS_ROWS - 1] != 16384 || lens_ratio[0] != 1.0f || lens_position_for_ratio(99) != 16384;
}
"""


class Intrinsics(case.Case):
    def solved(self, seed: int) -> tuple[optics.Camera, list[dict[str, float]]]:
        """A seeded lens, whose table is then in lens.csv."""
        random = np.random.default_rng(seed)
        camera = optics.Camera(640, 360, seed, focal=random.uniform(0.75, 1.2), barrel=random.uniform(0.02, 0.12))
        stills.write(self.folder, camera, stills.RATIOS)
        stills.add_turned(self.folder, camera)
        return camera, self.lensctl("lens", "solve", ".", "--output", "lens.csv")

    def read_by_opencv(self, name: str) -> list[np.ndarray]:
        storage = cv2.FileStorage(str(self.folder / name), cv2.FILE_STORAGE_READ)
        return [storage.getNode(key).mat() for key in ["camera_matrix", "distortion_coefficients"]]

    def test_seeded_lenses(self) -> None:
        for seed in SEEDS:
            camera, rows = self.solved(seed)
            worst = 0.0
            for row, ratio in zip(rows, stills.RATIOS, strict=True):
                focal = camera.focal * camera.width * ratio
                for column, truth in [("fx", focal), ("fy", focal), ("hfov", camera.hfov(ratio))]:
                    error = 100 * abs(row[column] / truth - 1)
                    self.assertLessEqual(error, min(LARGEST_ERROR, row["focal_uncertainty"]), (seed, column, row))
                    worst = max(worst, error)

            self.lensctl("lens", "export", "lens.csv", "--as", "opencv", "--at", "1x", "--output", "wide.yaml")
            x, y = (grid.ravel().astype(np.float32) for grid in np.meshgrid(np.linspace(0, 639, 33), np.linspace(0, 359, 19)))
            across, down, _ = camera.rays(1, x, y)
            rays = np.stack([across, down, np.ones_like(across)], axis=1)
            matrix, distortion = self.read_by_opencv("wide.yaml")
            projected = cv2.projectPoints(rays, np.zeros(3), np.zeros(3), matrix, distortion)[0].reshape(-1, 2)
            miss = float(np.hypot(projected[:, 0] - x, projected[:, 1] - y).max())
            print(f"worst error {worst:.3f}%, stated {rows[-1]['focal_uncertainty']:.2f}%, worst ray {miss:.2f} px", file=sys.stderr)
            self.assertLessEqual(miss, LARGEST_MISS, seed)

    def test_a_room_with_depth_is_refused_or_covered(self) -> None:
        camera = optics.Camera(640, 360, 49)
        for distances in [(3, 9, 5), (4, 5), (10, 30), (50, 150)]:
            stills.write(self.folder, camera, stills.RATIOS[:3])
            stills.add_turned(self.folder, camera, tuple(0.1 / distance for distance in distances))
            done = self.attempt(case.LENSCTL, "lens", "solve", ".")
            if done.returncode == 0:
                row = self.lensctl("lens", "solve", ".")[0]
                error = 100 * abs(row["fx"] / (camera.focal * camera.width) - 1)
                print(f"{distances} m: error {error:.2f}%, stated {row['focal_uncertainty']}%", file=sys.stderr)
                self.assertLessEqual(error, row["focal_uncertainty"], distances)
            else:
                self.assertIn("too near", done.stderr)
                self.assertLess(distances[0], 50)

    def test_opencv_pyyaml_and_ros_read_the_same_yaml(self) -> None:
        _, rows = self.solved(SEEDS[0])
        for row in [rows[0], rows[-1]]:
            self.lensctl("lens", "export", "lens.csv", "--as", "opencv", "--at", hex(int(row["position"])), "--output", "camera.yaml")
            self.output(ROS_CONVERT, "camera.yaml", "by_ros.yaml")
            wanted = [[row["fx"], 0, row["cx"], 0, row["fy"], row["cy"], 0, 0, 1], [row["k1"], row["k2"], 0, 0, row["k3"]]]
            readings = [[matrix.ravel().tolist() for matrix in self.read_by_opencv("camera.yaml")]]
            for name in ["camera.yaml", "by_ros.yaml"]:
                loaded = yaml.safe_load((self.folder / name).read_text())
                self.assertEqual((loaded["image_width"], loaded["image_height"], loaded["distortion_model"]), (640, 360, "plumb_bob"))
                readings.append([loaded[key]["data"] for key in ["camera_matrix", "distortion_coefficients"]])
            for reading in readings:
                np.testing.assert_allclose(reading[0] + reading[1], wanted[0] + wanted[1], rtol=1e-5, atol=1e-6)

    def test_the_header_compiles_as_c_and_as_cpp_and_has_our_values(self) -> None:
        self.solved(SEEDS[0])
        self.lensctl("lens", "export", "lens.csv", "--as", "c", "--output", "lens.h")
        ours = self.lensctl("lens", "show", "lens.csv", "--step", "64")
        (self.folder / "main.c").write_text(LOOKUPS)
        shutil.copy(self.folder / "main.c", self.folder / "main.cpp")
        warnings = ["-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror"]
        for compiler in [["gcc", "-std=c99", "main.c"], ["g++", "-std=c++11", "main.cpp"]]:
            self.output(*compiler, *warnings, "-o", "lookups")
            theirs = np.loadtxt(self.output("./lookups").splitlines())
            np.testing.assert_allclose(theirs[:, :3], [[row["measured_ratio"], row["hfov"], row["vfov"]] for row in ours], rtol=0.0006)
            np.testing.assert_array_equal(theirs[:, 3:], [[row["position"]] * 2 for row in ours])

    def test_the_programs_in_the_guide(self) -> None:
        camera, _ = self.solved(SEEDS[0])
        guide = (Path(__file__).parents[2] / "docs" / "intrinsics.md").read_text()
        for language, name in [("python", "undistort.py"), ("c", "main.c")]:
            (self.folder / name).write_text(guide.split(f"```{language}\n")[1].split("```")[0])

        self.lensctl("lens", "export", "lens.csv", "--as", "c", "--output", "lens.h")
        self.output("cc", "main.c", "-o", "lookup")
        ratio = float(self.output("./lookup").split()[-1].rstrip("x"))
        self.assertAlmostEqual(camera.hfov(ratio), 12, delta=0.04)

        # A line that is straight in the scene bows by several pixels in the picture.
        _, down, _ = camera.all_rays(1)
        cv2.imwrite(str(self.folder / "wide.png"), 255 * np.exp(-(((down + 0.2) * camera.focal * camera.width / 2) ** 2)))
        self.lensctl("lens", "export", "lens.csv", "--as", "opencv", "--at", "1x", "--output", "camera.yaml")
        self.output(sys.executable, "undistort.py")
        bows = []
        for name in ["wide.png", "straight.png"]:
            picture = np.asarray(cv2.imread(str(self.folder / name), cv2.IMREAD_GRAYSCALE), dtype=float)[:, 10:-10]
            bows.append(np.ptp(np.arange(360) @ picture / picture.sum(axis=0)))
        self.assertTrue(bows[0] > 2 and bows[1] < 0.3, bows)


unittest.main(verbosity=2, warnings="ignore")
