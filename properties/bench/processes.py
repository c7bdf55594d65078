"""The command against other programs, each timed as a whole process."""
import gzip
import json
import os
import string
import subprocess
import time
from pathlib import Path
from typing import NamedTuple, Optional, Sequence, Union

from table import ratio_text, require, table

SIZE = 64 << 20

Command = Sequence[Union[str, Path]]


class Cost(NamedTuple):
    seconds: float
    resident: int
    output: bytes

    @property
    def duration(self) -> str:
        return f"{self.seconds:.1f} s" if self.seconds >= 1 else f"{self.seconds * 1e3:.0f} ms"

    @property
    def memory(self) -> str:
        return f"{self.resident / 1e6:.1f} MB"

    def __str__(self) -> str:
        return f"{self.duration}, {self.memory}"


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

    def manacher(self, kind: str, file: Path, runs: int = 3) -> Cost:
        return self.cost([self.programs / "bench_manacher_program", kind, file], runs)

    def write(self, workload: str, size: int = SIZE) -> Path:
        file = self.scratch / "input"
        with file.open("wb") as output:
            subprocess.run([self.generate, workload, str(size)], stdout=output, check=True,
                           env={**os.environ, "PALSTREAM_BENCH_DATA": str(self.data)})
        return file

    def modes(self) -> str:
        """Each mode over the default on the same symbols, which all of them must give the same length for."""
        rows: list[list[str]] = []

        def add(title: str, flags: str, file: Path, default: Optional[Cost] = None) -> Cost:
            cost = self.palstream(*flags.split(), file, runs=3 if "--realtime" in flags or "below" in flags else 9)
            require(length_of(cost) == length_of(default or cost), f"{flags} on {title} finds the default's length")
            rows.append([title, f"`{flags}`" if flags else "", cost.duration,
                         ratio_text(cost.seconds / default.seconds) if default else "", cost.memory])
            return cost

        bases = self.write("dna").read_bytes()
        fasta, packed = self.scratch / "random.fa", self.scratch / "random.fa.gz"
        fasta.write_bytes(b">random\n" + b"".join(bases[start:start + 60] + b"\n" for start in range(0, SIZE, 60)))
        packed.write_bytes(gzip.compress(fasta.read_bytes(), compresslevel=6))
        default = add("Random DNA, in FASTA", "", fasta)
        require(length_of(default) == int(self.manacher("fasta", fasta).output.split()[1]), "Manacher agrees")
        costs = {flags: add("", flags, fasta, default)
                 for flags in ["--exact", "--all 20", "--realtime", "--exact-below 0", "--realtime --exact-below 0"]}
        unpacking = add("The same in gzip", "", packed, default)
        igzip = self.cost(["igzip", "-dc", packed], keep_output=False)

        text = self.scratch / "text"
        english = self.write("english").read_bytes().decode("ascii", "replace").replace("\ufffd", "?")
        text.write_text(english)
        default = add("English", "--input raw", text)
        for title, first, step in [("", 0, 0), ("Its letters as Cyrillic", 0x410, 1), ("As Chinese", 0x4E00, 397)]:
            letters = {ord(letter): first + step * index for index, letter in enumerate(string.ascii_letters)}
            text.write_text(english.translate(letters) if step else english, "utf-8")
            add(title, "--input raw --alphabet unicode", text, default)
        windowless = [ratio_text(costs[flags].seconds / costs["--realtime"].seconds) for flags in list(costs)[-2:]]
        return table(["Input", "Flags", "Time", "Over the default", "Memory"], rows) + (
            f"\nThe two rows without a window take {' and '.join(windowless)} the time of `--realtime`. "
            f"On gzip, the command takes {ratio_text(unpacking.seconds / igzip.seconds)} the time of `igzip -dc`.\n")

    def scale(self) -> str:
        rows = []
        for title, size in [("64 Mi", SIZE), ("640 Mi", 10 * SIZE)]:
            # The palindrome outgrows the window, so --exact has to read the file again.
            file = self.write("hard:palindrome-100K-then-random", size)
            exact, manacher = self.palstream("--input", "raw", "--exact", file), self.manacher("bytes", file, runs=1)
            require(length_of(exact) == int(manacher.output.split()[1]), "Manacher agrees with --exact")
            rows.append([f"A file of {title} symbols", str(self.palstream("--input", "raw", file)), str(exact),
                         str(manacher)])
        for title, size, start, length in [("10⁹", 10**9, 123_456_789, 10**8),
                                           ("5 × 10⁹", 5 * 10**9, 4_500_000_001, 50_001)]:
            rows.append([f"A pipe of {title} symbols", self.planted(size, start, length).memory, "", ""])
        return table(["Input", "`palstream`", "With `--exact`", "Manacher"], rows)

    def rereading(self) -> str:
        """--exact where the palindromes outgrow the window, so that it has to read the file again."""
        rows = []
        for title, workload, alphabet in [("(AT)ⁿ, as DNA", "dna-run", "dna"),
                                          ("A Fibonacci word", "fibonacci", "bytes"),
                                          ("A Thue-Morse word", "thue-morse", "bytes"),
                                          ("Nested palindromes", "nested-palindromes", "bytes")]:
            file = self.write(f"hard:{workload}")
            exact = self.palstream("--input", "raw", "--alphabet", alphabet, "--exact", file)
            manacher = self.manacher(alphabet, file)
            require(length_of(exact) == int(manacher.output.split()[1]) > 65536, f"Manacher agrees on {workload}")
            rows.append([title, str(exact), str(manacher), ratio_text(manacher.seconds / exact.seconds)])
        return table(["A file of 64 Mi symbols", "`palstream --exact`", "Manacher", "Speed over Manacher's"], rows)

    def planted(self, size: int, start: int, length: int) -> Cost:
        cost = self.palstream("--input", "raw", runs=1,
                              feeder=[self.generate, "planted", str(size), str(start), str(length)])
        found = json.loads(cost.output)
        least = length / 1.05 if length >= 65536 else length
        require(found["start"] + found["end"] == 2 * start + length and found["symbols"] == size
                and least <= found["length"] <= length <= found["upper_bound"], f"{found} is the planted palindrome")
        return cost

    def growth(self) -> list[Point]:
        points = []
        for symbols in (1 << shift for shift in range(16, 29, 2)):
            file = self.write("four-letters", symbols)
            points.append(Point(symbols, self.palstream("--input", "raw", file), self.manacher("bytes", file)))
        return points


def length_of(cost: Cost) -> int:
    return max(int(json.loads(row)["length"]) for row in cost.output.splitlines())
