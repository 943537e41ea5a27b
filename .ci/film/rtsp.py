"""A real RTSP server, mediamtx, that listens on loopback only."""

import socket
import subprocess
import time
from pathlib import Path


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port: int = probe.getsockname()[1]
        return port


class Server:
    """Offers `url` over one transport, `tcp` or `udp`, until it is closed."""

    def __init__(self, folder: Path, transport: str) -> None:
        port = free_port()
        # RTP needs an even port, and the one after it.
        rtp = free_port() // 2 * 2
        self.transport = transport
        self.url = f"rtsp://127.0.0.1:{port}/main"
        settings = folder / "mediamtx.yml"
        others = "".join(f"{protocol}: no\n" for protocol in ["rtmp", "hls", "webrtc", "srt"])
        settings.write_text(
            f"logLevel: info\nrtspTransports: [{transport}]\nrtspAddress: 127.0.0.1:{port}\n"
            f"rtpAddress: 127.0.0.1:{rtp}\nrtcpAddress: 127.0.0.1:{rtp + 1}\n{others}paths:\n  main:\n")
        self.log = folder / "mediamtx.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(["mediamtx", settings], cwd=folder, stdout=log, stderr=log)
        self.wait_for("[RTSP]")

    def wait_for(self, words: str) -> None:
        deadline = time.monotonic() + 60
        while words not in self.log.read_text():
            assert self.process.poll() is None and time.monotonic() < deadline, self.log.read_text()
            time.sleep(0.05)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
