"""A grid of slanted squares, which is not lensctl's chart. `chart.py FOLDER` writes a 1080p picture of it."""

import sys
from pathlib import Path

import cv2
import numpy as np

import optics

DARK, LIGHT = 95, 185
FINE = 8


def squares(width: int, height: int, columns: int) -> optics.Floats:
    """Each pixel has the mean of the light that falls on it."""
    ground = np.full((height * FINE, width * FINE), 255, np.uint8)
    pitch = width * FINE / columns
    for row in range(round(height * FINE / pitch)):
        for column in range(columns):
            corners = cv2.boxPoints((((column + 0.5) * pitch, (row + 0.5) * pitch), (pitch / 2, pitch / 2), 7))
            cv2.fillConvexPoly(ground, np.round(corners).astype(np.int32), (0,))
    share = cv2.resize(ground, (width, height), interpolation=cv2.INTER_AREA) / 255
    return np.asarray(DARK**2.2 + share * (LIGHT**2.2 - DARK**2.2), dtype=np.float32)


def grey(light: optics.Floats, random: np.random.Generator) -> optics.Image:
    return np.asarray(np.clip(light ** (1 / 2.2) + random.normal(0.5, 1.5, light.shape), 0, 255), dtype=np.uint8)


if __name__ == "__main__":
    soft = np.asarray(cv2.GaussianBlur(squares(1920, 1080, 16), (0, 0), 0.8), dtype=np.float32)
    cv2.imwrite(str(Path(sys.argv[1]) / "chart.png"), grey(soft, np.random.default_rng(1)))
