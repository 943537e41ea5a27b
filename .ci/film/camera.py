"""A VISCA camera on a pseudo-terminal, whose picture goes out through ffmpeg as late H.264."""

import math
import os
import socket
import subprocess
import threading
import time
import tty
from dataclasses import dataclass

import numpy as np

import optics

# The MLC220 manual's zoom positions, for 1x to 20x.
POSITIONS = [0x0000, 0x1851, 0x22BE, 0x28F6, 0x2D45, 0x3086, 0x3320, 0x3549, 0x371E, 0x38B3,
             0x3A12, 0x3B42, 0x3C47, 0x3D25, 0x3DDF, 0x3E7B, 0x3EFB, 0x3F64, 0x3FBA, 0x4000]
COUNTS_A_SECOND = 7000
FRAMES_A_SECOND = 15
DELAY = 0.7

ACCEPTED = bytes.fromhex("90 41 FF")
COMPLETED = bytes.fromhex("90 51 FF")
SYNTAX_ERROR = bytes.fromhex("90 60 02 FF")
ZOOM, DIGITAL_ZOOM, STABILIZER, ID = 0x47, 0x06, 0x34, 0x22
ON = b"\x02"


def true_ratio(position: float) -> float:
    """Up to 2.5% off the manual, so that copying the manual's table would not pass."""
    nominal = np.interp(position, POSITIONS, np.log(np.arange(1, 21)))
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
    """Answers on `port`, and serves one viewer at `url`, until it is closed."""

    def __init__(self, sensor: optics.Camera) -> None:
        self.sensor = sensor
        self.moves = [Move(-math.inf, 0, 0)]
        self.settings = {DIGITAL_ZOOM: ON, STABILIZER: ON, ID: bytes([0, 0, 0, 7])}
        self.line, self.far_end = os.openpty()
        tty.setraw(self.far_end)
        self.port = os.ttyname(self.far_end)
        self.server = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://viewer:s3cr3t@127.0.0.1:{self.server.getsockname()[1]}/main.ts"
        self.closed = threading.Event()
        threading.Thread(target=self.listen, daemon=True).start()
        threading.Thread(target=self.stream, daemon=True).start()

    def position(self, at: float) -> int:
        return [move for move in self.moves if move.start <= at][-1].position(at)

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
        if packet[2] != 0x04 or name not in (ZOOM, *self.settings):
            self.send(SYNTAX_ERROR)
        elif is_inquiry:
            nibbles = bytes(int(digit, 16) for digit in f"{self.position(now):04X}")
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

    def stream(self) -> None:
        viewer, _ = self.server.accept()
        viewer.recv(4096)
        viewer.sendall(b"HTTP/1.0 200 OK\r\nContent-Type: video/mp2t\r\n\r\n")
        source = f"-f rawvideo -pix_fmt gray -s {self.sensor.width}x{self.sensor.height} -r {FRAMES_A_SECOND} -i -"
        coding = f"-c:v libx264 -preset veryfast -tune zerolatency -crf 23 -g {FRAMES_A_SECOND} -pix_fmt yuv420p"
        command = f"ffmpeg -loglevel quiet -probesize 32 {source} {coding} -flush_packets 1 -f mpegts -"
        encoder = subprocess.Popen(command.split(), stdin=subprocess.PIPE, stdout=viewer.fileno(), bufsize=0)
        assert encoder.stdin is not None
        try:
            while not self.closed.is_set():
                now = time.monotonic()
                picture = self.sensor.picture(true_ratio(self.position(now - DELAY)), now)
                encoder.stdin.write(picture.tobytes())
                self.closed.wait(now + 1 / FRAMES_A_SECOND - time.monotonic())
        except BrokenPipeError:
            pass
        finally:
            encoder.kill()
            encoder.communicate()
            viewer.close()

    def close(self) -> None:
        self.closed.set()
        self.server.close()
