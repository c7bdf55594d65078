"""What the tests of palcheck share. PALSTREAM_BUILD names the build folder."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["PALSTREAM_BUILD"]).resolve()
PALCHECK = str(BUILD / "bin" / "palcheck")
PALSTREAM = str(BUILD / "bin" / "palstream")
SUBJECT = str(BUILD / "bin" / "palcheck_subject")
MANUAL = Path(__file__).resolve().parents[3] / "docs" / "palcheck.md"

Finished = subprocess.CompletedProcess[bytes]


def subject(words: str) -> list[str]:
    return [SUBJECT, *words.split()]


def batch(words: str) -> list[str]:
    return subject("batch " + words)


def script(text: str) -> list[str]:
    return ["sh", "-c", text]


def answering(line: str) -> list[str]:
    return ["sh", "-c", 'cat >/dev/null; printf %s "$0"', line]


class Report:
    """The text that palcheck run prints for a failure."""

    def __init__(self, output: bytes) -> None:
        self.text = output.decode()
        self.kind = self.text.removeprefix("FAILED, ").split(":")[0]
        self.rows = dict(re.findall(r"^  ([a-z ]+): +(.*)$", self.text, re.MULTILINE))
        self.symbols = int(self.rows["input"].rsplit("(")[-1].split()[0])


class PalcheckTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, command: list[str], stdin: bytes = b"", status: int | None = 0) -> Finished:
        done = subprocess.run(command, input=stdin, capture_output=True, cwd=self.folder,
                              env={**os.environ, "TMPDIR": str(self.folder)})
        if status is not None:
            self.assertEqual(done.returncode, status, (command, done.stdout[:3000], done.stderr[:3000]))
        return done

    def palcheck(self, words: str, stdin: bytes = b"") -> bytes:
        return self.call([PALCHECK, *words.split()], stdin).stdout

    def passes(self, options: str, command: list[str], stdin: bytes = b"") -> str:
        return self.call([PALCHECK, "run", *options.split(), "--", *command], stdin).stdout.decode()

    def fails(self, options: str, command: list[str], stdin: bytes = b"") -> Report:
        return Report(self.call([PALCHECK, "run", *options.split(), "--", *command], stdin, status=1).stdout)
