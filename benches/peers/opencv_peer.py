"""Chains the stills in a folder by OpenCV's SIFT and a similarity fit: `opencv_peer.py FOLDER`.

Prints the processor time in milliseconds, less Python's start and imports, and then each ratio.
"""

import math
import sys
import time
from pathlib import Path

import cv2
import numpy as np

# Lowe's test: a match counts if the next best is this much further off.
DISTINCT = 0.75
# More would only cost time.
MOST_FEATURES = 4000
# A match that has moved less than this many pixels is taken for a caption, which the fit could follow.
LEAST_MOVE = 1.0


def chained_ratios(files: list[Path]) -> list[float]:
    sift, matcher = cv2.SIFT.create(MOST_FEATURES), cv2.BFMatcher()
    features = []
    for file in files:
        picture = cv2.imread(str(file), cv2.IMREAD_GRAYSCALE)
        assert picture is not None, file
        features.append(sift.detectAndCompute(picture, None))
    ratios = [1.0]
    for (wide_points, wide), (tele_points, tele) in zip(features, features[1:]):
        matches = [best for best, next in matcher.knnMatch(wide, tele, k=2) if best.distance < DISTINCT * next.distance]
        before = np.array([wide_points[match.queryIdx].pt for match in matches])
        after = np.array([tele_points[match.trainIdx].pt for match in matches])
        moved = np.linalg.norm(after - before, axis=1) >= LEAST_MOVE
        fit, _ = cv2.estimateAffinePartial2D(before[moved], after[moved], method=cv2.RANSAC)
        ratios.append(ratios[-1] * math.hypot(fit[0, 0], fit[1, 0]))
    return ratios


cv2.setNumThreads(1)
start = time.process_time()
found = chained_ratios(sorted(Path(sys.argv[1]).glob("*.jpg")))
print(1000 * (time.process_time() - start), *found)
