"""Inverted repeats: the whole command on one core, beside EMBOSS and minimap2, and against the known answers."""
import gzip
import lzma
import math
import os
import random
import re
from collections import Counter
from pathlib import Path
from typing import Optional, Union

from processes import SIZE, Command, Cost, Processes
from table import require, table

Arms = tuple[int, ...]  # the four ends
ONE_CORE = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
KERNELS = ["avx512", "avx2", "portable"]
COMPLEMENTS = str.maketrans("ACGT", "TGCA")


def kernels_here() -> list[str]:
    has = Path("/proc/cpuinfo").read_text()
    return [kernel for kernel, flag in zip(KERNELS, ["avx512_vnni", "avx2", ""]) if flag in has]


def fasta_of(bases: str, name: str = "r") -> str:
    return f">{name}\n" + "".join(bases[start:start + 60] + "\n" for start in range(0, len(bases), 60))


def longest_record(fasta: Path) -> str:
    packed = fasta.read_bytes()
    records = (gzip.decompress(packed) if fasta.suffix == ".gz" else packed).decode().split(">")
    return "".join(max(records, key=len).splitlines()[1:]).upper()


def fields_of(table_text: str) -> list[list[str]]:
    return [line.split("\t") for line in table_text.splitlines()[1:]]


def arms_of(table_text: str) -> list[Arms]:
    return [tuple(map(int, fields)) for fields in fields_of(table_text)]


def ten_times(fasta: Path) -> Command:
    return ["sh", "-c", 'cat "$0"; for _ in $(seq 9); do sed 1d "$0"; done', fasta]


def random_bases(chance: random.Random, size: int) -> str:
    return "".join(chance.choices("ACGT", k=size))


def mirror_of(bases: str) -> str:
    return bases[::-1].translate(COMPLEMENTS)


def with_edits(bases: str, share: float, chance: random.Random) -> str:
    """Substitutions, insertions and deletions, equally often."""
    parts, done = [], 0
    while (at := done + int(math.log(1 - chance.random(), 1 - share))) < len(bases):
        base = bases[at]
        edited = chance.choice([chance.choice("ACGT".replace(base, "")), base + chance.choice("ACGT"), ""])
        parts.append(bases[done:at] + edited)
        done = at + 1
    return "".join(parts) + bases[done:]


class Repeats:
    def __init__(self, processes: Processes) -> None:
        self.processes = processes
        self.ecoli = (processes.data / "ecoli").read_text()
        outside = os.environ.get("PALSTREAM_EXTERNAL_DATA")
        self.known = Path(outside, "repeats") if outside else None

    def file(self, name: str, text: str) -> Path:
        (self.processes.scratch / name).write_text(text)
        return self.processes.scratch / name

    def command(self, flags: str, file: Union[str, Path], kernel: str = "") -> Command:
        program = self.processes.programs / "palstream"
        return [*ONE_CORE, "env", f"PALSTREAM_KERNEL={kernel}", program, "--quiet", *flags.split(), file]

    def cost(self, flags: str, file: Union[str, Path], kernel: str = "", feeder: Optional[Command] = None) -> Cost:
        return self.processes.cost(self.command(flags, file, kernel), 1 if feeder else 3, feeder, keep_output=False)

    def rows(self, flags: str, file: Path) -> list[tuple[str, Arms]]:
        output = self.processes.cost(self.command(flags, file), runs=1).output.decode()
        return [(fields[1], tuple(map(int, fields[3:7]))) for fields in fields_of(output)]

    def peer(self, *command: Union[str, Path]) -> Cost:
        return self.processes.cost([*ONE_CORE, *command], runs=1)

    def check_ecoli(self) -> None:
        genome = self.processes.data / "ecoli.fa"
        for flags, count in [("--arm 10", 1194), ("--arm 10 --mismatches 1", 14280),
                             ("--arm 10 --mismatches 2", 132761), ("--arm 6 --spacer 10 --mismatches 1", 155914)]:
            found = [arms for _, arms in self.rows(flags, genome)]
            require(len(found) == count, f"E. coli has {count} rows with {flags}")
            if self.known and count == 14280:
                listed = lzma.decompress((self.known / "ecoli-arm10-spacer100-mismatches1.tsv.xz").read_bytes())
                require(found == arms_of(listed.decode()), "they are the listed ones")

    def against_emboss(self) -> str:
        million = self.file("million.fa", fasta_of(self.ecoli[:10**6]))
        large = self.file("large.fa", fasta_of((self.ecoli * 15)[:SIZE]))
        kernels = kernels_here()
        rows = []
        for mismatches in (0, 2):
            flags = f"--arm 10 --mismatches {mismatches}"
            emboss = self.peer("palindrome", "-auto", "-stdout", "-sequence", million, "-minpallen", "10", "-maxpallen",
                               "100", "-gaplimit", "100", "-overlap", "-nummismatches", str(mismatches))
            arm_lines = re.findall(r"(?m)^(\d+) +[a-z]+ +(\d+)$", emboss.output.decode())
            ends = [int(end) for line in arm_lines for end in line]
            theirs = {(a - 1, b, d - 1, c) for a, b, c, d in zip(*(ends[index::4] for index in range(4)))}
            ours = {arms for _, arms in self.rows(flags, million)}
            require(ours == theirs and len(ours) == 268 if mismatches == 0 else ours > theirs, "we have EMBOSS's rows")
            costs = [self.cost(flags, large, kernel) for kernel in kernels]
            tenfold = self.cost(flags, "-", feeder=ten_times(large))
            rows.append([f"`{flags}`", f"{emboss.seconds * 1e3:,.0f} ns",
                         *(f"**{emboss.seconds * 1e3 / ns:,.0f}×** ({ns:.1f} ns)"
                           for ns in (cost.seconds / SIZE * 1e9 for cost in costs)),
                         f"{costs[0].resident / 1e6:.1f} and {tenfold.resident / 1e6:.1f} MB"])
        return table(["Flags", "EMBOSS", *kernels, "Memory, and at ten times the input"], rows)

    def short_reads(self) -> str:
        chance = random.Random(1)
        starts = (chance.randrange(len(self.ecoli) - 150) for _ in range(10**6))
        reads = self.file("reads.fq", "".join(f"@r{at}\n{self.ecoli[at:at + 150]}\n+\n{'I' * 150}\n" for at in starts))
        ratio = self.cost("--arm 10", reads).seconds / self.cost("", reads).seconds
        return f"On a million reads of 150 bases, `--arm 10` takes {ratio:.1f} times as long as the default search.\n"

    def chromosome(self) -> list[str]:
        text = gzip.decompress((self.processes.data / "hs37chrXtrunc.fa.gz").read_bytes()).decode()
        file, flags = self.file("chromosome.fa", text), "--arm 1000 --identity 95"
        found = [arms for _, arms in self.rows(flags + " --spacer 500000", file)]
        minimap = self.peer("minimap2", "-v1", "-t1", "-DP", "-k19", "-w19", "-m200", "--rev-only", file, file)
        known = arms_of((self.known / "chrX.tsv").read_text()) if self.known else []
        shares = [len({at for one in found if one[2] < d and one[3] > c
                       for at in range(max(a, one[0]), min(b, one[1]))}) / (b - a) for a, b, c, d in known]
        tenfold = self.cost(flags, "-", feeder=ten_times(file))
        return [*compared("70 Mb of human chromosome X", self.cost(flags + " --spacer 500000", file), minimap),
                (f"Each of {len(known)} known left arms is {min(shares):.0%} covered or more. " if known else "") +
                f"With the default spacer, {self.cost(flags, file).resident / 1e6:.0f} MB, and "
                f"{tenfold.resident / 1e6:.0f} MB at ten times the input"]

    def planted(self) -> str:
        chance, trials = random.Random(1), 200
        settings = [(0.02, 95), (0.05, 90), (0.10, 85), (0.22, 70), (0.30, 65)]

        def bases(size: int) -> str:
            return random_bases(chance, size)

        def share_found(arm: int, edits: float, identity: int) -> str:
            """All in one record, so that each has the others' words to get lost among."""
            place = 4 * arm + 3000
            lefts = (bases(arm) for _ in range(trials))
            units = (left + bases(chance.randrange(1000)) + with_edits(mirror_of(left), edits, chance)
                     for left in lefts)
            file = self.file("planted.fa", fasta_of("".join(bases(place - len(unit)) + unit for unit in units)))
            flags = f"--arm {max(20, arm * 2 // 3)} --identity {identity}"
            # Short arms also give rows by chance, elsewhere.
            rows = Counter(arms[2] // place for _, arms in self.rows(flags, file) if -arms[2] % place <= 2 * arm)
            return f"{list(rows.values()).count(1) / trials:.0%}"

        return table(["Arm (`--arm`)", *(f"{edits:.0%} edits ({identity})" for edits, identity in settings)],
                     [[f"{arm:,} ({max(20, arm * 2 // 3):,})", *(share_found(arm, *setting) for setting in settings)]
                      for arm in (24, 45, 150, 300, 750, 1500, 6000)])

    def blocks(self) -> dict[str, str]:
        self.check_ecoli()
        return {"hairpins": self.against_emboss() + "\n" + self.short_reads(),
                "long repeats": table(["Data", "Speed", "palstream", "minimap2", "Result"], [self.chromosome()]),
                "planted": self.planted()}


def compared(data: str, ours: Cost, peer: Cost) -> list[str]:
    return [data, f"**{peer.seconds / ours.seconds:.0f}×**", str(ours), str(peer)]
