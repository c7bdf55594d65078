"""The search by identity on both sides: the share of other tools' repeats that it finds, and its rows by chance."""
import lzma
import random
import re
from collections import defaultdict
from pathlib import Path
from typing import Iterable, Iterator, NamedTuple

from repeats import Arms, Repeats, fasta_of, fields_of, longest_record, mirror_of, random_bases, with_edits
from table import ratio_text, table


class Flags(NamedTuple):
    arm: int
    identity: int
    spacer: int

    def __str__(self) -> str:
        return f"--arm {self.arm} --identity {self.identity} --spacer {self.spacer}"


def is_clear(bases: str, flags: Flags, arms: Arms, edits: int) -> bool:
    """Well within the flags, and no satellite or simple repeat: most words of its left arm differ from each other."""
    lengths = arms[1] - arms[0], arms[3] - arms[2]
    words = [bases[at:at + 8] for at in range(arms[0], arms[1] - 7)]
    return (min(lengths) >= 1.25 * flags.arm and 100 * (1 - edits / max(lengths)) >= flags.identity + 2
            and 0 <= arms[2] - arms[1] <= 0.95 * flags.spacer and len(set(words)) >= 0.8 * len(words))


def is_found(repeat: Arms, rows: Iterable[Arms]) -> bool:
    """The rows whose right arms meet its right arm cover 80% of its left arm."""
    left_start, left_end, right_start, right_end = repeat
    covered = {at for row in rows if row[2] < right_end and row[3] > right_start
               for at in range(max(left_start, row[0]), min(left_end, row[1]))}
    return len(covered) >= 0.8 * (left_end - left_start)


def family_of_repeats(chance: random.Random) -> str:
    element = random_bases(chance, 300)
    strands = element, mirror_of(element)
    return "".join(with_edits(chance.choice(strands), 0.1, chance) + random_bases(chance, 700) for _ in range(3000))


class Recall:
    def __init__(self, repeats: Repeats) -> None:
        self.repeats = repeats
        data = repeats.processes.data
        self.genomes = {name: longest_record(data / file) for name, file in [
            ("human", "hs37chrXtrunc.fa.gz"), ("worm", "ce.fa"), ("Plasmodium", "genome_1.fa.gz")]}
        self.genomes["MG1655"] = repeats.ecoli

    def blastn(self, bases: str, task: str) -> tuple[float, list[tuple[Arms, int]]]:
        file = self.repeats.file("region.fa", fasta_of(bases))
        cost = self.repeats.peer("blastn", "-task", task, "-strand", "minus", "-query", file, "-subject", file,
                                 "-outfmt", "6 qstart qend send sstart mismatch gaps")
        hits = [tuple(map(int, line.split())) for line in cost.output.splitlines()]
        return cost.seconds, [((a - 1, b, c - 1, d), changed + gaps) for a, b, c, d, changed, gaps in hits]

    def einverted(self, bases: str) -> tuple[float, list[tuple[Arms, int]]]:
        file = self.repeats.file("region.fa", fasta_of(bases))
        cost = self.repeats.peer("einverted", "-auto", "-sequence", file, "-outfile", "stdout", "-outseq", "/dev/null")
        stems = re.findall(r"(\d+) ([a-z-]+) (\d+) *\n(.*)\n *(\d+) [a-z-]+ (\d+)", cost.output.decode())
        return cost.seconds, [((int(a) - 1, int(b), int(c) - 1, int(d)), len(columns) - marks.count("|"))
                              for a, columns, b, marks, d, c in stems]

    def share(self, bases: str, flags: Flags, known: list[Arms]) -> str:
        rows = [arms for _, arms in self.repeats.rows(str(flags), self.repeats.file("region.fa", fasta_of(bases)))]
        found = sum(is_found(repeat, rows) for repeat in known)
        return f"**{found / len(known):.1%}** of {len(known):,}"

    def against_peers(self) -> str:
        rows = []
        for title, bases, flags, task in [
                ("*E. coli*", self.genomes["MG1655"], Flags(1000, 90, 6_000_000), "megablast"),
                ("Human X, 23.0 to 23.4 Mb", self.genomes["human"][23_000_000:23_400_000], Flags(200, 80, 20_000),
                 "dc-megablast"),
                ("Worm I, 0.5 to 1.0 Mb", self.genomes["worm"][500_000:1_000_000], Flags(30, 80, 2000), "")]:
            seconds, theirs = self.blastn(bases, task) if task else self.einverted(bases)
            share = self.share(bases, flags, [arms for arms, edits in theirs if is_clear(bases, flags, arms, edits)])
            ours = self.repeats.cost(str(flags), self.repeats.processes.scratch / "region.fa")
            rows.append([title, f"`{flags}`", f"`blastn -task {task}`" if task else "`einverted`",
                         f"**{ratio_text(seconds / ours.seconds)}** ({ours.duration})", share])
        return table(["Data", "Flags", "Peer", "Speed", "Found, of the peer's clear repeats"], rows)

    def of_the_list(self) -> str:
        """The repeats that the search was tuned on, as far as their genomes are here."""
        if not self.repeats.known:
            return ""
        regions: dict[tuple[str, ...], list[Arms]] = defaultdict(list)
        for fields in fields_of(lzma.decompress((self.repeats.known / "known.tsv.xz").read_bytes()).decode()):
            regions[tuple(fields[:6])].append(tuple(map(int, fields[6:10])))
        shares = []
        for (genome, start, end, *numbers), known in regions.items():
            if genome in self.genomes and len(known) >= 50:
                flags = Flags(*map(int, numbers))
                share = self.share(self.genomes[genome][int(start):int(end)], flags, known).replace("*", "")
                shares.append(f"{share} ({genome}, `--arm {flags.arm}`)")
        return f"\nIn regions that it was tuned on, it finds {', '.join(shares)}.\n"

    def family(self) -> str:
        chance = random.Random(1)
        flags = "--arm 1000 --identity 80"
        seconds = [self.repeats.cost(flags, self.repeats.file("family.fa", fasta_of(bases))).seconds
                   for bases in (family_of_repeats(chance), random_bases(chance, 3_000_000))]
        return (f"\nOn a family of 3,000 copies of 300 bases, `{flags}` takes {seconds[0] / seconds[1]:.1f} times as "
                "long as on as much random DNA.\n")

    def shuffled(self) -> Iterator[tuple[str, Path]]:
        for title, genome in [("*E. coli*, 51% GC", "MG1655"), ("Worm, 37% GC", "worm"),
                              ("*Plasmodium*, 18% GC", "Plasmodium")]:
            bases = random.Random(1).sample(self.genomes[genome][:10**6], 10**6)
            yield title, self.repeats.file("shuffled.fa", fasta_of("".join(bases)))

    def by_chance(self) -> str:
        rows = []
        for title, file in self.shuffled():
            for identity in (70, 80, 90):
                counts = (len(self.repeats.rows(f"--arm {arm} --identity {identity}", file))
                          for arm in (20, 25, 30, 40, 50, 60, 80))
                rows.append([title if identity == 70 else "", str(identity), *(f"{count:,}" for count in counts)])
        return table(["Shuffled bases of", "`--identity`", "`--arm 20`", "25", "30", "40", "50", "60", "80"], rows)

    def blocks(self) -> dict[str, str]:
        return {"recall": self.against_peers() + self.of_the_list() + self.family(), "chance": self.by_chance()}
