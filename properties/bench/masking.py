"""--mask dust beside masking by NCBI's dustmasker: which rows each drops, and how long that takes."""
import gzip
import re
from itertools import accumulate

from recall import Recall
from repeats import fasta_of
from table import ratio_text, require, table


class Masking:
    def __init__(self, recall: Recall) -> None:
        self.genomes = recall.genomes
        self.repeats = recall.repeats

    def agreement(self, title: str, bases: str, flags: str) -> list[str]:
        file = self.repeats.file("region.fa", fasta_of(bases))
        masked = bytearray(len(bases))
        for first, last in re.findall(rb"(\d+) - (\d+)", self.repeats.peer("dustmasker", "-in", file).output):
            masked[int(first):int(last) + 1] = b"\1" * (int(last) + 1 - int(first))
        before = [0, *accumulate(masked)]
        rows = {arms for _, arms in self.repeats.rows(flags, file)}
        theirs = {arms for arms in rows
                  if all(2 * (before[end] - before[start]) <= end - start for start, end in (arms[:2], arms[2:]))}
        ours = {arms for _, arms in self.repeats.rows(flags + " --mask dust", file)}
        require(ours <= rows and len(ours ^ theirs) <= 0.02 * len(rows), f"the masks agree on 98% of {title}")
        require("coli" not in title or len(ours) >= 0.97 * len(rows), "97% of the rows of E. coli are kept")
        return [title, f"`{flags}`", f"{len(rows):,}", f"{len(ours) / len(rows):.1%}",
                f"**{1 - len(ours ^ theirs) / len(rows):.2%}**", f"{len(ours - theirs):,}", f"{len(theirs - ours):,}"]

    def speed(self) -> str:
        packed = (self.repeats.processes.data / "hs37chrXtrunc.fa.gz").read_bytes()
        file = self.repeats.file("chromosome.fa", gzip.decompress(packed).decode())
        peer = self.repeats.peer("dustmasker", "-in", file, "-out", "/dev/null")
        ours, alone = (self.repeats.cost(flags, file) for flags in ("--arm 16 --mask dust", "--arm 16"))
        return (f"\nOn 70 Mb of human chromosome X, `--arm 16 --mask dust` takes {ours.duration}, and `--arm 16` alone "
                f"{alone.duration}. `dustmasker` takes **{ratio_text(peer.seconds / ours.seconds)}** as long.\n")

    def blocks(self) -> dict[str, str]:
        human, worm = self.genomes["human"][20_000_000:25_000_000], self.genomes["worm"]
        rows = [self.agreement(title, bases, flags) for title, bases, flags in [
            ("Human X, 5 Mb", human, "--arm 10"), ("Human X, 5 Mb", human, "--score 50"),
            ("Worm I, 1 Mb", worm, "--arm 10"), ("Worm I, 1 Mb", worm, "--score 50"),
            ("*Plasmodium*, 1 Mb", self.genomes["Plasmodium"][:10**6], "--arm 16"),
            ("*E. coli*", self.genomes["MG1655"], "--arm 10")]]
        return {"dust": table(["Data", "Flags", "Rows", "We keep", "The two agree on", "Only we keep", "Only it keeps"],
                              rows) + self.speed()}
