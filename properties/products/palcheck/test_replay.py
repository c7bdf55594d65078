"""The failures that --save kept are replayed as a suite."""
import unittest
from xml.etree import ElementTree

from harness import PALCHECK, PalcheckTest, Report, answering, batch, script, subject

SAVE = "--save kept --max-length 300 --cases 4000 "


class Replay(PalcheckTest):
    def replay(self, options: str, command: list[str], summary: str) -> list[Report]:
        """The reports of a replay, which must end in this summary and agree with its JUnit report."""
        done = self.call([PALCHECK, *f"run --replay kept --junit all.xml {options} --".split(), *command],
                         status=int(summary.startswith("failed")))
        *lines, last = done.stdout.splitlines(keepends=True)
        self.assertEqual(last.decode(), f"{summary} saved inputs\n")
        suite = ElementTree.parse(self.folder / "all.xml").getroot()[0]
        failures = [failure.text or "" for failure in suite.iter("failure")]
        self.assertEqual(("\n".join(failures), len(suite)), (b"".join(lines).decode(), int(summary.split()[-1])))
        return [Report(text.encode()) for text in failures]

    def refuses(self, options: str, cause: str) -> None:
        done = self.call([PALCHECK, "run", *options.split(), "--", *subject("leftmost")], status=2)
        self.assertEqual(done.stdout, b"")
        self.assertRegex(done.stderr.decode(), cause)

    def keep(self, files: dict[str, bytes]) -> None:
        (self.folder / "kept").mkdir(exist_ok=True)
        for name, content in files.items():
            (self.folder / "kept" / name).write_bytes(content)

    def test_the_failures_of_several_runs_are_all_replayed(self) -> None:
        saved = [self.fails(SAVE + "--batch", batch(program)).rows["saved"]
                 for program in ["odd-only", "skips-ahead", "aborts-if-empty"]]
        reports = self.replay("", batch("odd-only"), "failed: 2 of 3")
        self.assertEqual([report.rows["saved"] for report in reports], sorted(saved[:2]))
        self.replay("", batch("leftmost"), "passed: 3 of 3")

    def test_each_failure_is_judged_under_its_own_options(self) -> None:
        for options, faulty, right in [
            ("--batch --alphabet dna", batch("dna-no-u"), batch("dna")),
            ("--batch --alphabet letters --symbols a-zA-Z --exclude b", batch("leftmost"), batch("folds-case")),
            ("--batch --guarantee short:4", batch("leftmost"), batch("capped 5")),
            ("--batch --answer text", batch("text odd-only"), batch("text leftmost")),
            ("--batch", batch("poisoned-by-z 3"), batch("leftmost")),
            ("", subject("short-read"), subject("leftmost")),
            ("--batch --timeout 2 --shrink-time 0", batch("hangs-on 2"), batch("leftmost")),
        ]:
            with self.subTest(options, faulty=faulty):
                for path in self.folder.glob("kept/*"):
                    path.unlink()
                first = self.fails(SAVE + options, faulty)
                (again,) = self.replay("", faulty, "failed: 1 of 1")
                self.assertEqual(again.text, first.text.split("  found by:")[0])
                self.replay("", right, "passed: 1 of 1")

    def test_one_input_can_have_two_sets_of_options_and_those_given_win(self) -> None:
        for guarantee in ["exact", "additive:1"]:
            self.fails(f"--save kept --replay - --guarantee {guarantee}", subject("capped 1"), b"aaa")
        self.replay("", subject("capped 1"), "failed: 2 of 2")
        self.replay("", answering("2"), "failed: 1 of 2")
        self.replay("--guarantee additive:2", subject("capped 1"), "passed: 2 of 2")

    def test_files_without_options_are_inputs_or_lines(self) -> None:
        self.keep({"palcheck-run-<&\"abc": b"aa", "palcheck-run-lines1": b"7a\n616161\n",
                   "palcheck-run-either": b"\n\n", "palcheck-report.xml": b"bb", "README": b"cc"})
        self.replay("--batch", batch("leftmost"), "passed: 3 of 3")
        (report,) = self.replay("--batch", batch("poisoned-by-z 3"), "failed: 1 of 3")
        self.assertEqual(report.rows["after"], '"z" (1 symbol)')
        reports = self.replay("--batch", batch("odd-only"), "failed: 2 of 3")
        self.assertEqual([report.rows["input"] for report in reports], ['"aa" (2 symbols)', r'"\n\n" (2 symbols)'])
        self.replay("--batch --symbols a-z", batch("stops-at 10"), "passed: 3 of 3")
        self.assertIn(b"no saved options",
                      self.call([PALCHECK, *"run --replay kept --".split(), *subject("leftmost")]).stderr)

    def test_a_replay_does_not_add_to_its_own_folder(self) -> None:
        source = self.fails("--save kept --replay -", subject("odd-only"), b"xabbay").rows["saved"]
        before = set(self.folder.glob("kept/*"))
        self.replay("--save ./kept/", subject("odd-only"), "failed: 1 of 1")
        self.assertEqual(set(self.folder.glob("kept/*")), before)
        (report,) = self.replay("--save shrunk --shrink-time 600", subject("odd-only"), "failed: 1 of 1")
        self.assertEqual((report.symbols, report.rows["found in"]), (2, source))
        self.call(script(report.rows["recheck"]), status=1)
        self.assertEqual(self.fails("--replay shrunk", subject("odd-only")).symbols, 2)

    def test_what_cannot_be_replayed_is_an_error(self) -> None:
        self.refuses("--replay kept", "cannot read kept")
        self.keep({"README": b""})
        self.refuses("--replay kept", "kept holds no failure")
        options = self.folder / (self.fails(SAVE, subject("short-read")).rows["saved"] + ".json")
        self.refuses("--replay kept --batch", "only without --batch")
        whole = options.read_text()
        for old, new, cause in [("{", "", "not as --save writes"), ('"version": 1', '"version": 2', "only version 1"),
                                ('"bytes"', '"rna"', "--alphabet"), ("--answer", "--anser", "no option"),
                                ('"lines": false', '"lines": true', "only with --batch")]:
            options.write_text(whole.replace(old, new))
            self.refuses("--replay kept", f"{options.name}.*{cause}")


if __name__ == "__main__":
    unittest.main()
