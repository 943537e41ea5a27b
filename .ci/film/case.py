"""What the checks share. Each is run as `FILE.py PATH-TO-LENSCTL`."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

LENSCTL = str(Path(sys.argv.pop(1)).resolve())


class Case(unittest.TestCase):
    """A check with a folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def attempt(self, *command: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=900)

    def output(self, *command: str) -> str:
        done = self.attempt(*command)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def lensctl(self, *arguments: str) -> list[dict[str, float]]:
        return [json.loads(line) for line in self.output(LENSCTL, "--json", *arguments).splitlines()]
