"""The library's manual quotes the examples as they are, and leaves out no public name."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
MANUAL = (ROOT / "docs/library.md").read_text() + (ROOT / "docs/saving.md").read_text()


def code_of(header: str) -> str:
    return re.sub(r"//[^\n]*|/\*.*?\*/", "", (ROOT / "core/include/palstream" / header).read_text(), flags=re.DOTALL)


class Manual(unittest.TestCase):
    def test_each_short_example_is_quoted_whole(self) -> None:
        quoted = dict(re.findall(r"\]\(examples/([\w.]+)\):\n\n```\w+\n(.*?)```", MANUAL, re.DOTALL))
        examples = {path.name: path.read_text() for path in (ROOT / "docs/examples").glob("*.*")}
        del examples["pieces.cpp"]  # too long to quote
        self.assertEqual(quoted, examples)

    def test_each_c_function_belongs_to_a_family_that_is_named(self) -> None:
        functions = re.findall(r"^palstream_status (palstream_\w+)\(", code_of("palstream.h"), re.MULTILINE)
        self.assertGreater(len(functions), 25)
        families = tuple(re.findall(r"`(palstream_\w+)\*?`", MANUAL))
        self.assertEqual([function for function in functions if not function.startswith(families)], [])

    def test_each_public_cpp_name_is_there(self) -> None:
        public = re.sub(r"namespace detail \{.*?\n\}(?!;)", "", code_of("palstream.hpp"), flags=re.DOTALL)
        public += code_of("repeats.hpp") + code_of("scored.hpp") + code_of("filters.hpp") + code_of("folds.hpp")
        names = set(re.findall(r"(?:\[\[nodiscard\]\] (?:static )?\S+|void|class|using) (\w+)", public))
        self.assertIn("longest_wide", names)
        self.assertEqual(names - set(re.findall(r"\w+", MANUAL)), set())


if __name__ == "__main__":
    unittest.main()
