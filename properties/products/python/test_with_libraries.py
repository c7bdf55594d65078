"""The installed package beside Biopython, NumPy, pandas and mypy, and against its own manual."""
import doctest
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy
import pandas
from Bio.Seq import MutableSeq, Seq

import palstream

MANUAL = Path(__file__).resolve().parents[3] / "docs/python.md"
PROGRAM = """import palstream
starts: list[int] = [found.left_start for found in palstream.repeats("ACGT", arm=2, circular=True)]
cuts: list[int] = [found.fold for found in palstream.folds(b"ACGT", identity=85)]
length: int = palstream.longest([1, 2, 1])._replace(start=0).length
finder = palstream.RealtimeFinder(alphabet="dna", epsilon=0.1)
finder.push("A")
"""


class Libraries(unittest.TestCase):
    def test_a_biopython_sequence_is_a_text(self) -> None:
        for kind in [Seq, MutableSeq]:
            self.assertEqual(palstream.longest(kind("CCCGAATTCAAA"), alphabet="dna")[:2], (3, 9))
            self.assertEqual(palstream.repeats(kind("CCCGAATTCAAA"), arm=3)[0][:4], (3, 6, 6, 9))

    def test_a_numpy_array_of_whole_numbers_is_a_text(self) -> None:
        for dtype in ["uint16", "uint32", "int32", "int64", "uint64", ">u2", ">u4"]:
            tokens = numpy.array([9, 257, 1, 513, 1, 257], dtype=dtype)
            self.assertEqual([palstream.longest(tokens)[:2], palstream.longest(tokens[::-1])[:2]], [(1, 6), (0, 5)])
        self.assertRaises(ValueError, palstream.longest, numpy.array([-1]))
        self.assertRaises(TypeError, palstream.longest, numpy.array([1.0]))
        self.assertRaises(TypeError, palstream.longest, numpy.zeros((2, 2), dtype="uint16"))

    def test_but_numpy_is_not_needed(self) -> None:
        program = "import palstream, sys; palstream.longest([1]); assert 'numpy' not in sys.modules"
        subprocess.run([sys.executable, "-c", program], check=True)

    def test_a_data_frame_has_named_columns(self) -> None:
        frame = pandas.DataFrame(palstream.repeats("GAATTC", 3))
        self.assertEqual((tuple(frame.columns), frame.right_end[0]), (palstream.Repeat._fields, 6))

    def test_mypy_checks_a_users_program(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "user.py").write_text(PROGRAM + "palstream.repeats('A', spacers=3)\nfinder.result().arm\n")
            report = subprocess.run([sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=folder, text=True,
                                    stdout=subprocess.PIPE).stdout
        self.assertEqual([line.split(": ")[0] for line in report.splitlines() if ": error:" in line],
                         ["user.py:7", "user.py:8"], report)

    def test_the_manual_is_true(self) -> None:
        manual = MANUAL.read_text(encoding="utf-8").replace("```", "")
        failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(manual, {}, "manual", None, 0))
        self.assertEqual((failed, tried > 10), (0, True))


if __name__ == "__main__":
    unittest.main()
