"""`./dev amalgamate` gives one file that builds with a plain command, and that answers as the library does."""
import os
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
LIBRARY_ANSWERS = Path(os.environ["PALSTREAM_BUILD"], "bin/library_answers")
LAUNCHER = [word for word in os.environ["CMAKE_CXX_COMPILER_LAUNCHER"].split(";") if word]
STRICT = ["-Wall", "-Wextra", "-Wconversion", "-Werror"]
SEARCHES = {"scanner", "realtime", "longest", "maximal", "mismatches", "identity", "scored", "filtered", "circular",
            "fold"}


def hairpins() -> str:
    """Random DNA with hairpins, some of them damaged. It ends with a palindrome that is also a fold."""
    chance = random.Random(1)

    def bases(count: int) -> str:
        return "".join(chance.choices("ACGT", k=count))

    def hairpin(length: int, spacer: int, damage: float) -> str:
        arm = bases(length)
        partner = arm[::-1].translate(str.maketrans("ACGT", "TGCA"))
        return arm + bases(spacer) + "".join(bases(chance.randrange(3)) if chance.random() < damage else base
                                             for base in partner)

    short = [bases(1000) + hairpin(chance.randrange(20, 400), chance.randrange(80), chance.random() / 10)
             for _ in range(60)]
    return "".join(short) + hairpin(5000, 0, 0)


class Copy(unittest.TestCase):
    """Works on a copy of the core, which a test may change."""

    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "core", self.root / "core")
        shutil.copy(ROOT / "dev", self.root)
        self.folder = self.root / "build/amalgamation"
        self.assertEqual(self.amalgamate(), "")

    def amalgamate(self) -> str:
        """What it complains of, if it fails."""
        done = subprocess.run([self.root / "dev", "amalgamate"], text=True, stderr=subprocess.PIPE)
        return f"status {done.returncode}: {done.stderr}" if done.returncode else ""

    def call(self, *command: str | Path, text: str = "", kernel: str = "") -> str:
        done = subprocess.run(command, cwd=self.folder, env={**os.environ, "PALSTREAM_KERNEL": kernel}, input=text,
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}")
        return done.stdout


def files_in(folder: Path) -> dict[str, bytes]:
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Generator(Copy):
    def test_it_writes_one_source_and_the_public_headers_and_removes_the_rest(self) -> None:
        (self.folder / "palstream/stale.hpp").touch()
        self.assertEqual(self.amalgamate(), "")
        written = files_in(self.folder)
        del written["palstream.cpp"]
        self.assertEqual(written, files_in(ROOT / "core/include"))

    def test_another_run_in_another_folder_gives_the_same_bytes(self) -> None:
        first = files_in(self.folder)
        self.setUp()
        self.assertTrue(files_in(self.folder) == first)

    def test_its_first_line_has_the_version(self) -> None:
        version = re.findall(r"version (\S+)", self.call(LIBRARY_ANSWERS))[0]
        first_line = (self.folder / "palstream.cpp").read_text().splitlines()[0]
        self.assertRegex(first_line, rf"^// palstream {re.escape(version)}\b.* generated")

    def test_code_after_it_keeps_its_macros(self) -> None:
        unit = '#include "palstream.cpp"\nprobe assert(kept); palstream_options_init(options);\n'
        for flag, asserts in (("-UNDEBUG", True), ("-DNDEBUG", False)):
            expanded = self.call("g++", "-std=c++20", "-I.", flag, "-E", "-x", "c++", "-", text=unit).split("probe")[-1]
            self.assertEqual("kept" in expanded, asserts)
            self.assertIn("palstream_options_init_sized", expanded)

    def test_a_header_that_a_condition_could_hide_is_refused(self) -> None:
        folder = self.root / "core/src/new"
        folder.mkdir()
        (folder / "shared.hpp").touch()
        (folder / "both.cpp").write_text('#if A\n#include "new/shared.hpp"\n#else\n#include "new/shared.hpp"\n#endif\n')
        self.assertIn("both.cpp:4: new/shared.hpp was pasted under the condition", self.amalgamate())


class Built(Copy):
    def check(self, cxx: str, cc: str) -> None:
        self.assertEqual(self.call(*LAUNCHER, cxx, "-std=c++20", "-O2", "-I.", "-c", "palstream.cpp", *STRICT), "")
        symbols = self.call("readelf", "--wide", "--syms", "--demangle", "palstream.o")
        self.assertEqual(re.findall(r"__assert_fail|(?:GLOBAL|WEAK) +DEFAULT +\d+ palstream::core::.*", symbols), [])
        self.assertRegex(symbols, r"GLOBAL +DEFAULT +\d+ palstream_scanner_feed\n")

        shutil.copy(ROOT / "docs/examples/scan.c", self.folder)
        shutil.copy(HERE / "answers.cpp", self.folder)
        for compiler, standard, source in ((cc, "-std=c99", "scan.c"), (cxx, "-std=c++20", "answers.cpp")):
            self.call(*LAUNCHER, compiler, standard, "-I.", "-c", source, *STRICT)
            self.call(cxx, Path(source).with_suffix(".o"), "palstream.o", "-o", Path(source).stem)
        self.assertEqual(self.call("./scan"), "start 3, length 6\n")

        # The library's refusal of an unknown kernel lists those that the processor has.
        kernels = self.call(LIBRARY_ANSWERS, kernel="unknown").partition("has only:")[2].split()
        self.assertIn("portable", kernels)
        text = hairpins()
        for kernel in ["", *kernels]:
            with self.subTest(kernel=kernel):
                expected = self.call(LIBRARY_ANSWERS, text=text, kernel=kernel).splitlines()
                self.assertEqual({line.split()[0] for line in expected}, {"version", "kernel", *SEARCHES})
                self.assertEqual(self.call("./answers", text=text, kernel=kernel).splitlines(), expected)

    def test_gcc(self) -> None:
        self.check("g++", "gcc")

    def test_clang(self) -> None:
        self.check("clang++", "clang")


if __name__ == "__main__":
    unittest.main()
