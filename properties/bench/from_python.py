"""What a call from Python takes, over the same call from C++."""
import subprocess
from pathlib import Path

from in_memory import measured
from processes import SIZE, Processes
from release import unpack
from table import ratio_text, require, table

INSTALL = Path(__file__).resolve().parents[1] / "products/python/install"
# Each expression gives what its benchmark does: a length, or a number of rows.
CALLS = {
    "`longest`": ("longest/.*", "palstream.longest(text, 'dna').length"),
    "`Scanner`": ("scanner/.*", "(found := palstream.Scanner(alphabet='dna')).feed(text) or found.result().length"),
    "`palindromes`, `min_length=20`": ("maximal", "len(palstream.palindromes(text, 20, alphabet='dna'))"),
    "`repeats`, `mismatches=1`": ("repeats", "len(palstream.repeats(text, mismatches=1))"),
}
TIMER = """import palstream, sys, timeit
text = open(sys.argv[1]).read()
call = eval("lambda: " + sys.argv[2])
print(min(timeit.repeat(call, "import gc; gc.enable()", number=1, repeat=20)), call())
"""
READ_TIMER = """import palstream, sys, timeit
text = open(sys.argv[1]).read(150 * 10**5)
reads = [text[at:at + 150] for at in range(0, len(text), 150)] * 10
call = eval("lambda: sum(" + sys.argv[2] + " for read in reads)")
print(min(timeit.repeat(call, number=1, repeat=3)), call())
"""
READ_CALLS = {"`longest`": "palstream.longest(read, 'dna').length", "`repeats`": "len(palstream.repeats(read))"}
# Release 0.2.0, whose package was all in C++. It is what a small call's time is held to.
BASELINE = "d6d182b"


def timed(environment: Path, timer: str, file: Path, call: str) -> tuple[float, float]:
    seconds, found = map(float, subprocess.check_output([environment / "bin/python", "-c", timer, file, call]).split())
    return seconds, found


def small_calls(environment: Path, file: Path) -> str:
    source, released = environment.with_name("released-source"), environment.with_name("released")
    unpack(BASELINE, source)
    subprocess.run([INSTALL, released, source], check=True)
    rows = []
    for title, call in READ_CALLS.items():
        (before, expected), (seconds, found) = (timed(one, READ_TIMER, file, call) for one in (released, environment))
        require(found == expected, f"{title} finds what the release did")
        rows.append([title, f"{before:.2f} s", f"{seconds:.2f} s", ratio_text(seconds / before)])
    return table(["A million calls on reads of 150 bases", "Release 0.2.0", "Now", "Over that release"], rows)


def overhead(processes: Processes) -> str:
    environment, file = processes.scratch / "environment", processes.write("dna")
    subprocess.run([INSTALL, environment], check=True)
    rows = []
    for title, (subject, call) in CALLS.items():
        native, expected = min(measured(processes.programs, processes.data, f"^dna/{subject}$", 9).values())
        seconds, found = timed(environment, TIMER, file, call)
        require(found == expected, f"{title} finds the same from Python")
        rows.append([title, f"{native * SIZE / 1e6:.1f} ms", f"{seconds * 1e3:.1f} ms",
                     ratio_text(seconds * 1e9 / SIZE / native)])
    return table(["Call", "C++", "Python", "Over C++"], rows) + "\n" + small_calls(environment, file)
