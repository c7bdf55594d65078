"""The library against Manacher within one process, and the latency of single symbols."""
import json
import os
import subprocess
from pathlib import Path

from table import ratio_text, table

KERNELS = {"avx512": "AVX-512", "avx2": "AVX2", "portable": "portable"}


def measured(programs: Path, data: Path, pattern: str, repetitions: int,
             symbols: int = 64 << 20) -> dict[str, tuple[float, float]]:
    """For each benchmark that matches, the least nanoseconds a symbol, and the length that it found."""
    runs = json.loads(subprocess.check_output(
        [programs / "bench_throughput", "--benchmark_format=json",
         f"--benchmark_min_time={0.02 * symbols / (64 << 20)}",
         f"--benchmark_filter={pattern}", f"--benchmark_repetitions={repetitions}"],
        env={**os.environ, "PALSTREAM_BENCH_DATA": str(data), "PALSTREAM_BENCH_SYMBOLS": str(symbols)}))["benchmarks"]
    timed = [(run["real_time"] * 1e6 / run["symbols"], run["length"], run["name"])
             for run in runs if run["run_type"] == "iteration"]
    return {name: (time, length) for time, length, name in sorted(timed, reverse=True)}


class Timings:
    """Nanoseconds a symbol: the best of five passes. Of the many hard inputs, only the worst get more than one."""

    def __init__(self, programs: Path, data: Path) -> None:
        self.time: dict[str, float] = {}

        def measure(pattern: str) -> None:
            found = measured(programs, data, pattern, 1)
            check_lengths({name: length for name, (_, length) in found.items()})
            for name, (time, _) in found.items():
                self.time[name] = min(time, self.time.get(name, time))

        measure(".")
        self.kernels = [kernel for kernel in KERNELS if f"dna/scanner/{kernel}" in self.time]
        self.hard = sorted({name.split("/")[0] for name in self.time if name.startswith("hard:")})
        # Passes that lie apart in time are not all slowed by the same neighbour.
        for _ in range(4):
            worst = sorted(self.hard, key=lambda workload: self.ratio(workload, "scanner"))[:8]
            measure(f"^([^h]|({'|'.join(['hard:run-then-other', *worst])})/)")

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
        if subject not in ("memchr", "maximal", "repeats") and not least <= length <= exact:
            raise SystemExit(f"{name} found length {length:.0f}, and Manacher {exact:.0f}")


def speed(timings: Timings) -> str:
    def row(title: str, workload: str, subject: str = "scanner") -> list[str]:
        return [title, f"{timings.time[baseline(workload, subject)]:.1f} ns",
                *(ratio_text(timings.ratio(workload, subject, kernel)) for kernel in timings.kernels),
                ratio_text(timings.ratio(workload, "longest")) if subject == "scanner" else ""]

    limit = timings.time["four-letters/manacher"] / timings.time["four-letters/memchr"]
    return table(["Input", "Manacher", *(f"`Scanner`, {KERNELS[kernel]}" for kernel in timings.kernels), "`longest`"], [
        row("Random over four letters", "four-letters"), row("Random DNA", "dna"), row("*E. coli*", "ecoli"),
        row("English", "english"), row("Random bytes", "bytes"), row("Reads of 150 bases", "dna", "reads-scanner"),
    ]) + f"\nThe limit on the first row is {ratio_text(limit)}: that is `memchr`, which only reads the text.\n"


def losses(timings: Timings) -> str:
    """The hard inputs on which the best kernel is slower than Manacher, and the worst one for each kernel."""
    lost = {workload for workload in timings.hard
            if min(timings.ratio(workload, "scanner"), timings.ratio(workload, "longest")) < 1}
    lost |= {timings.worst("scanner", kernel) for kernel in timings.kernels}
    return table([f"Input ({len(lost)} of {len(timings.hard)})", "Manacher",
                  *(f"`Scanner`, {KERNELS[kernel]}" for kernel in timings.kernels), "`longest`"],
                 [[f"`{workload[5:]}`", f"{timings.time[f'{workload}/manacher']:.1f} ns",
                   *(ratio_text(timings.ratio(workload, "scanner", kernel)) for kernel in timings.kernels),
                   ratio_text(timings.ratio(workload, "longest"))]
                  for workload in sorted(lost, key=lambda workload: timings.ratio(workload, "scanner"))])


def latency(timings: Timings, programs: Path) -> str:
    def measure(subject: str, symbols: int) -> list[int]:
        output = subprocess.check_output([programs / "bench_latency", subject, str(symbols)])
        return [int(word) for word in output.split()]

    def row(title: str, workload: str, subject: str) -> list[str]:
        mean = timings.time[f"{workload}/push"]
        (_, early), (median, late) = measure(subject, 10**6), measure(subject, 10**9)
        return [title, f"{mean:.0f} ns", ratio_text(mean / timings.time[f"{workload}/manacher"]),
                f"{median:,} ns", f"{late:,} ns", f"{early:,} ns"]

    # Manacher takes nine bytes a symbol.
    digits = 9 if os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") > 18 * 10**9 else 8
    return table(["Input", "Mean", "Over Manacher's mean", "Median at n = 10⁹", "p99.99 there", "p99.99 at n = 10⁶"],
                 [row("Random over four letters", "four-letters", "four-letters"),
                  row("aⁿb", "hard:run-then-other", "run")]) + (
        f"\nThe last three columns include {measure('clock', 10**6)[0]} ns for reading the clock. Manacher's online "
        f"form takes {measure('manacher', 10**digits)[0] / 1e6:,.0f} ms for the b of aⁿb at n = 10^{digits}.\n")


def saving(programs: Path) -> str:
    def row(title: str, workload: str, digits: int) -> list[str]:
        size, save, restore, feed = map(float, subprocess.check_output(
            [programs / "bench_saving", workload, str(10**digits)]).split())
        return [title, f"10^{digits}", f"{size / 1000:,.0f} kB", f"{save / 1000:,.0f} µs", f"{restore / 1000:,.0f} µs",
                f"{feed / 1000:,.0f} µs", f"**{ratio_text((save + restore) / feed)}**"]

    return table(["Input", "Symbols read", "State", "`save`", "`restore`", "Feeding a million", "Both, over feeding"],
                 [row("Random DNA", "dna", 6), row("Random DNA", "dna", 9), row("Random DNA", "dna", 11),
                  row("Random over four letters", "four-letters", 9), row("aⁿ", "hard:run", 9)])
