"""Checks lensctl and its simulator against programs that others wrote: `peers.py PATH-TO-LENSCTL`."""

import contextlib
import json
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest

import visca_over_ip
from pyvisca import visca

LENSCTL = sys.argv.pop(1)


@contextlib.contextmanager
def running(*command):
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def simulator(*arguments):
    with running(LENSCTL, "sim", *arguments) as process:
        yield process.stdout.readline().strip()


def lensctl(port, *arguments):
    done = subprocess.run([LENSCTL, "--json", "-p", port, *arguments], stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(done):
    while not done():
        time.sleep(0.05)


class Peers(unittest.TestCase):
    def setUp(self):
        # pyvisca waits for ever, so a check that hangs is ended from outside.
        signal.signal(signal.SIGALRM, lambda *_: self.fail("gave up waiting"))
        signal.alarm(90)

    def test_pyvisca_moves_and_reads_the_zoom(self):
        with simulator("mlc220") as port:
            camera, replies = visca.PTZ(port), []
            camera.set_zoom(0x28F6)
            wait_until(lambda: replies.append(camera.read()) or "".join(replies) == "9041ff9051ff")
            self.assertEqual(camera.get_zoom(), 0x28F6)
            camera.close()
            self.assertEqual(lensctl(port, "zoom")["zoom"]["text"], "4x")

    def test_visca_over_ip_moves_and_reads_the_simulator(self):
        # The client binds Sony's port number itself, on every address, with SO_REUSEADDR.
        with simulator("cr-n500", "--listen", "udp://127.0.0.2") as port:
            camera = visca_over_ip.Camera("127.0.0.2")
            camera.zoom_to(0.5)
            wait_until(lambda: camera.get_zoom_position() == 0x2000)
            camera.set_focus_mode("manual")
            self.assertEqual(camera.get_focus_mode(), "manual")
            camera.close_connection()
            self.assertEqual(lensctl(port, "-m", "cr-n500", "zoom")["zoom"]["raw"], 0x2000)

    def test_ser2net_carries_a_change_of_speed(self):
        telnet, plain = free_port(), free_port()
        with simulator("mlc220?boot=100ms") as device, tempfile.NamedTemporaryFile("w", suffix=".yaml") as config:
            for name, accepter, baud in [("a", f"telnet(rfc2217),tcp,127.0.0.1,{telnet}", 9600), ("b", f"tcp,127.0.0.1,{plain}", 38400)]:
                config.write(f"connection: &{name}\n  accepter: {accepter}\n  options:\n    kickolduser: true\n")
                config.write(f"  connector: serialdev(nouucplock),{device},{baud}n81,local\n")
            config.flush()
            with running(shutil.which("ser2net") or "/usr/sbin/ser2net", "-n", "-c", config.name):
                port = f"rfc2217://127.0.0.1:{telnet}"
                wait_until(lambda: subprocess.run([LENSCTL, "-p", port, "zoom", "4x"], capture_output=True).returncode == 0)
                unit = lensctl(port, "provision", "--id", "0x00FF", "--new-baud", "38400", "--ledger", ":memory:")
                self.assertEqual((unit["result"], unit["baud"]), ("pass", 38400))
                time.sleep(0.5)
                self.assertEqual(lensctl(port, "detect")["baud"], 38400)
                time.sleep(0.5)
                self.assertEqual(lensctl(f"tcp://127.0.0.1:{plain}", "inquire", "id")["id"]["raw"], 0xFF)


if __name__ == "__main__":
    unittest.main(verbosity=2)
