"""The library against Manacher within one process, and the latency of single symbols."""
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from table import Row, at_least, at_most, ratio_text

KERNELS = {"avx512": "AVX-512", "avx2": "AVX2", "portable": "portable"}


class Timings:
    """Nanoseconds a symbol: the best of three runs, or one run for each of the many hard inputs."""

    def __init__(self, programs: Path, data: Path) -> None:
        def run_matching(pattern: str, repetitions: int) -> Any:
            return json.loads(subprocess.check_output(
                [programs / "bench_throughput", "--benchmark_format=json", "--benchmark_min_time=0.02",
                 f"--benchmark_filter={pattern}", f"--benchmark_repetitions={repetitions}"],
                env={**os.environ, "PALSTREAM_BENCH_DATA": str(data)}))["benchmarks"]

        self.time: dict[str, float] = {}
        lengths: dict[str, float] = {}
        for run in run_matching("-^hard:", 3) + run_matching("^hard:", 1):
            if run["run_type"] == "iteration":
                name, time = run["name"], run["real_time"] * 1e6 / run["symbols"]
                self.time[name] = min(time, self.time.get(name, time))
                lengths[name] = run["length"]
        check_lengths(lengths)
        self.kernels = [kernel for kernel in KERNELS if f"dna/scanner/{kernel}" in self.time]
        self.hard = sorted({name.split("/")[0] for name in self.time if name.startswith("hard:")})

    def ratio(self, workload: str, subject: str, kernel: str = "") -> float:
        return self.time[baseline(workload, subject)] / self.time[f"{workload}/{subject}/{kernel or self.kernels[0]}"]

    def worst(self, subject: str, kernel: str = "") -> str:
        return min(self.hard, key=lambda workload: self.ratio(workload, subject, kernel))


def baseline(workload: str, subject: str) -> str:
    return f"{workload}/reads-manacher" if subject.startswith("reads") else f"{workload}/manacher"


def check_lengths(lengths: dict[str, float]) -> None:
    for name, length in lengths.items():
        workload, subject = name.split("/")[:2]
        exact = lengths[baseline(workload, subject)]
        least = exact / 1.05 if subject in ("scanner", "push") and exact >= 65536 else exact
        if subject != "memchr" and not least <= length <= exact:
            raise SystemExit(f"{name} found length {length:.0f}, and Manacher {exact:.0f}")


def speed_row(timings: Timings, work: str, workload: str, subject: str, target: float) -> Row:
    """An empty workload stands for the hard input that is worst for each kernel."""
    best = timings.kernels[0]
    chosen = workload or timings.worst(subject)
    others = ", ".join(
        f"{KERNELS[kernel]} {ratio_text(timings.ratio(workload or timings.worst(subject, kernel), subject, kernel))}"
        for kernel in timings.kernels[1:])
    ours, manacher = timings.time[f"{chosen}/{subject}/{best}"], timings.time[baseline(chosen, subject)]
    detail = f"{ours:.2f} against {manacher:.1f} ns" + (f"; {others}" if others else "")
    return at_least(work if workload else f"{work} (`{chosen[5:]}`)", timings.ratio(chosen, subject), target, detail)


def throughput_rows(timings: Timings) -> list[Row]:
    rows = [speed_row(timings, *line) for line in [
        ("`Scanner`, random over four letters", "four-letters", "scanner", 20),
        ("`Scanner`, random DNA", "dna", "scanner", 12),
        ("`Scanner`, *E. coli*", "ecoli", "scanner", 12),
        ("`Scanner`, English", "english", "scanner", 10),
        ("`Scanner`, random bytes", "bytes", "scanner", 10),
        ("`longest`, random over four letters", "four-letters", "longest", 40),
        ("`Scanner`, worst input", "", "scanner", 0.5),
        ("`longest`, worst input", "", "longest", 0.5),
        ("`Scanner`, reads of 150 bases", "dna", "reads-scanner", 5),
        ("`Scanner`, reads of 150 letters", "four-letters", "reads-scanner", 5),
    ]]
    limit = timings.time["four-letters/memchr"]
    rows.append(Row("The limit: `memchr`, over four letters",
                    f"{ratio_text(timings.time['four-letters/manacher'] / limit)} ({limit:.3f} ns)"))
    for work, workload in [("random over four letters", "four-letters"), ("random DNA", "dna"),
                           ("aⁿb", "hard:run-then-other")]:
        push, manacher = timings.time[f"{workload}/push"], timings.time[f"{workload}/manacher"]
        rows.append(at_most(f"`push`, mean time over Manacher's, {work}", push / manacher, 2.5,
                            f"{push:.1f} against {manacher:.1f} ns"))
    return rows


def losses(timings: Timings) -> str:
    """A table of the hard inputs on which the best kernel is slower than Manacher."""
    lost = [(timings.ratio(workload, "scanner"), timings.ratio(workload, "longest"), workload[5:])
            for workload in timings.hard]
    lines = [f"| `{name}` | {ratio_text(scanner)} | {ratio_text(longest)} |"
             for scanner, longest, name in sorted(lost) if min(scanner, longest) < 1]
    header = f"| Input ({len(lines)} of {len(lost)}) | `Scanner` | `longest` |"
    return "\n".join([header, "|---|---|---|", *lines]) + "\n"


def latency_rows(programs: Path) -> list[Row]:
    def measure(subject: str, symbols: int) -> list[int]:
        output = subprocess.check_output([programs / "bench_latency", subject, str(symbols)])
        return [int(word) for word in output.split()]

    def percentiles(subject: str, symbols: int) -> str:
        return "{} / {} ns".format(*measure(subject, symbols))

    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    rows = [Row("Reading the clock, which the next two rows include: p50 / p99.99", percentiles("clock", 10**6))]
    for symbols, name in [(10**6, "10⁶"), (10**9, "10⁹")]:
        # Manacher takes nine bytes a symbol.
        worst = f"{measure('manacher', symbols)[0] / 1e6:,.1f} ms" if memory > 18 * symbols else "too large to run"
        rows.append(Row(f"`push` at n = {name}: p50 / p99.99",
                        f"random {percentiles('four-letters', symbols)}; aⁿb {percentiles('run', symbols)}. "
                        f"Manacher's worst symbol on aⁿb: {worst}"))
    return rows
