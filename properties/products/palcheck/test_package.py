"""palstream_add_conformance_test works in another project, from an installation that has been moved."""
import os
import unittest

from harness import BUILD, SUBJECT, PalcheckTest

PROJECT = """cmake_minimum_required(VERSION 3.21)
project(consumer NONE)
enable_testing()
include("${MODULE}")
add_executable(finder IMPORTED)
set_target_properties(finder PROPERTIES IMPORTED_LOCATION "${SUBJECT}")
palstream_add_conformance_test(NAME good COMMAND finder spaced 2 GUARANTEE additive:2 CASES 20 MAX_LENGTH 1K
                               JUNIT good.xml)
palstream_add_conformance_test(NAME limited COMMAND finder batch text two-faults BATCH KEEP_GOING ANSWER text
                               MIN_LENGTH 1 EXCLUDE "#" CASES 2000 MAX_LENGTH 100)
palstream_add_conformance_test(NAME shell COMMAND sh -c "cd /; wc -c" SYMBOLS ";" CASES 20 MAX_LENGTH 1K)
palstream_add_conformance_test(NAME bad COMMAND finder odd-only LABELS faulty)
"""


class Package(PalcheckTest):
    def test_a_consumer(self) -> None:
        cmake, ctest = os.environ["PALSTREAM_CMAKE"], os.environ["PALSTREAM_CTEST"]
        self.call([cmake, "--install", str(BUILD / "cli/palcheck"), "--prefix", str(self.folder / "installed")])
        (module,) = (self.folder / "installed").rename(self.folder / "moved here").rglob("palstream-conformance.cmake")
        (self.folder / "CMakeLists.txt").write_text(PROJECT)
        self.call([cmake, "-G", "Ninja", ".", f"-DMODULE={module}", f"-DSUBJECT={SUBJECT}"])

        passed = self.call([ctest, "-LE", "faulty", "--output-on-failure"]).stdout
        self.assertRegex(passed, rb"100% tests passed.* out of 3")
        self.assertTrue((self.folder / "good.xml").exists())
        self.assertIn(b"FAILED, too short", self.call([ctest, "-L", "faulty", "--output-on-failure"], status=8).stdout)


if __name__ == "__main__":
    unittest.main()
