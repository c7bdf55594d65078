"""The command against other programs, each timed as a whole process."""
import gzip
import json
import os
import subprocess
import time
from pathlib import Path
from typing import NamedTuple, Optional, Sequence, Union

from table import Row, at_least, at_most

SIZE = 64 << 20
MOST_RESIDENT = 16e6
MODES: list[list[str]] = [[], ["--exact"]]

Command = Sequence[Union[str, Path]]


class Cost(NamedTuple):
    seconds: float
    resident: int
    output: bytes

    def __str__(self) -> str:
        duration = f"{self.seconds:.1f} s" if self.seconds >= 1 else f"{self.seconds * 1e3:.0f} ms"
        return f"{duration}, {self.resident / 1e6:.1f} MB"


class Point(NamedTuple):
    symbols: int
    palstream: Cost
    manacher: Cost


class Processes:
    def __init__(self, programs: Path, data: Path, scratch: Path) -> None:
        self.programs, self.data, self.scratch = programs, data, scratch
        self.generate = programs / "bench_generate"

    def cost(self, command: Command, runs: int = 5, feeder: Optional[Command] = None, keep_output: bool = True) -> Cost:
        """The fastest of some runs. GNU time reports the peak, which a child of this process would inherit from it."""
        peak, costs = self.scratch / "peak", []
        for _ in range(runs):
            source = subprocess.Popen(feeder, stdout=subprocess.PIPE) if feeder else None
            start = time.perf_counter()
            output = subprocess.run(["time", "-f", "%M", "-o", peak, *command], check=True,
                                    stdin=source.stdout if source else subprocess.DEVNULL,
                                    stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL).stdout
            costs.append(Cost(time.perf_counter() - start, int(peak.read_text()) * 1024, output or b""))
            if source and source.wait() != 0:
                raise SystemExit(f"{feeder} failed")
        return min(costs)

    def palstream(self, *arguments: Union[str, Path], runs: int = 5, feeder: Optional[Command] = None) -> Cost:
        return self.cost([self.programs / "palstream", "--quiet", "--format", "jsonl", *arguments], runs, feeder)

    def manacher(self, kind: str, file: Path) -> Cost:
        return self.cost([self.programs / "bench_manacher_program", kind, file], runs=3)

    def write(self, workload: str, size: int = SIZE) -> Path:
        file = self.scratch / "input"
        with file.open("wb") as output:
            subprocess.run([self.generate, workload, str(size)], stdout=output, check=True,
                           env={**os.environ, "PALSTREAM_BENCH_DATA": str(self.data)})
        return file

    def raw_rows(self, work: str, workload: str, target: float) -> list[Row]:
        file, alphabet = self.write(workload), "dna" if "dna" in workload else "bytes"
        manacher = self.manacher(alphabet, file)
        return [versus(" ".join(["`palstream", *flags]) + f"`, raw, {work}", target, manacher,
                       self.palstream("--input", "raw", "--alphabet", alphabet, *flags, file))
                for flags in MODES]

    def fasta_rows(self) -> list[Row]:
        bases = self.write("dna").read_bytes()
        fasta = b">random\n" + b"".join(bases[start:start + 60] + b"\n" for start in range(0, len(bases), 60))
        plain, packed = self.scratch / "random.fa", self.scratch / "random.fa.gz"
        plain.write_bytes(fasta)
        packed.write_bytes(gzip.compress(fasta, compresslevel=6))
        ours, igzip = self.palstream(packed), self.cost(["igzip", "-dc", packed], keep_output=False)
        return [versus("`palstream`, FASTA", 9, self.manacher("fasta", plain), self.palstream(plain)),
                at_most("`palstream`, FASTA in gzip: time over `igzip -dc`'s", ours.seconds / igzip.seconds, 1.25,
                        f"{ours} against {igzip}")]

    def emboss_row(self) -> Row:
        genome = self.data / "ecoli.fa"
        emboss = self.cost(["palindrome", "-auto", "-sequence", genome, "-minpallen", "10", "-maxpallen", "100",
                            "-gaplimit", "0", "-nummismatches", "0", "-outfile", self.scratch / "emboss"], runs=1)
        return Row("`palstream` on *E. coli*",
                   f"{self.palstream(genome)}; with `--all 20`, {self.palstream('--all', '20', genome)}. "
                   f"EMBOSS `palindrome` for the same list: {emboss}")

    def scaling_rows(self) -> list[Row]:
        costs = []
        for size in (SIZE, 10 * SIZE):
            # The palindrome outgrows the window, so --exact has to read the file again.
            file = self.write("hard:palindrome-100K-then-random", size)
            costs.append([self.palstream("--input", "raw", *flags, file) for flags in MODES])
        rows = []
        for flags, small, large in zip(MODES, *costs):
            row = at_most(" ".join(["`palstream", *flags]) + "`, ten times the input: time",
                          large.seconds / small.seconds, 11, f"{large} against {small}")
            rows.append(row._replace(target=row.target + ", ≤ 16 MB", met=row.met and large.resident <= MOST_RESIDENT))
        return rows

    def planted_row(self, work: str, size: int, start: int, length: int) -> Row:
        cost = self.palstream("--input", "raw", runs=1,
                              feeder=[self.generate, "planted", str(size), str(start), str(length)])
        found = json.loads(cost.output)
        least = length / 1.05 if length >= 65536 else length
        right = (found["start"] + found["end"] == 2 * start + length and found["symbols"] == size
                 and least <= found["length"] <= length <= found["upper_bound"])
        return Row(work, f"length {found['length']:,} at {found['start']:,}; {cost.resident / 1e6:.1f} MB",
                   f"{length:,} at {start:,}, within the guarantee; ≤ 16 MB", right and cost.resident <= MOST_RESIDENT)

    def growth(self) -> list[Point]:
        points = []
        for symbols in (1 << shift for shift in range(16, 29, 2)):
            file = self.write("four-letters", symbols)
            points.append(Point(symbols, self.palstream("--input", "raw", file), self.manacher("bytes", file)))
        return points


def versus(work: str, target: float, manacher: Cost, ours: Cost) -> Row:
    found, exact = json.loads(ours.output), int(manacher.output.split()[1])
    if not found["length"] <= exact <= found["upper_bound"]:
        raise SystemExit(f"{work}: palstream printed {found}, and Manacher found length {exact}")
    return at_least(work, manacher.seconds / ours.seconds, target, f"{ours} against {manacher}")
