"""Writes one JPEG for each stop of a 20x lens: `stills.py FOLDER WIDTH HEIGHT SEED`.

FOLDER is then a capture, whose pictures.csv also has the true ratios. With a fifth argument, there are
that many stops, evenly spaced in the logarithm of the ratio.
"""

import math
import sys
from pathlib import Path

import optics

# Every whole ratio, and a stop between 1x and 2x such as the calibration adds.
RATIOS = [1.0, 1.37, *map(float, range(2, 21))]
# In shares of the picture, right and up.
TURNS = [(0.3, 0), (-0.3, 0), (0, 0.35), (0, -0.35), (0.25, 0.3), (-0.25, -0.3)]


def write(folder: Path, camera: optics.Camera, ratios: list[float]) -> None:
    rows = ["file,position,view,ratio"]
    for stop, ratio in enumerate(ratios):
        (folder / f"{stop:02}.jpg").write_bytes(optics.as_jpeg(camera.picture(ratio, 1.3 * stop)))
        rows.append(f"{stop:02}.jpg,{round(16384 * math.log(ratio, optics.TELE_RATIO))},up,{ratio}")
    (folder / "pictures.csv").write_text("\n".join(rows) + "\n")


def add_turned(folder: Path, camera: optics.Camera, nearness: tuple[float, ...] = (0,)) -> None:
    """Adds six views to a capture, turned by about a third of the picture, as a hand would."""
    with (folder / "pictures.csv").open("a") as pictures:
        for view, (right, up) in enumerate(TURNS):
            pan, tilt = (math.atan(share / camera.focal) for share in (right, up * camera.height / camera.width))
            turn = [float(angle + camera.random.uniform(-0.03, 0.03)) for angle in (tilt, pan, 0)]
            (folder / f"turned{view}.jpeg").write_bytes(optics.as_jpeg(camera.turned_picture(turn, 40 + 3.1 * view, nearness)))
            print(f"turned{view}.jpeg,0,turned,1", file=pictures)


if __name__ == "__main__":
    width, height, seed, *count = map(int, sys.argv[2:])
    stops = [optics.TELE_RATIO ** (stop / (count[0] - 1)) for stop in range(count[0])] if count else RATIOS
    write(Path(sys.argv[1]), optics.Camera(width, height, seed), stops)
