"""OpenCV's calibration from a chart, through the lens model in .ci/film: `chart_peer.py FOLDER SEED`.

Writes a capture of that lens with turned views into FOLDER, for lensctl. Then shows the same lens a
chessboard in 15 poses at 1x and at 20x, and prints the true focal length and OpenCV's at each.
"""

import sys
from pathlib import Path

import cv2
import numpy as np

sys.path.insert(0, str(Path(__file__).parents[2] / ".ci" / "film"))
import optics  # noqa: E402
import stills  # noqa: E402

POSES = 15
# The board's inner corners, and the pixels in a square of its drawing.
CORNERS = (11, 7)
SQUARE = 100
# The board is tilted by up to this many radians, and fills about this share of the picture's width.
TILT = 0.6
FILL = 0.5


def board() -> optics.Image:
    """With a white margin of one square, so that the first inner corner is two squares in."""
    squares = np.indices((CORNERS[1] + 1, CORNERS[0] + 1)).sum(axis=0) % 2
    drawing = np.kron(np.pad(30 + 170 * squares, 1, constant_values=200), np.ones((SQUARE, SQUARE)))
    return np.asarray(cv2.GaussianBlur(drawing, (0, 0), 1), dtype=np.uint8)


def view(camera: optics.Camera, ratio: float, drawing: optics.Image) -> optics.Image:
    """The board in a random pose, with the scene's vignetting, blur, noise and JPEG, but no caption or passer-by."""
    random = camera.random
    distance = camera.focal * ratio * (CORNERS[0] + 1) / FILL * random.uniform(0.9, 1.15)
    rotation = cv2.Rodrigues(random.uniform(-1, 1, 3) * [TILT, TILT, 0.2])[0]
    middle = distance * np.array([*(random.uniform(-1, 1, 2) * [0.2, 0.07] / (camera.focal * ratio)), 1])
    to_board = np.linalg.inv(np.column_stack([rotation[:, 0], rotation[:, 1], middle]))
    x, y, r2 = camera.all_rays(ratio)
    across, down, depth = np.tensordot(to_board, np.stack([x, y, np.ones_like(x)]), 1)
    places = [(place / depth * SQUARE + (length - 1) / 2).astype(np.float32) for place, length in zip([across, down], drawing.shape[::-1])]
    sharp = cv2.remap(drawing, places[0], places[1], cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    light = cv2.GaussianBlur(sharp, (0, 0), 1.2) / (1 + 0.2 * r2) ** 2 + random.normal(0, 3, sharp.shape)
    jpeg = optics.as_jpeg(np.clip(light + 0.5, 0, 255).astype(np.uint8))
    return np.asarray(cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_GRAYSCALE), dtype=np.uint8)


def focal_length(camera: optics.Camera, ratio: float) -> float:
    drawing = board()
    seen = []
    for _ in range(4 * POSES):
        picture = view(camera, ratio, drawing)
        is_found, corners = cv2.findChessboardCorners(picture, CORNERS)
        if is_found:
            seen.append(cv2.cornerSubPix(picture, corners, (11, 11), (-1, -1), (cv2.TERM_CRITERIA_COUNT, 40, 0)))
        if len(seen) == POSES:
            break
    grid = np.array([[x, y, 0] for y in range(CORNERS[1]) for x in range(CORNERS[0])], np.float32)
    matrix = cv2.calibrateCamera([grid] * POSES, seen, (camera.width, camera.height), np.eye(3), np.zeros(5))[1]
    return float(matrix[0, 0])


lens = optics.Camera(1920, 1080, int(sys.argv[2]))
stills.write(Path(sys.argv[1]), lens, stills.RATIOS)
stills.add_turned(Path(sys.argv[1]), lens)
print("truth,fx")
for zoom in [1, optics.TELE_RATIO]:
    print(f"{lens.focal * lens.width * zoom},{focal_length(lens, zoom)}")
