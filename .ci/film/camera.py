"""A VISCA camera on a pseudo-terminal, whose picture goes out late through ffmpeg: as H.264 over HTTP, or H.265 over RTSP."""

import math
import os
import socket
import subprocess
import threading
import time
import tty
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

import optics
import rtsp

# The MLC220 manual's zoom positions, for 1x to 20x.
POSITIONS = [0x0000, 0x1851, 0x22BE, 0x28F6, 0x2D45, 0x3086, 0x3320, 0x3549, 0x371E, 0x38B3,
             0x3A12, 0x3B42, 0x3C47, 0x3D25, 0x3DDF, 0x3E7B, 0x3EFB, 0x3F64, 0x3FBA, 0x4000]
MANUAL = CubicSpline(POSITIONS, np.log(np.arange(1, 21)))
COUNTS_A_SECOND = 7000
FRAMES_A_SECOND = 15
DELAY = 0.7
# A slow autofocus starts so long after a zoom, and rests after so long. It swings by so many counts,
# which changes the picture's size by this share.
HUNT_STARTS, HUNT_ENDS, HUNT_COUNTS, BREATHING = 0.3, 1.5, 800, 0.02

ACCEPTED = bytes.fromhex("90 41 FF")
COMPLETED = bytes.fromhex("90 51 FF")
SYNTAX_ERROR = bytes.fromhex("90 60 02 FF")
ZOOM, FOCUS, DIGITAL_ZOOM, STABILIZER, ID = 0x47, 0x48, 0x06, 0x34, 0x22
ON = b"\x02"


def true_ratio(position: float) -> float:
    """Up to 2.5% off the manual, so that copying the manual's table would not pass."""
    nominal = float(MANUAL(position))
    return math.exp(nominal) * (1 + 0.025 * math.sin(4 * position / POSITIONS[-1]))


@dataclass
class Move:
    """One run of the zoom motor."""

    start: float
    origin: int
    target: int

    @property
    def end(self) -> float:
        return self.start + abs(self.target - self.origin) / COUNTS_A_SECOND

    def position(self, at: float) -> int:
        if at >= self.end:
            return self.target
        return round(self.origin + math.copysign((at - self.start) * COUNTS_A_SECOND, self.target - self.origin))


class Camera:
    """Answers on `port`, and serves one viewer at `url`, until it is closed.

    With an RTSP server it also has a slow autofocus, and tells its focus.
    """

    def __init__(self, sensor: optics.Camera, relay: rtsp.Server | None = None) -> None:
        self.relay = relay
        self.sensor = sensor
        self.moves = [Move(-math.inf, 0, 0)]
        self.settings = {DIGITAL_ZOOM: ON, STABILIZER: ON, ID: bytes([0, 0, 0, 7])}
        self.line, self.far_end = os.openpty()
        tty.setraw(self.far_end)
        self.port = os.ttyname(self.far_end)
        self.server = socket.create_server(("127.0.0.1", 0))
        self.url = relay.url if relay else f"http://viewer:s3cr3t@127.0.0.1:{self.server.getsockname()[1]}/main.ts"
        self.closed = threading.Event()
        threading.Thread(target=self.listen, daemon=True).start()
        self.streamer = threading.Thread(target=self.stream, daemon=True)
        self.streamer.start()

    def move(self, at: float) -> Move:
        return [move for move in self.moves if move.start <= at][-1]

    def position(self, at: float) -> int:
        return self.move(at).position(at)

    def focus_error(self, at: float) -> float:
        """From -1 to 1. The focus is wrong and still until the hunt starts."""
        move = self.move(at)
        share = (at - move.end - HUNT_STARTS) / (HUNT_ENDS - HUNT_STARTS)
        if not self.relay or move.origin == move.target or share >= 1:
            return 0
        return math.cos(2.5 * math.pi * max(share, 0))

    def listen(self) -> None:
        packet = b""
        while not self.closed.is_set():
            packet += os.read(self.line, 1)
            if packet.endswith(b"\xff"):
                self.answer(packet)
                packet = b""

    def answer(self, packet: bytes) -> None:
        now = time.monotonic()
        is_inquiry, name, value = packet[1] == 0x09, packet[3], packet[4:-1]
        motors = {ZOOM: self.position(now)}
        if self.relay:
            motors[FOCUS] = 0x2000 + self.position(now) // 4 + round(HUNT_COUNTS * self.focus_error(now))
        if packet[2] != 0x04 or name not in (*motors, *self.settings):
            self.send(SYNTAX_ERROR)
        elif is_inquiry:
            nibbles = bytes(int(digit, 16) for digit in f"{motors.get(name, 0):04X}")
            self.send(b"\x90\x50" + self.settings.get(name, nibbles) + b"\xff")
        elif name == ZOOM:
            move = Move(now, self.position(now), int(value.hex()[1::2], 16))
            self.moves.append(move)
            self.send(ACCEPTED)
            threading.Timer(move.end - now, self.send, [COMPLETED]).start()
        else:
            self.settings[name] = value
            self.send(ACCEPTED + COMPLETED)

    def send(self, reply: bytes) -> None:
        os.write(self.line, reply)

    def start_encoder(self) -> subprocess.Popen[bytes]:
        source = f"-f rawvideo -pix_fmt gray -s {self.sensor.width}x{self.sensor.height} -r {FRAMES_A_SECOND} -i -"
        start = f"ffmpeg -loglevel quiet -probesize 32 {source} -pix_fmt yuv420p -tune zerolatency -crf 23"
        if self.relay:
            # Key frames are far apart, so that a viewer joins between two.
            coding = f"-c:v libx265 -preset ultrafast -x265-params log-level=none:repeat-headers=1:scenecut=0 -g {5 * FRAMES_A_SECOND}"
            command = f"{start} {coding} -rtsp_transport {self.relay.transport} -f rtsp {self.relay.url}"
            return subprocess.Popen(command.split(), stdin=subprocess.PIPE, bufsize=0)
        with self.server.accept()[0] as viewer:
            viewer.recv(4096)
            viewer.sendall(b"HTTP/1.0 200 OK\r\nContent-Type: video/mp2t\r\n\r\n")
            command = f"{start} -c:v libx264 -preset veryfast -g {FRAMES_A_SECOND} -flush_packets 1 -f mpegts -"
            return subprocess.Popen(command.split(), stdin=subprocess.PIPE, stdout=viewer.fileno(), bufsize=0)

    def frame(self, now: float) -> optics.Image:
        ratio = true_ratio(self.position(now - DELAY)) * (1 + BREATHING * self.focus_error(now - DELAY))
        return self.sensor.picture(ratio, now)

    def stream(self) -> None:
        encoder = self.start_encoder()
        assert encoder.stdin is not None
        try:
            while not self.closed.is_set():
                now = time.monotonic()
                encoder.stdin.write(self.frame(now).tobytes())
                self.closed.wait(now + 1 / FRAMES_A_SECOND - time.monotonic())
        except BrokenPipeError:
            pass
        finally:
            encoder.kill()
            encoder.communicate()

    def close(self) -> None:
        self.closed.set()
        self.server.close()
        # A thread that is still inside OpenCV aborts the interpreter at its exit.
        self.streamer.join(timeout=1)
