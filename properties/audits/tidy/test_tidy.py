"""A verdict is reused just as long as nothing that decides it has changed."""
import contextlib
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from tidy import Unit

FILES = {
    ".clang-tidy": "Checks: '-*,modernize-use-nullptr'\nWarningsAsErrors: '*'\nHeaderFilterRegex: '.*'\n",
    "code/unit.cpp": '#include "part.hpp"\ntypedef int Number;\n#ifdef OLD\nint* old = 0;\n#endif\n',
    "include/part.hpp": "int* part = 0;  // NOLINT\n",
}


class Verdicts(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.enterContext(mock.patch.dict(os.environ, XDG_CACHE_HOME=str(self.folder / "cache")))
        self.clones = 0
        self.assertEqual(self.check({}), "passed")

    def check(self, changes: dict[str, str], *flags: str) -> str:
        """In a clone of its own: "passed", "reused" or "failed"."""
        self.clones += 1
        clone = self.folder / str(self.clones)
        for name, text in (FILES | changes).items():
            (clone / name).parent.mkdir(parents=True, exist_ok=True)
            (clone / name).write_text(text)
        with contextlib.chdir(clone), mock.patch("subprocess.run", wraps=subprocess.run) as run:
            findings = Unit([clone / "code/unit.cpp"], [f"-I{clone}/include", *flags]).check(clone / "pasted")
        has_run = any("--quiet" in call.args[0] for call in run.call_args_list)
        return "failed" if findings else "passed" if has_run else "reused"

    def test_another_clone_reuses_it(self) -> None:
        self.assertEqual(self.check({}), "reused")

    def test_a_comment_in_a_header_counts_and_a_finding_is_never_kept(self) -> None:
        for _ in range(2):
            self.assertEqual(self.check({"include/part.hpp": "int* part = 0;\n"}), "failed")

    def test_the_source_counts(self) -> None:
        self.assertEqual(self.check({"code/unit.cpp": FILES["code/unit.cpp"].replace("ifdef", "ifndef")}), "failed")

    def test_a_header_that_hides_another_counts(self) -> None:
        self.assertEqual(self.check({"code/part.hpp": "int* part = 0;\n"}), "failed")

    def test_the_flags_count(self) -> None:
        self.assertEqual(self.check({}, "-DOLD"), "failed")

    def test_the_configuration_counts(self) -> None:
        self.assertEqual(self.check({".clang-tidy": FILES[".clang-tidy"].replace("nullptr", "using")}), "failed")

    def test_the_version_counts(self) -> None:
        with mock.patch("verdicts.version", return_value="another"):
            self.assertEqual(self.check({}), "passed")


if __name__ == "__main__":
    unittest.main()
