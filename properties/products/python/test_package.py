"""The installed package, against the definition and the commands."""
import array
import itertools
import json
import mmap
import os
import pickle
import random
import re
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

import palstream

PROGRAMS = Path(os.environ["PALSTREAM_PROGRAMS"])
SEED = 1


def command(flags: str, text: str, kind: str = "raw") -> list[dict[str, Any]]:
    output = subprocess.check_output([PROGRAMS / "palstream", "--input", kind, "--format", "jsonl", "--quiet",
                                      *flags.split()], input=text.encode())
    return [json.loads(line) for line in output.splitlines()]


def by_definition(text: str) -> tuple[int, int]:
    spans = [(start, end) for start in range(len(text)) for end in range(start + 1, len(text) + 1)
             if text[start:end] == text[start:end][::-1]]
    return max(spans, key=lambda span: span[1] - span[0], default=(0, 0))


class Answers(unittest.TestCase):
    def setUp(self) -> None:
        self.random = random.Random(SEED)
        arm, before, spacer = ("".join(self.random.choices("ACGT", k=size)) for size in (2000, 100_000, 50))
        self.dna = before + arm + spacer + arm[::-1].translate(str.maketrans("ACGT", "TGCA"))

    def test_positions_are_code_points_of_any_width(self) -> None:
        for symbols in ["ab", "aé", "aš", "жз", "a\U00010061\ud800"] * 40:
            text = "".join(self.random.choices(symbols, k=self.random.randrange(30)))
            with self.subTest(text=ascii(text), seed=SEED):
                start, end = by_definition(text)
                expected = (start, end, end - start, end - start, len(text), True)
                self.assertEqual(palstream.longest(text), expected)
                for finder in [palstream.Scanner(), palstream.RealtimeFinder()]:
                    finder.feed(text[:7])
                    finder.feed(text[7:])
                    self.assertEqual(finder.result(), expected)
                self.assertEqual(max((found.length for found in palstream.palindromes(text, 1)), default=0),
                                 end - start)

    def test_every_kind_of_text(self) -> None:
        data = b"CCCGAATTCAAA"
        mapped = mmap.mmap(-1, len(data))
        mapped.write(data)
        texts: list[Any] = [data, data.decode(), bytearray(data), memoryview(b"xx" + data)[2:], array.array("b", data),
                            mapped, memoryview(data[::-1])[::-1], "CC\u0143GAATTCAAA"]
        for text in texts:
            with self.subTest(type(text)):
                self.assertEqual(palstream.longest(text, alphabet="dna")[:2], (3, 9))
                self.assertEqual([found[:4] for found in palstream.repeats(text, arm=3)], [(3, 6, 6, 9)])
                self.assertEqual([found[:4] for found in palstream.repeats(text, 3, circular=True)][:1], [(3, 6, 6, 9)])

    def test_a_stream_may_mix_them(self) -> None:
        finder = palstream.RealtimeFinder()
        finder.feed(b"\xe9a")
        finder.push("ж")
        finder.push(0x436)
        finder.push(b"a")
        finder.feed("é")
        self.assertEqual(finder.result().length, 6)
        finder.reset()
        self.assertEqual(finder.result().symbols, 0)

    def test_a_wide_symbol_is_no_base(self) -> None:
        self.assertEqual(palstream.repeats("GGGG\u0141\u0154CCCC", arm=5), [])

    def test_the_keywords_are_the_commands_flags(self) -> None:
        settings: list[dict[str, Any]] = [
            {"arm": 8}, {"arm": 10, "mismatches": 1, "spacer": 20}, {"arm": 12, "pairing": "wobble", "max_arm": 100},
            {"arm": 9, "pairing": "mirror"}, {"arm": 9, "alphabet": "letters"}, {"arm": 1000, "identity": 95}]
        for keywords in settings:
            with self.subTest(keywords):
                flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in keywords.items())
                rows = command(flags if "alphabet" in keywords else flags + " --alphabet dna", self.dna)
                found = palstream.repeats(self.dna, **keywords)
                self.assertTrue(0 < len(found) == len(rows))
                for repeat, row in zip(found, rows):
                    for name in palstream.Repeat._fields:
                        self.assertAlmostEqual(getattr(repeat, name), row[name], delta=0.01)
                finder = palstream.RepeatFinder(**keywords)
                for _ in range(2):
                    pieces = [finder.feed(self.dna[at:at + 9999]) for at in range(0, len(self.dna), 9999)]
                    self.assertEqual(sum(pieces, []) + finder.finish(), found)

    def test_so_are_those_of_the_search_by_score(self) -> None:
        turned = self.dna[-2500:] + self.dna[:40_000] + self.dna[-5000:-2500]
        settings: list[dict[str, Any]] = [
            {"score": 40}, {"score": 55, "span": 300, "scoring": (5, 9, 100)}, {"score": 36, "arm": 20, "spacer": 900},
            {"score": 70, "pairing": "wobble"}, {"score": 3000, "span": 5000, "circular": True}]
        for keywords in settings:
            with self.subTest(keywords):
                flags = " ".join(f"--{name} " + re.sub("[() ]|True", "", str(value))
                                 for name, value in keywords.items())
                rows = command(flags, ">r\nN" + turned, "fasta")
                found = palstream.scored_repeats("ж" + turned, **keywords)
                self.assertTrue(0 < len(found) == len(rows))
                self.assertEqual(pickle.loads(pickle.dumps(found)), found)
                for repeat, row in zip(found, rows):
                    for name in palstream.ScoredRepeat._fields:
                        self.assertAlmostEqual(getattr(repeat, name), row[name], delta=0.01)
        finder = palstream.ScoredFinder(40)
        finder.feed("GATTACA")
        self.assertEqual(repr(finder), "<palstream.ScoredFinder after 7 symbols>")
        finder.reset()
        early = finder.feed(turned[:9999]) + finder.feed(turned[9999:])
        self.assertEqual((early + finder.finish(), len(early) > 0), (palstream.scored_repeats(turned, 40), True))

    def test_so_are_the_filters(self) -> None:
        text = self.dna[:9000] + "AT" * 40 + self.dna[9000:20_000].lower() + self.dna[-5000:]
        searches: list[tuple[Any, Any, dict[str, Any]]] = [
            (palstream.repeats, palstream.RepeatFinder, {"arm": 10, "mismatches": 1}),
            (palstream.scored_repeats, palstream.ScoredFinder, {"score": 30})]
        filters: list[dict[str, Any]] = [
            {"min_spacer": 50}, {"mask": "dust"}, {"mask": "lower"}, {"best": True}, {"sort": True}, {"cigar": True},
            {"shuffle": True, "seed": 5}, {"best": True, "cigar": True, "circular": True}]
        for (call, stream, search), more in itertools.product(searches, filters):
            with self.subTest(search | more):
                flags = " ".join(f"--{name.replace('_', '-')} {'' if value is True else value}"
                                 for name, value in (search | more).items())
                rows = command(flags, ">r\n" + text, "fasta")
                found = call(text, **search, **more)
                self.assertTrue(0 < len(found) == len(rows) and found != call(text, **search))
                self.assertEqual(pickle.loads(pickle.dumps(found)), found)
                self.assertEqual([repeat._replace(identity=0)._asdict() for repeat in found],
                                 [{name: row[name] for name in found[0]._fields} | {"identity": 0} for row in rows])
                if "circular" not in more:
                    finder = stream(**search, **more)
                    self.assertEqual(finder.feed(text) + finder.finish(), found)
        (aligned,) = palstream.repeats("GAATTC", 3, cigar=True)
        self.assertEqual((aligned.cigar, aligned[-1], isinstance(aligned, palstream.Repeat)), ("3=", "3=", True))
        self.assertRaisesRegex(AttributeError, "cigar=True", getattr, palstream.repeats("GAATTC", 3)[0], "cigar")
        self.assertRaisesRegex(OverflowError, "max_waiting", palstream.repeats, text, sort=True, max_waiting=9)
        self.assertNotEqual(palstream.repeats(text, 6, shuffle=True), palstream.repeats(text, 6, shuffle=True))

    def test_circles_and_folds_are_the_commands(self) -> None:
        turned = self.dna[-3000:] + self.dna[:-3000]
        cases: list[tuple[Any, list[dict[str, Any]]]] = [
            (palstream.repeats(turned, 1000, identity=95, circular=True),
             command("--arm 1000 --identity 95 --circular", ">r\n" + turned, "fasta")),
            (palstream.folds("ж" + self.dna), command("--folds", ">r\nN" + self.dna, "fasta"))]
        for (found,), (row,) in cases:
            for name, value in found._asdict().items():
                self.assertAlmostEqual(value, row[name], delta=0.01)
        self.assertEqual(palstream.folds(self.dna, 2500), [])

    def test_what_was_given_up_is_told(self) -> None:
        crowded = (self.dna[100_000:100_400] + "NNNNN") * 400 + self.dna[-400:]
        for circular in [False, True]:
            self.assertWarnsRegex(RuntimeWarning, "gave up", palstream.repeats, crowded, 300, identity=95,
                                  circular=circular)
        finder = palstream.RepeatFinder(300, identity=95)
        self.assertTrue(finder.feed(crowded) + finder.finish() and finder.given_up() > 0)
        with self.assertWarnsRegex(RuntimeWarning, "folds may be missing") as caught:
            palstream.folds("GATTACAGGCATCAACGTTCAGGANNTCCTGAACGTTGATGCCTGTAATCNNN" * 600, 20, identity=100)
        self.assertEqual(caught.filename, __file__)

    def test_the_trace_in_the_manual_is_true(self) -> None:
        page = (Path(__file__).resolve().parents[3] / "docs/algorithms.md").read_text(encoding="utf-8")
        lines = page.split("<!-- trace -->")[1].split("<!-- end -->")[0].splitlines()[3:]
        rows = [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines]
        text = "".join(row[1] for row in rows)
        self.assertIn(f"m = 2 and ε = 2 on `{text}`", page)
        finder = palstream.RealtimeFinder(exact_below=2, epsilon=2)
        for read, row in enumerate(rows, 1):
            finder.push(row[1])
            found = finder.result()
            kept = " ".join(str(number) for number in range(1, read + 1) if read - number < 4 * (number & -number))
            self.assertEqual(row, [str(read), row[1], kept, text[found.start:found.end], str(found.upper_bound)])

    def test_the_version_is_the_commands(self) -> None:
        version = subprocess.check_output([PROGRAMS / "palstream", "--version"], text=True).split()[1]
        self.assertEqual(palstream.__version__, version)

    def test_so_are_those_of_the_guarantees(self) -> None:
        text = "xy" + "ab" * 3000 + "a"
        settings: list[tuple[dict[str, Any], str]] = [
            ({"epsilon": 1}, "--epsilon 1"), ({"short_only": True}, "--short-only"),
            ({"additive": 99, "max_length": 10**4, "seed": 3}, "--additive 99")]
        for keywords, flags in settings:
            scanner = palstream.Scanner(exact_below=9, **keywords)
            scanner.feed(text)
            (row,) = command("--exact-below 9 " + flags, text)
            self.assertEqual(scanner.result(), tuple(row[name] for name in palstream.Result._fields))
            self.assertFalse(scanner.result().exact)
        self.assertEqual([found[:2] for found in palstream.palindromes(self.dna, min_length=12, alphabet="dna")],
                         [(row["start"], row["end"]) for row in command("--all 12 --alphabet dna", self.dna)])

    def test_a_text_that_is_read_in_pieces(self) -> None:
        text = b"abc" * (45 << 20) + b"xyzzy"
        self.assertEqual(palstream.longest(text)[:2], (len(text) - 4, len(text)))

    def test_palcheck(self) -> None:
        for alphabet in ["bytes", "dna"]:
            adapter = ("import palstream, sys\nfor line in sys.stdin:\n"
                       f"    found = palstream.longest(bytes.fromhex(line), '{alphabet}')\n"
                       "    print(found.start, found.length, flush=True)")
            subprocess.run([PROGRAMS / "palcheck", "run", "--batch", "--alphabet", alphabet, "--cases", "4000",
                            "--max-length", "64K", "--", sys.executable, "-c", adapter], check=True)


if __name__ == "__main__":
    unittest.main()
