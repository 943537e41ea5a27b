"""A camera with a manual focus. Its blur is a disc in linear light, where lensctl's simulator has a Gaussian."""

import math
import threading
import time

import cv2
import numpy as np

import camera
import optics

DELAY = 0.25
FOCUS_MODE, MANUAL = 0x38, b"\x03"
NEAR_END, FAR_END = 0xC000, 0x1000
# The glass lags by this many counts when the focus comes down.
BACKLASH = 120
# The lens: its focal length at the wide end and its pixel pitch in metres, and its F-number at both ends.
FOCAL, PITCH, F_NUMBERS = 4.7e-3, 8.4e-6, (1.6, 3.5)
LARGEST_RADIUS = 24.0


def disc(radius: float) -> optics.Floats:
    """A disc, of which each pixel gets the part that it covers."""
    half = math.ceil(radius + 0.5)
    fine = (np.arange(-8 * half - 4, 8 * half + 4) + 0.5) / 8
    inside = (np.hypot(fine[None, :], fine[:, None]) <= max(radius, 0.1)).astype(np.float32)
    kernel = inside.reshape(2 * half + 1, 8, 2 * half + 1, 8).sum(axis=(1, 3))
    return np.asarray(kernel / kernel.sum(), dtype=np.float32)


class Camera(camera.Camera):
    """With `raw`, a focus position is a step of the motor. Otherwise it is a distance."""

    def __init__(self, sensor: optics.Camera, raw: bool, metres: float) -> None:
        self.raw = raw
        self.metres = metres
        self.focus = FAR_END + 0x1000
        # Where the glass has been, each from its time on.
        self.glass = [(-math.inf, self.focus)]
        self.blurred: tuple[tuple[float, float], optics.Floats] | None = None
        super().__init__(sensor)
        self.settings[FOCUS_MODE] = MANUAL

    def pixels_a_dioptre(self, ratio: float) -> float:
        f_number = F_NUMBERS[0] + (F_NUMBERS[1] - F_NUMBERS[0]) * (ratio - 1) / (optics.TELE_RATIO - 1)
        return (FOCAL * ratio) ** 2 / (2 * f_number * PITCH)

    def blur(self, at: float) -> float:
        """The true radius, in pixels."""
        return abs(self.defocus(at))

    def defocus(self, at: float) -> float:
        """The radius, with a sign for the side of the peak."""
        ratio = camera.true_ratio(self.position(at))
        glass = [place for since, place in self.glass if since <= at][-1]
        if self.raw:
            infinity = 0x3000 + 16000 * math.log(ratio) - 1900 * (ratio - 1)
            counts_a_dioptre = 80 * ratio**2
        else:
            infinity = 0x1400 + 140 * math.sin(1.7 * math.log(ratio))
            counts_a_dioptre = 38000
        return self.pixels_a_dioptre(ratio) * ((glass - infinity) / counts_a_dioptre - 1 / self.metres)

    def light(self, ratio: float, radius: float) -> optics.Floats:
        return np.asarray(np.sqrt(np.abs(cv2.filter2D(self.sensor.through_lens(ratio) ** 2, -1, disc(radius)))), dtype=np.float32)

    def frame(self, now: float) -> optics.Image:
        view = camera.true_ratio(self.position(now - DELAY)), min(self.blur(now - DELAY), LARGEST_RADIUS)
        if not self.blurred or self.blurred[0] != view:
            self.blurred = view, self.light(*view)
        return self.sensor.exposed(self.blurred[1], now)

    def move_focus(self, digits: str) -> None:
        self.focus = min(max(int(digits, 16), FAR_END), NEAR_END)
        self.glass.append((time.monotonic(), min(max(self.glass[-1][1], self.focus), self.focus + BACKLASH)))

    def answer(self, packet: bytes) -> None:
        is_inquiry, name, digits = packet[1] == 0x09, packet[3], packet[4:-1].hex()[1::2]
        if packet[2] == 0x04 and name == camera.FOCUS and is_inquiry:
            self.send(b"\x90\x50" + bytes(int(digit, 16) for digit in f"{self.focus:04X}") + b"\xff")
        elif packet[2] == 0x04 and name == camera.FOCUS:
            self.move_focus(digits)
            self.send(camera.ACCEPTED)
            threading.Timer(0.03, self.send, [camera.COMPLETED]).start()
        elif packet[2] == 0x04 and name == camera.ZOOM and len(digits) == 8:
            self.move_focus(digits[4:])
            super().answer(packet[:8] + b"\xff")
        else:
            super().answer(packet)
