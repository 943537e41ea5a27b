"""Real photographs seen through a zoom lens with every trouble that the calibration must bear.

This shares nothing with lensctl's own simulator or estimator. The lens follows the division model,
where the estimator fits a polynomial.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np
import skimage
from numpy.typing import NDArray

Image = NDArray[np.uint8]
Floats = NDArray[np.float32]

PHOTOGRAPHS = ["astronaut.png", "coffee.png", "chelsea.png", "rocket.jpg", "camera.png", "brick.png", "grass.png",
               "gravel.png", "motorcycle_left.png", "coins.png", "ihc.png", "moon.png", "hubble_deep_field.jpg"]
# Each layer of the scene shows the middle half of the one before, in twice the detail.
LAYERS = 6
# A layer has this many pixels for each of the sensor's, and is this much wider than the widest view.
OVERSAMPLING = 2
MARGIN = 1.25
TELE_RATIO = 20.0


def photograph(name: str) -> Image:
    image = cv2.imread(str(Path(skimage.__file__).parent / "data" / name), cv2.IMREAD_GRAYSCALE)
    assert image is not None, name
    return np.asarray(image, dtype=np.uint8)


def wall(width: int, height: int, random: np.random.Generator) -> Image:
    """A wall hung all over with photographs, each turned and cropped differently."""
    photographs = [photograph(name) for name in PHOTOGRAPHS]
    canvas = np.zeros((height, width), np.uint8)
    side = min(width // 5, 640)
    for top in range(-int(random.integers(side)), height, side):
        for left in range(-int(random.integers(side)), width, side):
            photo = np.rot90(photographs[random.integers(len(photographs))], int(random.integers(4)))
            crop = int(min(photo.shape) * random.uniform(0.75, 1))
            tile = cv2.resize(np.ascontiguousarray(photo[:crop, -crop:]), (side, side), interpolation=cv2.INTER_AREA)
            place = canvas[max(top, 0):top + side, max(left, 0):left + side]
            place[:] = tile[max(-top, 0):, max(-left, 0):][:place.shape[0], :place.shape[1]]
    return canvas


def scene(width: int, height: int, random: np.random.Generator) -> list[Image]:
    """Walls within walls, widest first, so that there is real detail at every zoom."""
    columns, rows = (4 * math.ceil(length * OVERSAMPLING * MARGIN / 4) for length in (width, height))
    layers = [wall(columns, rows, random)]
    for _ in range(LAYERS - 1):
        wider = wall(columns, rows, random)
        wider[rows // 4:3 * rows // 4, columns // 4:3 * columns // 4] = cv2.resize(
            layers[0], (columns // 2, rows // 2), interpolation=cv2.INTER_AREA)
        layers.insert(0, wider)
    return layers


@dataclass
class Camera:
    """A sensor behind the lens, pointed at the scene."""

    width: int
    height: int
    seed: int
    # The focal length at the wide end, in widths of the picture.
    focal: float = 0.875
    # With this, the corners have 6% of barrel distortion at the wide end.
    barrel: float = 0.075

    def __post_init__(self) -> None:
        self.random = np.random.default_rng(self.seed)
        self.layers = scene(self.width, self.height, self.random)
        self.phase = self.random.uniform(0, 2 * math.pi)
        self.noise = self.random.normal(0, 3, (self.height + 64, self.width + 64)).astype(np.float32)
        self.passer_by = cv2.resize(photograph("astronaut.png")[:, 100:330], (self.width // 7, self.height * 3 // 5))
        self.last: tuple[float, NDArray[np.float32]] | None = None

    def axis(self, ratio: float) -> tuple[float, float]:
        """Where the lens's axis meets the sensor, in pixels from its centre."""
        turn = self.phase + 1.1 * math.log(ratio)
        return 0.012 * self.width * math.cos(turn), 0.008 * self.width * math.sin(turn)

    def rays(self, ratio: float, x: Floats, y: Floats) -> tuple[Floats, Floats, Floats]:
        """For pixels, the directions that they see at a depth of 1, and how far out they are: 1 in the corners."""
        axis_x, axis_y = self.axis(ratio)
        x = x - np.float32((self.width - 1) / 2 + axis_x)
        y = y - np.float32((self.height - 1) / 2 + axis_y)
        r2 = (x * x + y * y) / ((self.width**2 + self.height**2) / 4)
        # The barrel of the wide end turns to a little pincushion.
        barrel = self.barrel / ratio**1.3 - 0.015
        factor = 1 / (1 - 1.15 * barrel * r2 + 0.15 * barrel * r2 * r2) / (self.focal * self.width * ratio)
        return (x * factor).astype(np.float32), (y * factor).astype(np.float32), r2.astype(np.float32)

    def all_rays(self, ratio: float) -> tuple[Floats, Floats, Floats]:
        return self.rays(ratio, np.arange(self.width, dtype=np.float32)[None, :], np.arange(self.height, dtype=np.float32)[:, None])

    def hfov(self, ratio: float) -> float:
        """In degrees, between the rays through the middles of the left and the right edge."""
        edges = np.array([-0.5, self.width - 0.5], np.float32)
        x, y, _ = self.rays(ratio, edges, np.full(2, (self.height - 1) / 2, np.float32))
        left, right = np.stack([x, y, np.ones(2)], axis=1)
        return math.degrees(math.atan2(float(np.linalg.norm(np.cross(left, right))), float(left @ right)))

    @cached_property
    def surroundings(self) -> Image:
        """The widest layer in the middle of a wall twice its size, for views that are turned."""
        rows, columns = self.layers[0].shape
        whole = wall(2 * columns, 2 * rows, np.random.default_rng([self.seed, 1]))
        whole[rows // 2:3 * rows // 2, columns // 2:3 * columns // 2] = self.layers[0]
        return whole

    def light(self, ratio: float, layer: Image, number: int, x: Floats, y: Floats, r2: Floats) -> Floats:
        """What the sensor gets from a layer of the scene, given the direction that each pixel sees."""
        share = math.log(ratio) / math.log(TELE_RATIO)
        pitch = OVERSAMPLING * 2**number / ratio
        defocus = 0.55 + 0.7 * abs(math.sin(self.phase + 9 * share))
        soft = cv2.GaussianBlur(layer, (0, 0), defocus * pitch * max(1, self.width / 1280))
        scale = self.focal * self.width * ratio * pitch
        across = (x * scale + (layer.shape[1] - 1) / 2).astype(np.float32)
        down = (y * scale + (layer.shape[0] - 1) / 2).astype(np.float32)
        sharp = cv2.remap(soft, across, down, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT)
        vignetting = 1 / (1 + (0.12 + 0.15 * share) * r2) ** 2
        return np.asarray(sharp * vignetting, dtype=np.float32)

    def through_lens(self, ratio: float) -> Floats:
        if not self.last or self.last[0] != ratio:
            number = min(max(int(math.log2(ratio)), 0), LAYERS - 1)
            self.last = ratio, self.light(ratio, self.layers[number], number, *self.all_rays(ratio))
        return self.last[1]

    def turned_picture(self, rotation_vector: list[float], seconds: float, nearness: tuple[float, ...] = (0,)) -> Image:
        """At the wide end. The scene is in upright strips, each with the pupil's distance from the pivot over its own."""
        x, y, r2 = self.all_rays(1)
        rotation = cv2.Rodrigues(np.array(rotation_vector))[0]
        across, down, ahead = np.tensordot(rotation, np.stack([x, y, np.ones_like(x)]), 1)
        x, y = across / ahead, down / ahead
        near = np.array(nearness)[np.floor(5 * x).astype(int) % len(nearness)]
        pupil = rotation[:, 2] - [0, 0, 1]
        x, y = (place * (1 - near * pupil[2]) + near * shift for place, shift in zip([x, y], pupil))
        return self.exposed(self.light(1, self.surroundings, 0, x, y, r2), seconds)

    def picture(self, ratio: float, seconds: float) -> Image:
        return self.exposed(self.through_lens(ratio), seconds)

    def exposed(self, light: Floats, seconds: float) -> Image:
        exposure = 1.05 + 0.25 * math.sin(self.phase + 0.9 * seconds)
        top, left = self.random.integers(64, size=2)
        lit = light * exposure + self.noise[top:top + self.height, left:left + self.width]
        picture: Image = np.clip(lit + 0.5, 0, 255).astype(np.uint8)

        tall, broad = self.passer_by.shape
        left = int((seconds / 7 % 1) * (self.width - broad))
        picture[self.height // 3:self.height // 3 + tall, left:left + broad] = self.passer_by
        size = self.width / 800
        for text, row in [("GATE 2  NORTH FENCE", 0.1), (f"2026-12-21 14:30:{int(seconds) % 60:02}", 0.94), ("+ AF", 0.52)]:
            corner = (int(self.width * (0.48 if text == "+ AF" else 0.04)), int(self.height * row))
            for colour, thickness in [(0, 4), (255, 2)]:
                cv2.putText(picture, text, corner, cv2.FONT_HERSHEY_SIMPLEX, size, (colour,), round(thickness * size))
        return picture


def as_jpeg(picture: Image) -> bytes:
    return cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, 75])[1].tobytes()
