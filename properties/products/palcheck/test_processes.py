"""Programs that misbehave are reported for what they do, and leave nothing running."""
import os
import shlex
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from harness import PALCHECK, PalcheckTest, Report, answering, script, subject

SETSID = shlex.join([sys.executable, "-c", "import os, sys; os.setsid(); os.execvp(sys.argv[1], sys.argv[1:])"])
# Starts one process in the command's group and one outside it, and lists them once both are running.
SPAWN = f"""sleep 600 & inside=$!
{SETSID} sh -c 'echo $$ > outside; exec sleep 600' &
until [ -s outside ]; do sleep 0.01; done
echo $$ $inside $(cat outside) > listing; mv listing pids
"""


class Processes(PalcheckTest):
    def test_each_failure_has_its_own_name(self) -> None:
        for text, kind, words in [
            ("cat >/dev/null; kill -SEGV $$", "crash", "signal 11"),
            ("cat >/dev/null; echo 0 1; echo sorry >&2; exit 3", "crash", "sorry"),
            ("yes", "endless output", "stopped after"),
            ("yes | tr -d '\\n'", "endless output", "stopped after"),
            ("echo 0 1", "input never read", "standard input"),
            ("exec <&-; echo 0 0", "input never read", "standard input"),
            ("true", "unreadable output", "never read its input"),
        ]:
            with self.subTest(text):
                report = self.fails("", script(text))
                self.assertEqual(report.kind, kind)
                self.assertIn(words, report.text)

    def test_a_time_out(self) -> None:
        for text in ["sleep 600", "exec >&- 2>&-; sleep 600", "trap '' TERM; yes >&2", "kill -STOP $$"]:
            with self.subTest(text):
                self.assertEqual(self.fails("--timeout 0.3", script(text)).kind, "time-out")

    def test_a_hang_is_shrunk(self) -> None:
        report = self.fails("--timeout 2 --cases 40 --max-length 200 --symbols ab", subject("hangs-on 12"))
        self.assertEqual((report.kind, report.symbols), ("time-out", 12), report.text)

    def test_unreadable_answers(self) -> None:
        for line in ["", "a", "-1", "0 1 1", "0,1", "1.0", "0\n1", "18446744073709551616", "{", '{"start": 0}',
                     '{"length": "1"}', '{"length": 1, "start": -1}', '{"length": 1e999}', "[0, 1]"]:
            with self.subTest(line):
                self.assertEqual(self.fails("--replay -", answering(line), b"a").kind, "unreadable output")

    def test_a_program_may_stop_reading_once_it_knows_the_answer(self) -> None:
        self.passes("--guarantee short:2 --replay -", script("head -c 2 >/dev/null; echo 0 2"), b"a" * 300000)

    def test_a_program_that_writes_before_it_reads_does_not_block(self) -> None:
        self.passes("--replay -", script("head -c 300000 /dev/zero >&2; wc -c"), b"a" * 300000)

    def test_shrinking_keeps_the_kind_of_failure(self) -> None:
        # It crashes on 20 symbols or more, and from then on answers nonsense on fewer.
        text = 'n=$(wc -c); [ $n -ge 20 ] && touch seen && exit 3; [ -e seen ] && echo what || echo $n'
        report = self.fails("--symbols a --cases 60 --max-length 100", script(text))
        self.assertEqual((report.kind, report.symbols), ("crash", 20))

    def test_a_failure_that_does_not_repeat_says_so(self) -> None:
        text = 'n=$(wc -c); [ -e seen ] && echo $n || touch seen'
        self.assertIn("passed when run again", self.fails("--symbols a", script(text)).text)

    def started(self, options: str, text: str, sign: str) -> subprocess.Popen[bytes]:
        """As a job of a terminal, once the script has made the file `sign`."""
        running = subprocess.Popen([PALCHECK, "run", *options.split(), "--", *script(text)], cwd=self.folder,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        while not (self.folder / sign).exists() and running.poll() is None:
            time.sleep(0.01)
        return running

    def test_an_interruption_says_how_far_it_got(self) -> None:
        text = "n=$(wc -c); [ $n = 5 ] && touch here && sleep 600; echo $n"
        with self.started("--symbols a --timeout 600", text, "here") as running:
            os.killpg(running.pid, signal.SIGINT)
            self.assertRegex(running.communicate()[1], rb"interrupted after \d+ cases of up to 4 symbols .*none failed")
        self.assertEqual(running.returncode, -signal.SIGINT)

    def test_an_interruption_of_shrinking_keeps_the_failure(self) -> None:
        text = "n=$(wc -c); [ -e seen ] && touch here && sleep 600; [ $n = 5 ] && touch seen && exit 3; echo $n"
        with self.started("--symbols a --timeout 600 --shrink-time 600", text, "here") as running:
            os.killpg(running.pid, signal.SIGINT)
            self.assertEqual(Report(running.communicate()[0]).symbols, 5)

    def test_the_time_in_which_palcheck_is_stopped_does_not_count(self) -> None:
        text = "touch here; until [ -e go ]; do sleep 0.01; done; wc -c"
        with self.started("--symbols a --cases 1 --min-length 300K --timeout 3", text, "here") as running:
            os.killpg(running.pid, signal.SIGSTOP)
            time.sleep(3.5)
            (self.folder / "go").touch()
            os.killpg(running.pid, signal.SIGCONT)
            self.assertIn(b"passed", running.communicate()[0])

    def test_without_a_terminal_progress_comes_in_lines(self) -> None:
        text = "[ -e slept ] || sleep 5.1; touch slept; wc -c"
        done = self.call([PALCHECK, *"run --symbols a --cases 3 --".split(), *script(text)])
        self.assertRegex(done.stderr, rb"^palcheck: case 2: [a-z-]+, \d+ symbols\n")

    def test_no_command_names_a_file_that_could_not_be_saved(self) -> None:
        done = self.call(["env", "TMPDIR=absent", PALCHECK, *"run --replay - -- false".split()], b"a" * 300, status=1)
        report = Report(done.stdout)
        self.assertEqual(report.rows.keys() & {"repeat", "recheck", "saved"}, set())
        self.assertIn("--save", report.text)

    def survivors(self) -> list[str]:
        return [pid for pid in (self.folder / "pids").read_text().split() if Path("/proc", pid).exists()]

    def test_nothing_outlives_a_case(self) -> None:
        self.passes("--cases 1", script(SPAWN + "wc -c"))
        self.assertEqual(self.survivors(), [])

    def test_nothing_outlives_a_signal_to_palcheck(self) -> None:
        for number, options in [(signal.SIGTERM, ""), (signal.SIGKILL, ""), (signal.SIGINT, "--batch")]:
            with self.subTest(number):
                self.setUp()
                with self.started(options + " --timeout 600", SPAWN + "wait", "pids") as running:
                    self.assertEqual(len(self.survivors()), 3)
                    running.send_signal(number)
                    running.communicate()
                self.assertEqual((running.returncode, self.survivors()), (-number, []))

    def test_a_child_that_palcheck_inherits_is_spared(self) -> None:
        text = 'sleep 600 >/dev/null 2>&1 & echo $! > pids; exec "$0" run --cases 1 -- sh -c "sleep 600 & wc -c"'
        self.call([*script(text), PALCHECK])
        (pid,) = self.survivors()
        self.assertNotIn("zombie", Path("/proc", pid, "status").read_text())
        self.call(script(f"kill {pid}"))


if __name__ == "__main__":
    unittest.main()
