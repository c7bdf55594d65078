"""oracle, generate and vectors, the reports, and wrong usage."""
import hashlib
import json
import os
import re
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from harness import MANUAL, PALCHECK, PalcheckTest, Report, script, subject

BASE_PAIRS = {"AT", "TA", "AU", "UA", "CG", "GC"}


def by_definition(text: bytes, alphabet: str) -> tuple[int, int]:
    def pairs(a: int, b: int) -> bool:
        return a == b if alphabet == "bytes" else bytes([a, b]).upper().decode("latin-1") in BASE_PAIRS

    for length in range(len(text), 0, -1):
        for start in range(len(text) - length + 1):
            if all(pairs(text[start + i], text[start + length - 1 - i]) for i in range(length)):
                return start, length
    return 0, 0


class Commands(PalcheckTest):
    def families(self) -> list[str]:
        return [line.split()[0] for line in self.palcheck("generate --list").decode().splitlines()]

    def test_oracle(self) -> None:
        self.assertEqual(self.palcheck("oracle"), b"0 0\n")
        self.assertEqual(self.palcheck("oracle -", b"x\n\0\xff\0\nAbBa"), b"1 5\n")
        self.assertEqual(self.palcheck("oracle --alphabet letters", b"xAbBa"), b"1 4\n")
        (self.folder / "bases").write_bytes(b"\xef\xbb\xbfN N\tGAa\r\nuTC\n")
        self.assertEqual(self.palcheck("oracle --alphabet dna bases"), b"2 6\n")

    def test_generate(self) -> None:
        self.assertEqual(self.palcheck("generate fibonacci --length 8"), b"abaababa")
        self.assertEqual(self.palcheck("generate run --length 010 --alphabet dna"), b"ATATATATAT")
        self.assertNotEqual(self.palcheck("generate random --length 99"),
                            self.palcheck("generate random --length 99 --seed 2"))
        for spelling, symbols in [(r"-a-c\x00\n\\", b"-abc\0\n\\"), ("[a,b]", b"[a,b]"), ("{}", b"{}")]:
            self.assertEqual(set(self.palcheck(f"generate symbol-pairs --length 1K --symbols {spelling}")),
                             set(symbols))

    def test_letters_mixes_the_cases_and_keeps_the_text(self) -> None:
        texts = [self.palcheck(f"generate fibonacci --length 99 --alphabet letters --seed {seed}") for seed in range(9)]
        self.assertEqual({text.lower() for text in texts}, {self.palcheck("generate fibonacci --length 99")})
        self.assertEqual({frozenset(text) for text in texts}, {frozenset(b"ab"), frozenset(b"abAB")})

    def test_a_set_is_not_negated_and_says_so(self) -> None:
        done = self.call([PALCHECK, *"generate random --length 99 --symbols ^@#".split()])
        self.assertEqual(set(done.stdout), set(b"^@#"))
        self.assertIn(b"--exclude", done.stderr)
        text = self.palcheck("generate symbol-pairs --length 1K --symbols a-e --exclude bd")
        self.assertEqual(set(text), set(b"ace"))

    def test_short_collisions_fit_every_length(self) -> None:
        for options in ["", "--symbols x", "--symbols 0-9", "--alphabet dna"]:
            for length in [1, 13, 27, 55, 100, 200, 1000]:
                self.assertEqual(len(self.palcheck(f"generate hash-short --length {length} {options}")), length)

    def test_every_family_fits_every_length_and_set_of_symbols(self) -> None:
        for options, allowed in [("--alphabet bytes --symbols x", b"x"), ("--alphabet dna --symbols AC", b"AC"),
                                 ("--alphabet dna", bytes(range(256)).translate(None, b" \t\n\v\f\r"))]:
            for most in [0, 1, 2, 3, 7, 40, 300]:
                vectors = json.loads(self.palcheck(f"vectors {options} --cases 1M --max-length {most}"))["vectors"]
                for vector in vectors:
                    text = bytes.fromhex(vector["input_hex"])
                    self.assertEqual(len(text), int(vector["name"].split("/")[2]))
                    self.assertEqual(text.translate(None, allowed), b"")
                self.assertEqual(max(len(vector["input_hex"]) for vector in vectors), 2 * most)

    def test_vectors(self) -> None:
        output = self.palcheck("vectors")
        vectors = json.loads(output)["vectors"]
        left_out = {"two-writes", "hash-short"}
        self.assertEqual({vector["name"].split("/")[1] for vector in vectors}, set(self.families()) - left_out)
        self.assertEqual(len({vector["name"] for vector in vectors}), len(vectors))
        for vector in vectors:
            text = bytes.fromhex(vector["input_hex"])
            if len(text) <= 40:
                self.assertEqual((vector["start"], vector["length"]), by_definition(text, vector["alphabet"]), vector)
        for vector in vectors[::50]:
            alphabet, family, length, seed = vector["name"].split("/")
            text = self.palcheck(f"generate {family} --length {length} --seed {seed} --alphabet {alphabet}")
            self.assertEqual(text.hex(), vector["input_hex"])
        # The same under every compiler. If the cases change on purpose, the version rises with this digest.
        digest = hashlib.sha256(output).hexdigest()[:16]
        self.assertEqual((json.loads(output)["version"], digest), (1, "b349feb0e02ed024"))

    def test_junit(self) -> None:
        self.passes("--cases 100 --max-length 100 --junit good.xml", subject("leftmost"))
        good = ElementTree.parse(self.folder / "good.xml").getroot()[0]
        self.assertEqual((good.get("tests"), good.get("failures")), (str(len(good)), "0"))
        self.assertEqual(sum(int(case.findtext("system-out", "").split()[0]) for case in good), 100)

        self.fails("--junit bad.xml", script("cat >/dev/null; printf '<\"&]]>\\1\\377' | tee /dev/stderr # \1 é"))
        bad = ElementTree.parse(self.folder / "bad.xml").getroot()[0]
        (failure,) = bad.iter("failure")
        self.assertEqual((bad.get("failures"), failure.get("type")), ("1", "unreadable output"))
        self.assertIn(r'<"&]]>\x01\xff', failure.text or "")

        self.call([PALCHECK, "run", "--junit", "good.xml", "--", "./absent"], status=2)
        self.assertEqual(ElementTree.parse(self.folder / "good.xml").getroot()[0].get("errors"), "1")

    def test_save_keeps_every_failure(self) -> None:
        reports = [self.fails("--save new/folder", subject(program)) for program in ["odd-only", "skips-ahead"]]
        self.assertEqual([(self.folder / report.rows["saved"]).read_bytes() for report in reports], [b"aa", b"aaaa"])

    def test_the_repeat_command_carries_any_byte_and_argument(self) -> None:
        for text in [bytes(range(128)), bytes(range(128, 256)), b"-%s\\n\x017"]:
            report = self.fails("--replay -", [*script('cat > "$0"'), "it's $here"], text)
            (self.folder / "it's $here").unlink()
            self.call(script(report.rows["repeat"]))
            self.assertEqual((self.folder / "it's $here").read_bytes(), text)

    def test_wrong_usage_names_the_cause(self) -> None:
        for words, cause in [
            ("", "palcheck [OPTIONS]"), ("judge", "judge"), ("run", "no command"), ("run cat", "after --"),
            ("run -- ./absent", "cannot start ./absent"), ("run -- /", "cannot start /"),
            ("run --fast -- cat", "--fast"), ("run --symbols -- cat", "--symbols"),
            ("run --cases 0 -- cat", "--cases"), ("run --seed -1 -- cat", "--seed"),
            ("run --seed 18446744073709551616 -- cat", "--seed"), ("run --max-length 1T -- cat", "--max-length"),
            ("run --timeout 0 -- cat", "--timeout"), ("run --timeout nan -- cat", "--timeout"),
            ("run --guarantee additive -- cat", "--guarantee"), ("run --guarantee additive:-1 -- cat", "--guarantee"),
            ("run --guarantee multiplicative:0 -- cat", "--guarantee"), ("run --guarantee short:0 -- cat", "short"),
            ("run --alphabet rna -- cat", "--alphabet"), ("run --symbols z-a -- cat", "backwards"),
            ("run --symbols é -- cat", "one byte"), (r"run --symbols \x4 -- cat", "escapes"),
            (r"run --symbols \n --alphabet dna -- cat", "no symbol"), ("run --junit absent/a -- cat", "absent/a"),
            ("run --save /dev/null/a -- cat", "cannot save"), ("oracle absent", "absent"), ("oracle .", "directory"),
            ("run --answer place -- cat", "--answer"), ("run --min-length 2M -- cat", "--min-length"),
            ("run --exclude z-a -- cat", "--exclude"), ("run --symbols a --exclude a-c -- cat", "no symbol"),
            ("run --replay-lines - -- cat", "--batch"), ("vectors --alphabet letters", "not bytes or dna"),
            ("oracle /dev/zero", "limit"), ("generate run", "--length"), ("generate ran --length 1", "--list"),
        ]:
            with self.subTest(words):
                done = self.call([PALCHECK, *words.split()], status=2)
                self.assertEqual(done.stdout, b"")
                self.assertIn(cause, done.stderr.decode())

    def test_help_and_version(self) -> None:
        self.assertIn(b"Examples:", self.palcheck("--help"))
        self.assertIn(b"--guarantee", self.palcheck("run --help"))
        self.assertRegex(self.palcheck("--version"), rb"^palcheck \d+\.\d+\.\d+\n$")

    def test_a_closed_pipe_is_no_error_but_a_full_disk_is(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "wb") as closed, open("/dev/full", "wb") as full:
            for words, output, status in [(["generate", "run", "--length", "1M"], closed, 0), (["--help"], closed, 0),
                                          (["run", "--", *subject("odd-only")], closed, 1), (["--help"], full, 2)]:
                done = subprocess.run([PALCHECK, *words], stdout=output, stderr=subprocess.PIPE)
                self.assertEqual((done.returncode, bool(done.stderr)), (status, output is full))

    def test_the_manual_is_true(self) -> None:
        manual = MANUAL.read_text()
        program, adapter, repair = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[:3]
        options = "--batch --answer text --symbols a-z --max-length 2K"
        (self.folder / "adapter.py").write_text(adapter)
        (self.folder / "longest.py").write_text(program)
        command = [sys.executable, "-B", "adapter.py"]
        shown = Report(manual[manual.index("FAILED, "):].split("```")[0].encode())
        self.assertEqual(self.fails(options, command).text.splitlines()[:4], shown.text.splitlines()[:4])
        (self.folder / "longest.py").write_text(re.sub(r"        for left, right .*\n", repair, program))
        self.passes(options + " --cases 300", command)
        for family in self.families():
            self.assertIn(f"`{family}`", manual)


if __name__ == "__main__":
    unittest.main()
