"""palcheck run catches programs with realistic faults, and passes correct ones."""
import re
import unittest
from xml.etree import ElementTree

from harness import PALCHECK, PalcheckTest, Report, batch, script, subject

# A choice of cases from the default run, so that whatever it catches, the default run catches too.
SAMPLE = "--batch --cases 450 --shrink-time 0"

# The program, the kind of failure, and the length of the shortest input that shows it.
SHORT_FAULTS = [
    ("odd-only", "too short", 2),
    ("aborts-if-empty", "crash", 0),
    ("from-one", "not a palindrome", 0),
    ("skips-last", "too short", 2),
    ("end-markers", "not a palindrome", 1),
    ("stops-at 0", "too short", 1),
    ("stops-at 255", "too short", 1),
    ("trims", "too short", 1),
    ("folds-case", "not a palindrome", 2),
    ("seven-bits", "not a palindrome", 2),
    ("skips-ahead", "too short", 4),
    ("shared-with-reverse", "not a palindrome", 6),
    ("short-read", "too short", 2),
    ("dna-upper-case", "too short", 2),
    ("dna-no-u", "too short", 2),
    ("dna-pairs-n", "not a palindrome", 1),
    ("dna-iupac", "not a palindrome", 2),
]


class Faults(PalcheckTest):
    def test_the_default_run_reports_a_shortest_input_and_commands_that_repeat_it(self) -> None:
        # Only the fault in reading needs a process for each case.
        apart = [(fault, "", subject) for fault in SHORT_FAULTS
                 if fault[0] in ("odd-only", "aborts-if-empty", "stops-at 0", "short-read")]
        together = [(fault, "--batch", batch) for fault in SHORT_FAULTS if fault[0] != "short-read"]
        for (program, kind, symbols), option, command in apart + together:
            with self.subTest(f"{program} {option}"):
                report = self.fails(option + (" --alphabet dna" if program.startswith("dna") else ""), command(program))
                self.assertEqual((report.kind, report.symbols), (kind, symbols), report.text)
                answer = self.call(script(report.rows["repeat"]), status=None).stdout.decode().strip()
                self.assertEqual(f'"{answer}"' if answer else "nothing", report.rows["got"])
                again = self.call(script(report.rows["recheck"]), status=1).stdout.decode()
                self.assertEqual(again.splitlines()[0], report.text.splitlines()[0])

    def test_faults_that_need_a_long_input(self) -> None:
        for program in ["byte-length", "short-start", "fixed-buffer 1000000", "chunks 65536 4096"]:
            with self.subTest(program):
                report = self.fails(SAMPLE, batch(program))
                self.call(script(report.rows["recheck"]), status=1)
                self.fails("--replay -", subject(program), self.call(script(report.rows["found by"])).stdout)

    def test_quadratic_time(self) -> None:
        report = self.fails(SAMPLE + " --timeout 1", batch("quadratic"))
        self.assertEqual(report.kind, "time-out")
        self.assertRegex(report.rows["hint"], "quadratic time is the likely cause.*--max-length")

    def test_only_a_long_run_or_period_is_put_down_to_quadratic_time(self) -> None:
        never_answers = script("cat >/dev/null; sleep 600")
        periodic = ["run", "run-then-other", "alternation", "periodic", "periodic-fault", "broken-runs", "split-runs"]
        cases = [(f"{family} --length 5000 --alphabet {alphabet}", True)
                 for family in periodic for alphabet in ["bytes", "dna"]]
        for case, is_blamed in [*cases, ("random --length 5000 --symbols ab", False), ("run --length 12", False)]:
            with self.subTest(case):
                report = self.fails("--replay - --timeout 0.05", never_answers, self.palcheck("generate " + case))
                self.assertEqual((report.kind, "quadratic" in report.text), ("time-out", is_blamed))
        report = self.fails("--replay - --timeout 0.05 --min-length 241 --shrink-time 600", never_answers,
                            self.palcheck("generate random --length 241 --symbols ab"))
        self.assertRegex(report.rows["input"], '^"a{40}" ... "a{40}"')
        self.assertNotIn("quadratic", report.text)

    def test_weak_hashes_under_each_search(self) -> None:
        for hashes, case in [(["131 0", "1000003 4294967296"], "hash-overflow --length 16K --seed 2"),
                             (["4711 10007"], "hash-small-prime --length 160K --seed 0"),
                             (["31 1000000007", "257 998244353"], "hash-constants --length 64K")]:
            text = self.palcheck("generate " + case)
            for search in ["growing", "halving", "doubling"]:
                for constants in hashes:
                    with self.subTest(f"{search} {constants}"):
                        report = self.fails("--replay -", subject(f"hash-{search} {constants}"), text)
                        self.assertEqual(report.kind, "not a palindrome")
        for program in ["hash-doubling 131 0", "hash-growing 131 1000000009"]:
            with self.subTest(program):
                self.assertEqual(self.fails(SAMPLE, batch(program)).kind, "not a palindrome")

    def test_usual_hashes_fail_on_short_cases(self) -> None:
        for options, searches in [("--symbols a-z --max-length 2K", ["growing", "halving", "doubling"]),
                                  ("--symbols 01 --max-length 1K", ["doubling"]),
                                  ("--symbols 0-9 --max-length 150", ["growing"]),
                                  ("--symbols a-z --max-length 56", ["growing"]),
                                  ("--symbols a-z --max-length 28", ["growing"])]:
            for search in searches:
                for constants in ["131 1000000007", "257 998244353"]:
                    with self.subTest(f"{options} {search} {constants}"):
                        report = self.fails(f"--batch --answer text --cases 4000 --shrink-time 0 {options}",
                                            batch(f"text hash-{search} {constants}"))
                        self.assertEqual(report.kind, "not a palindrome")
                        self.assertIn("hashes collide", report.rows["hint"])

    def test_a_report_explains_its_own_input_or_says_nothing(self) -> None:
        report = self.fails("--batch", batch("stops-at 35"))
        self.assertEqual(report.rows["note"], 'it passes with an ordinary symbol in place of "#"')
        self.assertEqual(self.fails("--batch", batch("odd-only")).rows.keys(),
                         {"input", "expected", "got", "repeat", "recheck", "found by"})

    def test_stated_limits_are_kept(self) -> None:
        sample = "--batch --cases 3000 --max-length 300"
        self.assertIn("--min-length 1", self.fails(sample, batch("two-faults")).rows["hint"])
        self.assertEqual(self.fails(sample + " --min-length 1", batch("two-faults")).rows["input"], '"##" (2 symbols)')
        self.assertEqual(self.fails(sample + " --min-length 40", batch("two-faults")).symbols, 40)
        self.passes(sample + " --min-length 1 --exclude #", batch("two-faults"))
        self.passes("--cases 50 --symbols a --min-length 9 --max-length 9", script("cat >/dev/null; echo 9"))

    def test_keep_going_reports_each_input_once_and_names_every_family(self) -> None:
        options = "--batch --keep-going --max-length 300 --cases 4000 --junit all.xml --save kept"
        output = self.call([PALCHECK, "run", *options.split(), "--", *batch("two-faults")], status=1).stdout
        reports = [Report(text) for text in output.split(b"\n\n")]
        self.assertEqual([report.rows["input"] for report in reports], ['"" (0 symbols)', '"##" (2 symbols)'])
        self.assertEqual(sorted(path.read_bytes() for path in self.folder.glob("kept/*-??????")), [b"", b"##"])
        (others,) = re.findall(r'^"##" from \S+ was also found by (.*)$', output.decode(), re.MULTILINE)
        families = [report.rows["found by"].split()[2] for report in reports] + others.split(", ")
        self.assertRegex(output.splitlines()[-1].decode(), f"^failed: {len(families)} of ")
        failed = ElementTree.parse(self.folder / "all.xml").findall(".//failure/..")
        self.assertEqual([case.get("name") for case in failed], sorted(families))
        self.assertEqual({Report(case.findtext("failure", "").encode()).rows["saved"] for case in failed},
                         {report.rows["saved"] for report in reports})

    def test_a_long_failure_shrinks_to_its_cause(self) -> None:
        for program, case, symbols in [("seven-bits", "symbol-pairs --length 300K", 2),
                                       ("stops-at 200", r"whole --length 9000 --symbols \xc8-\xcf", 1),
                                       ("odd-only", "planted --length 5000 --seed 2", 2),
                                       ("skips-ahead", "run --length 5000", 4),
                                       ("shared-with-reverse", "reversed-copy --length 500 --seed 3", 10)]:
            with self.subTest(program):
                report = self.fails("--replay - --shrink-time 600", subject(program), self.palcheck("generate " + case))
                self.assertLessEqual(report.symbols, symbols, report.text)

    def test_correct_programs_pass_however_they_break_ties(self) -> None:
        self.passes("--batch --cases 4000 --max-length 16K", batch("rightmost"))
        self.passes("--batch --cases 300 --max-length 32K", batch("length-alone"))
        self.passes("--batch --cases 4000 --max-length 32K --alphabet dna", batch("dna"))
        self.passes("--cases 300 --max-length 32K", subject("leftmost"))

    def test_letters_catches_each_wrong_rule_of_case(self) -> None:
        for program, kind, shrunk in [("leftmost", "too short", '"aA"'), ("folds-all-but 113", "too short", '"qQ"'),
                                      ("folds-bit", "not a palindrome", '"[@`]{2}"'), ("odd-only", "too short", '"aa"'),
                                      ("folds-up-to 20", "too short", '".{21}"')]:
            with self.subTest(program):
                report = self.fails("--batch --alphabet letters --max-length 300 --cases 4000", batch(program))
                self.assertEqual(report.kind, kind)
                self.assertRegex(report.rows["input"], shrunk)
                self.call(script(report.rows["recheck"]), status=1)
                self.fails("--alphabet letters --replay -", subject(program),
                           self.call(script(report.rows["found by"])).stdout)

    def test_letters_passes_a_right_program_and_keeps_to_its_symbols(self) -> None:
        options = "--batch --alphabet letters --max-length 4K --cases 4000"
        self.assertIn("letters", self.passes(options + " --junit letters.xml", batch("folds-case")))
        self.assertIn('classname="palcheck.letters"', (self.folder / "letters.xml").read_text())
        self.passes(options + " --answer text", batch("text folds-case"))
        self.passes(options + " --exclude Q", batch("folds-all-but 113"))
        done = self.call([PALCHECK, "run", *options.split(), "--symbols", "a-z", "--", *batch("leftmost")])
        self.assertIn(b"no letter in both cases", done.stderr)

    def test_a_program_gets_only_the_symbols_that_it_takes(self) -> None:
        self.assertIn("--symbols", self.fails("--batch", batch("trims")).rows["hint"])
        self.passes("--cases 200 --max-length 4K --symbols a-z", subject("folds-case"))
        self.passes("--cases 200 --max-length 4K --symbols ACGTN --alphabet dna", subject("dna-upper-case"))
        self.assertEqual(self.fails("--symbols 01", subject("skips-ahead")).rows["input"], '"0000" (4 symbols)')
        self.assertEqual(self.fails("--symbols acgu --alphabet dna", subject("dna-no-u")).symbols, 2)


if __name__ == "__main__":
    unittest.main()
