"""Under --batch, each failure is put down to the right case."""
import sys
import unittest
from xml.etree import ElementTree

from harness import PALCHECK, PalcheckTest, Report, batch, script

RUNS = "--batch --symbols a --max-length 40 --cases 200"


def on_runs(step: str = "", before: str = "") -> list[str]:
    """Right on runs of one symbol. `before` and `step` run on each side of an answer, where n is the length."""
    return script(f"echo >> starts; while read -r line; do n=$((${{#line}} / 2)); {before or ':'}; echo $n; "
                  f"{step or ':'}; done")


class Batch(PalcheckTest):
    def repeats(self, report: Report) -> None:
        again = self.call(script(report.rows["recheck"]), status=1).stdout.decode()
        self.assertEqual(again.splitlines()[0], report.text.splitlines()[0])

    def test_the_command_starts_once_and_sees_its_input_end(self) -> None:
        self.assertIn("200 cases", self.passes(RUNS, [*script('"$@"; touch ended'), "sh", *on_runs()]))
        self.assertEqual((self.folder / "starts").read_text(), "\n")
        self.assertTrue((self.folder / "ended").exists())

    def test_the_palindrome_comes_in_hexadecimal(self) -> None:
        self.passes("--batch --answer text --cases 500 --max-length 300K", batch("text rightmost"))
        self.passes("--batch --answer text --cases 500 --max-length 1K --alphabet dna", batch("text dna"))
        self.assertEqual(self.fails("--batch --answer text", batch("text odd-only")).kind, "too short")
        self.assertEqual(self.fails("--batch --answer text", batch("leftmost")).kind, "unreadable output")
        self.assertIn("--answer text", self.fails("--batch", script("while read -r _; do echo a; done")).rows["hint"])

    def test_an_answer_given_as_text_is_shown_as_text(self) -> None:
        for line, shown in [("61", '"a"'), ("3C26221bff0a", r'"<&\"\x1b\xff\n"'), ("", '""'),
                            ("616", '"616" (as printed)')]:
            with self.subTest(line):
                report = self.fails("--batch --answer text --replay - --junit report.xml",
                                    script(f"while read -r _; do echo {line}; done"), b"aa")
                self.assertEqual(report.rows["got"], shown)
                self.assertEqual(ElementTree.parse(self.folder / "report.xml").findtext(".//failure"), report.text)
        self.assertEqual(self.fails("--batch --answer text", script("read -r _")).rows["got"], "nothing")
        self.assertEqual(self.fails("--batch --replay -", on_runs(before="n=61"), b"aa").rows["got"], '"61"')

    def test_a_fault_during_or_after_a_case_is_that_cases(self) -> None:
        for command, kind, words in [
            (on_runs(before="[ $n = 7 ] && kill -SEGV $$"), "crash", "signal 11"),
            (on_runs(before="[ $n = 7 ] && exit 0"), "crash", "exit status 0"),
            (on_runs(before="[ $n = 7 ] && sleep 600"), "time-out", "had not answered"),
            (on_runs("[ $n = 7 ] && exit 3"), "crash", "after its answer"),
            (on_runs("[ $n = 7 ] && sleep 0.05 && exit 3"), "crash", "after its answer"),
            (on_runs("[ $n = 7 ] && sleep 0.05 && echo done"), "unreadable output", "more than one line"),
        ]:
            with self.subTest(command):
                report = self.fails(RUNS + " --timeout 2", command)
                self.assertEqual((report.kind, report.symbols, "after" in report.rows), (kind, 7, False), report.text)
                self.assertIn(words, report.text)
                self.assertNotIn("passed when run again", report.text)
                self.repeats(report)

    def test_stale_state_is_reported_with_the_case_that_it_needs(self) -> None:
        for program, after, symbols in [("keeps-best", '"a" (1 symbol)', 0),
                                        ("poisoned-by-z 30", '"z" (1 symbol)', 30)]:
            with self.subTest(program):
                report = self.fails("--batch --max-length 100", batch(program))
                self.assertEqual((report.rows["after"], report.symbols), (after, symbols), report.text)
                self.assertIn("earlier case", report.rows["note"])
                answers = self.call(script(report.rows["repeat"])).stdout.decode().splitlines()
                self.assertEqual((len(answers), f'"{answers[1]}"'), (2, report.rows["got"]))
                self.repeats(report)

    def test_a_fault_that_needs_many_cases_is_saved_with_them(self) -> None:
        report = self.fails(RUNS + " --shrink-time 0", on_runs(before="[ $((k += 1)) = 100 ] && exit 3"))
        self.assertEqual(len((self.folder / report.rows["saved"]).read_text().splitlines()), 100)
        self.repeats(report)

    def test_a_long_input_is_repeated_from_its_file(self) -> None:
        report = self.fails("--batch --replay -", batch("byte-length"), b"\n" * 300)
        self.assertEqual(self.call(script(report.rows["repeat"])).stdout, b"0 44\n")

    def test_a_program_that_is_not_made_for_it_gets_a_hint(self) -> None:
        for command, words in [([sys.executable, "-E", "-c", "import sys\nfor _ in sys.stdin: print(1)"], "flush"),
                               (script("cat >/dev/null; echo 1"), "one line at a time"),
                               (script("while read -r _; do printf 1; done"), "line end"),
                               (script("read -r line; echo $((${#line} / 2))"), "line after line")]:
            with self.subTest(command):
                self.assertIn(words, self.fails(RUNS + " --timeout 2 --shrink-time 0", command).rows["hint"])

    def test_an_answer_that_is_only_late_is_not_called_held_back(self) -> None:
        report = self.fails(RUNS + " --timeout 1 --shrink-time 0", on_runs(before="sleep 1.5"))
        self.assertEqual(report.kind, "time-out")
        self.assertNotIn("flush", report.text)

    def test_lines_to_replay_must_be_hexadecimal(self) -> None:
        self.passes("--batch --replay-lines -", batch("leftmost"), b"6161\r\n\n62")
        done = self.call([PALCHECK, *"run --batch --replay-lines - -- cat".split()], b"61\n616\n", status=2)
        self.assertIn(b"line 2", done.stderr)


if __name__ == "__main__":
    unittest.main()
