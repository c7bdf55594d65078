#!/usr/bin/env python3
"""Runs every benchmark once, prints one table of ratios and draws two plots. Run it while nothing else runs."""
import argparse
import re
import shutil
import sys
import tempfile
from pathlib import Path

import in_memory
import plots
from processes import Processes
from table import markdown

DOCS = Path(__file__).resolve().parents[2] / "docs"


def say(stage: str) -> None:
    print(f"bench: {stage}", file=sys.stderr, flush=True)


def replace_block(page: Path, name: str, content: str) -> None:
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    page.write_text(pattern.sub(lambda match: match[1] + content + match[2], page.read_text()))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--data", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--update-docs", action="store_true", help="copy the tables and the plots into docs/")
    options = parser.parse_args()
    programs = options.build / "bin"

    say("the library in memory")
    timings = in_memory.Timings(programs, options.data)
    rows = in_memory.throughput_rows(timings)
    say("single symbols")
    rows += in_memory.latency_rows(programs)
    say("whole processes")
    with tempfile.TemporaryDirectory(dir=options.build) as scratch:
        processes = Processes(programs, options.data, Path(scratch))
        rows += processes.raw_rows("random over four letters", "four-letters", 15)
        rows += processes.raw_rows("random DNA", "dna", 9)
        rows += processes.raw_rows("`Scanner`'s worst input", timings.worst("scanner"), 0.5)
        rows += [*processes.fasta_rows(), processes.emboss_row(), *processes.scaling_rows()]
        rows.append(processes.planted_row("A pipe of 10⁹ symbols", 10**9, 123_456_789, 10**8))
        rows.append(processes.planted_row("A pipe of 5 × 10⁹ symbols", 5 * 10**9, 4_500_000_001, 50_001))
        growth = processes.growth()

    drawings = [options.build / "memory-against-error.svg", options.build / "cost-against-length.svg"]
    plots.memory_against_error(programs, drawings[0])
    plots.cost_against_length(growth, drawings[1])
    print(markdown(rows), "Slower than Manacher:\n", in_memory.losses(timings), sep="\n")
    say(f"drew {drawings[0]} and {drawings[1]}")
    if options.update_docs:
        replace_block(DOCS / "performance.md", "results", markdown(rows))
        replace_block(DOCS / "performance.md", "losses", in_memory.losses(timings))
        for drawing in drawings:
            shutil.copy(drawing, DOCS)


if __name__ == "__main__":
    main()
