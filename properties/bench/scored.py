"""The search by score: beside EMBOSS einverted, on planted ends of transposons, and on shuffled bases."""
import random
import re
from bisect import bisect_left
from pathlib import Path
from typing import Iterator

from recall import Recall
from repeats import Arms, fasta_of, fields_of, kernels_here, mirror_of, random_bases
from table import ratio_text, require, table

SPAN = 2000
Scored = tuple[Arms, int]


def overlaps(one: Arms, other: Arms) -> bool:
    return one[0] < other[1] and other[0] < one[1] and one[2] < other[3] and other[2] < one[3]


def unmet(theirs: list[Scored], ours: list[Scored]) -> Iterator[Scored]:
    """Those that no row of ours overlaps in both arms with a score at least as high."""
    ours = sorted(ours)
    for arms, score in theirs:
        near = ours[bisect_left(ours, ((arms[0] - SPAN,), 0)):bisect_left(ours, ((arms[1],), 0))]
        if not any(overlaps(arms, row) and ours_score >= score for row, ours_score in near):
            yield arms, score


class ByScore:
    def __init__(self, recall: Recall) -> None:
        self.recall = recall
        self.repeats = recall.repeats

    def rows(self, flags: str, file: Path) -> list[Scored]:
        output = self.repeats.processes.cost(self.repeats.command(flags, file), runs=1).output.decode()
        return [(tuple(map(int, fields[3:7])), int(fields[13])) for fields in fields_of(output)]

    def einverted(self, file: Path, score: int, scoring: tuple[int, int, int]) -> tuple[float, list[Scored]]:
        pair, mismatch, gap = scoring
        cost = self.repeats.peer("einverted", "-auto", "-sequence", file, "-outfile", "stdout", "-outseq", "/dev/null",
                                 *f"-threshold {score} -match {pair} -mismatch -{mismatch} -gap {gap}".split())
        stems = re.findall(r"Score (\d+).*\n *(\d+) \S+ (\d+) *\n.*\n *(\d+) \S+ (\d+)", cost.output.decode())
        require(len(stems) == cost.output.count(b"Score "), "every row of einverted was read")
        return cost.seconds, [((int(a) - 1, int(b), int(c) - 1, int(d)), int(points)) for points, a, b, d, c in stems]

    def against_einverted(self) -> str:
        genomes, kernels, usual = self.recall.genomes, kernels_here(), (3, 4, 12)
        rows = []
        for title, bases, score, scoring in [
                ("*E. coli*, 1 Mb", genomes["MG1655"][2_000_000:3_000_000], 50, usual),
                ("Human X, 1 Mb", genomes["human"][40_000_000:41_000_000], 50, usual),
                ("Worm I, 1 Mb", genomes["worm"][:1_000_000], 50, usual),
                ("*Plasmodium*, 1 Mb", genomes["Plasmodium"][1_000_000:2_000_000], 50, usual),
                ("(AT)ⁿ, 0.2 Mb", "AT" * 100_000, 50, usual),
                ("*E. coli*, 1 Mb, 51 with `5,9,100`", genomes["MG1655"][3_000_000:4_000_000], 51, (5, 9, 100)),
                ("Human X, 1 Mb, 75 with `5,15,100`", genomes["human"][30_000_000:31_000_000], 75, (5, 15, 100))]:
            file = self.repeats.file("region.fa", fasta_of(bases))
            flags = f"--score {score} --scoring {','.join(map(str, scoring))}"
            seconds, theirs = self.einverted(file, score, scoring)
            theirs = [(arms, points) for arms, points in theirs if arms[3] - arms[0] <= SPAN]
            ours = self.rows(flags, file)
            missed = list(unmet(theirs, ours))
            require(not missed, f"each row of einverted is met in {title}, but not {missed[:3]}")
            costs = [self.repeats.cost(flags, file, kernel).seconds for kernel in kernels]
            rows.append([title, f"{seconds:.1f} s",
                         *(f"**{ratio_text(seconds / cost)}** ({cost / len(bases) * 1e9:,.0f} ns)" for cost in costs),
                         f"{len(theirs):,}", f"{len(ours):,}"])
        return table(["Data", "`einverted`", *kernels, "Its rows, all met", "Our rows"], rows)

    def planted(self) -> str:
        chance, trials, place = random.Random(1), 200, 4000
        searches = ["--score 50", "--score 45", "--arm 20 --identity 75"]

        def shares(arm: int, mismatches: int, bulges: int) -> Iterator[str]:
            units, ends = [], []
            for start in range(0, trials * place, place):
                left = random_bases(chance, arm)
                copy = list(left)
                for step in range(1, mismatches + 1):
                    at = step * arm // (mismatches + 1)
                    copy[at] = chance.choice("ACGT".replace(left[at], ""))
                copy[arm // 2 - 2] += random_bases(chance, bulges)
                unit = left + random_bases(chance, chance.randrange(700, 1900)) + mirror_of("".join(copy))
                ends.append((start, start + arm, start + len(unit) - arm - bulges, start + len(unit)))
                units.append(unit + random_bases(chance, place - len(unit)))
            file = self.repeats.file("planted.fa", fasta_of("".join(units)))
            for flags in searches:
                found = {planted for _, arms in self.repeats.rows(flags, file)
                         if overlaps(arms, planted := ends[arms[2] // place])}
                yield f"{len(found) / trials:.0%}"

        return table(["Arm", "Mismatches", "Bases left out", "Score", *(f"`{flags}`" for flags in searches)],
                     [[*map(str, (arm, mismatches, bulges, 3 * arm - 7 * mismatches - 12 * bulges)),
                       *shares(arm, mismatches, bulges)]
                      for arm, mismatches, bulges in [(17, 0, 0), (23, 2, 0), (23, 3, 0), (28, 3, 1), (40, 7, 1),
                                                      (40, 9, 1)]])

    def by_chance(self) -> str:
        scores = (30, 35, 40, 45, 50, 60, 70, 80, 100)
        rows = []
        for title, file in self.recall.shuffled():
            found = [score for _, score in self.rows(f"--score {scores[0]}", file)]
            rows.append([title, *(f"{sum(score >= least for score in found):,}" for least in scores)])
        return table(["Shuffled bases of", f"`--score {scores[0]}`", *map(str, scores[1:])], rows)

    def blocks(self) -> dict[str, str]:
        return {"einverted": self.against_einverted(), "planted ends": self.planted(),
                "scores by chance": self.by_chance()}
