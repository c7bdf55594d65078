#!/usr/bin/env python3
"""Runs every benchmark once, prints tables of ratios and draws two plots. Run it while nothing else runs."""
import argparse
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import from_python
import in_memory
import plots
import release
from folds import Folds
from masking import Masking
from processes import Processes
from recall import Recall
from repeats import Repeats
from scored import ByScore
from threads import Threads

DOCS = Path(__file__).resolve().parents[2] / "docs"


def say(stage: str) -> None:
    print(f"bench: {stage}", file=sys.stderr, flush=True)


def replace_block(page: Path, name: str, content: str) -> None:
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    page.write_text(pattern.sub(lambda match: match[1] + content + match[2], page.read_text()))


def palindromes(build: Path, data: Path, processes: Processes, update_docs: bool) -> dict[str, str]:
    programs = build / "bin"
    say("the library in memory")
    timings = in_memory.Timings(programs, data)
    blocks = {"speed": in_memory.speed(timings), "losses": in_memory.losses(timings)}
    say("single symbols")
    blocks["latency"] = in_memory.latency(timings, programs)
    say("whole processes")
    blocks["scale"] = processes.scale()
    blocks["rereading"] = processes.rereading()

    folder = DOCS if update_docs else build
    plots.memory_against_error(programs, folder / "memory-against-error.svg")
    plots.cost_against_length(processes.growth(), folder / "cost-against-length.svg")
    say(f"drew two plots in {folder}")
    return blocks


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--data", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", help="run one part",
                        choices=["palindromes", "saving", "release", "modes", "threads", "python", "repeats", "recall",
                                 "score", "dust", "folds"])
    parser.add_argument("--search", metavar="SECONDS", help="instead, look for a text on which Scanner does worse")
    parser.add_argument("--update-docs", action="store_true", help="write the tables and the plots into docs/")
    options = parser.parse_args()

    if options.search:
        sys.exit(subprocess.call([options.build / "bin/bench_search", options.search, str(random.getrandbits(31))]))

    blocks: dict[str, str] = {}
    with tempfile.TemporaryDirectory(dir=options.build) as scratch:
        processes = Processes(options.build / "bin", options.data, Path(scratch))
        if options.only in (None, "palindromes"):
            blocks |= palindromes(options.build, options.data, processes, options.update_docs)
        if options.only in (None, "saving"):
            say("saving a stream")
            blocks["saving"] = in_memory.saving(options.build / "bin")
        if options.only in (None, "release"):
            say(f"the library against release {release.RELEASE}")
            blocks["release"] = release.comparison(options.build / "bin", options.data, Path(scratch))
        if options.only in (None, "modes"):
            say("the modes of the command")
            blocks["modes"] = processes.modes()
        if options.only in (None, "threads"):
            say("threads")
            blocks |= Threads(processes).blocks()
        if options.only in (None, "python"):
            say("calls from Python")
            blocks["python"] = from_python.overhead(processes)
        if options.only in (None, "repeats"):
            say("inverted repeats, and their peers")
            blocks |= Repeats(processes).blocks()
        if options.only in (None, "recall"):
            say("what the search by identity finds and misses")
            blocks |= Recall(Repeats(processes)).blocks()
        if options.only in (None, "score"):
            say("the search by score, and einverted")
            blocks |= ByScore(Recall(Repeats(processes))).blocks()
        if options.only in (None, "dust"):
            say("the mask, and dustmasker")
            blocks |= Masking(Recall(Repeats(processes))).blocks()
        if options.only in (None, "folds"):
            say("the folds of long reads")
            blocks |= Folds(Repeats(processes)).blocks()
    for name, content in blocks.items():
        print(f"{name}:\n\n{content}")
        if options.update_docs:
            for page in ("performance.md", "repeats.md", "score.md"):
                replace_block(DOCS / page, name, content)


if __name__ == "__main__":
    main()
