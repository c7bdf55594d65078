"""Plants faults in the text of the core, for the tests of the rules."""
import unittest
from collections.abc import Callable

from rules import read_core


class Planting(unittest.TestCase):
    core = read_core()
    rules: Callable[[dict[str, str]], list[str]]

    def expect(self, fault: str, file: str, before: str, *afters: str) -> None:
        """Each of `afters` replaces the last `before`, for which it has a ~."""
        head, found, tail = self.core[file].rpartition(before)
        self.assertTrue(found, f"{file} no longer has: {before}")
        for after in afters:
            with self.subTest(after):
                faults = self.rules({**self.core, file: head + after.replace("~", before) + tail})
                self.assertIn(fault, "\n".join(faults))
