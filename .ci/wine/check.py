"""Runs the Windows binary under Wine, on COM ports that lead to simulated cameras.

Usage: check.py NATIVE_LENSCTL WINDOWS_BUILD_FOLDER
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

WINE = "/usr/lib/wine/wine64"
WINE_SERVER = "/usr/lib/wine/wineserver"
HELPER = r'"C:\Program Files\bench tools\helper.exe"'
# Only to turn a hang into a failure.
HANG_SECONDS = 180


class Bench:
    """A Wine prefix and a folder to work in."""

    def __init__(self, native: str, built: Path, folder: Path) -> None:
        self.native = native
        self.program = str(built / "lensctl.exe")
        self.folder = folder
        self.prefix = folder / "prefix"
        self.environment = {**os.environ, "WINEPREFIX": str(self.prefix), "WINEDEBUG": "-all"}
        self.prefix.mkdir()
        # The server prints a line for each attempt to poll a terminal that has closed.
        quiet = subprocess.DEVNULL
        subprocess.run([WINE_SERVER, "--persistent"], env=self.environment, stderr=quiet, check=True)
        subprocess.run([WINE, "wineboot", "--init"], env=self.environment, stderr=quiet, check=True, timeout=HANG_SECONDS)
        self.helper = self.prefix / "drive_c/Program Files/bench tools/helper.exe"
        self.helper.parent.mkdir()
        shutil.copy(built / "helper.exe", self.helper)

    def close(self) -> None:
        subprocess.run([WINE_SERVER, "--kill"], env=self.environment, check=False)
        subprocess.run([WINE_SERVER, "--wait"], env=self.environment, check=False)

    @contextmanager
    def camera(self, model: str) -> Iterator[None]:
        """Puts a simulated camera on COM12."""
        with subprocess.Popen([self.native, "-q", "sim", model], cwd=self.folder, stdout=subprocess.PIPE, text=True) as simulator:
            assert simulator.stdout
            link = self.prefix / "dosdevices/com12"
            link.symlink_to(simulator.stdout.readline().strip())
            try:
                yield
            finally:
                link.unlink()
                simulator.terminate()

    def start(self, *words: str) -> "subprocess.Popen[str]":
        pipe = subprocess.PIPE
        return subprocess.Popen([WINE, *words], cwd=self.folder, env=self.environment, stdin=pipe, stdout=pipe, stderr=pipe, text=True)

    def run(self, *words: str, exits: int = 0, saying: str = "") -> str:
        """Returns what lensctl printed."""
        process = self.start(self.program, *words)
        printed, said = process.communicate(timeout=HANG_SECONDS)
        assert process.returncode == exits and saying in said, f"{words}: {process.returncode}\n{printed}\n{said}"
        return printed


def a_move(bench: Bench) -> None:
    with bench.camera("mlc220?speed=5"):
        assert bench.run("-p", "COM12", "zoom", "10x") == "10x\n"
        assert bench.run("-p", "COM12", "zoom", "+1x") == "11x\n"


def a_calibration_with_a_quoted_instrument(bench: Bench) -> None:
    with bench.camera("mlc220?speed=5&lens-error=3%&target=target width.txt"):
        instrument = f'{HELPER} measure "target width.txt"'
        bench.run("-p", "COM12", "run", "zoom-calibration", "--measure", instrument, "--output", "lens.csv", saying="PASS")
    assert "measured_ratio" in (bench.folder / "lens.csv").read_text()


def a_provisioning(bench: Bench) -> None:
    with bench.camera("mlc220"):
        bench.run("-p", "COM12", "provision", "--ids", "0x0100..0x01FF", "--new-baud", "38400", "--ledger", "line.sqlite")
        assert bench.run("-p", "COM12", "-b", "38400", "inquire", "id") == "0x0100\n"
    attempt = json.loads(bench.run("ledger", "list", "--ledger", "line.sqlite", "--json"))
    assert (attempt["id"], attempt["result"]) == (0x0100, "pass"), attempt


def a_hung_instrument_is_ended(bench: Bench) -> None:
    limit = ["--measure", f"{HELPER} linger alive.txt", "--measure-timeout", "1s"]
    bench.run("-p", "sim:mlc220", "run", "-e", "measure()", *limit, exits=1, saying="did not finish")
    time.sleep(4)
    assert not (bench.folder / "alive.txt").exists()


def an_output_that_is_open_fails_at_the_start(bench: Bench) -> None:
    (bench.folder / "shown.csv").write_text("a\n1\n")
    with bench.start(str(bench.helper), "hold", "shown.csv") as holder:
        assert holder.stdout and holder.stdout.readline() == "held\n"
        line = ["-p", "sim:mlc220", "run", "zoom-calibration", "--output", "shown.csv"]
        assert bench.run(*line, exits=2, saying="open in another program") == ""


def endless_recursion_is_an_error(bench: Bench) -> None:
    bench.run("run", "-e", "fn deeper(n) { deeper(n + 1) } deeper(0)", exits=1, saying="nested deeper")


def an_interrupt_stops_the_lens(bench: Bench) -> None:
    with bench.camera("mlc220"):
        with bench.start(bench.program, "-p", "COM12", "--trace", "zoom", "tele", "--for", "60s") as driver:
            assert driver.stderr
            assert any("RX 90 51 FF" in line for line in driver.stderr)
            driver.send_signal(signal.SIGINT)
            assert "TX 81 01 04 07 00 FF" in driver.stderr.read()
        assert driver.returncode == 130


def main() -> None:
    native, built = sys.argv[1:]
    checks = [
        a_move,
        a_calibration_with_a_quoted_instrument,
        a_provisioning,
        a_hung_instrument_is_ended,
        an_output_that_is_open_fails_at_the_start,
        endless_recursion_is_an_error,
        an_interrupt_stops_the_lens,
    ]
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(native, Path(built), Path(folder))
        try:
            for check in checks:
                check(bench)
                print(f"under Wine: {check.__name__.replace('_', ' ')}")
        finally:
            bench.close()


if __name__ == "__main__":
    main()
