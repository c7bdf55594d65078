"""Folds on both sides: the known ones that are found, and the reads without one that are flagged."""
import random
import subprocess
import tarfile
from collections import defaultdict
from pathlib import Path

from repeats import Repeats, fields_of, longest_record, mirror_of, random_bases, with_edits
from table import ratio_text, require, table

READS = 3000


class Folds:
    def __init__(self, repeats: Repeats) -> None:
        self.repeats, self.data = repeats, repeats.processes.data
        self.chance = random.Random(7)
        with tarfile.open(self.data / "selfSampleData.tar.gz") as archive:
            self.files = {Path(member.name).name: repeats.file(Path(member.name).name, content.read().decode())
                          for member in archive
                          if member.name.endswith((".fastq", ".fasta")) and (content := archive.extractfile(member))}

    def folds(self, file: Path, flags: str = "") -> dict[str, list[int]]:
        found = defaultdict(list)
        output = self.repeats.processes.cost(self.repeats.command(f"--folds {flags}", file), runs=1).output
        for fields in fields_of(output.decode()):
            found[fields[1]].append(int(fields[3]))
        return found

    def file_of(self, reads: list[str]) -> Path:
        return self.repeats.file("reads.fa", "".join(f">{name}\n{read}\n" for name, read in enumerate(reads)))

    def known(self) -> list[list[str]]:
        if not self.repeats.known:
            return []
        pacbio, nanopore = (fields_of((self.repeats.known / name).read_text())
                            for name in ("fold-backs.tsv", "nanopore-folds.tsv"))
        flagged, placed = self.folds(self.files["pacbio_filtered.fastq"]), self.folds(self.data / "nanopore.fq.gz")
        near = sum(any(int(row[3]) - 50 <= fold <= int(row[4]) + 50 for fold in placed[row[0]]) for row in nanopore)
        return [[f"{len(pacbio)} folded PacBio reads", "Have a fold",
                 f"**{sum(row[0] in flagged for row in pacbio) / len(pacbio):.0%}**"],
                [f"{len(nanopore)} folded nanopore reads", "Have one within 50 bases of the known spacer",
                 f"**{near / len(nanopore):.0%}**"]]

    def fold_free(self) -> list[list[str]]:
        rows = []
        for title, name in [("human", "hs37chrXtrunc.fa.gz"), ("worm", "ce.fa"), ("*Plasmodium*", "genome_1.fa.gz")]:
            genome = longest_record(self.data / name)
            reads: list[str] = []
            while len(reads) < READS:
                start = self.chance.randrange(len(genome) - 20_000)
                if "N" not in (read := genome[start:start + self.chance.randint(1000, 20_000)]):
                    reads.append(with_edits(read, 0.02, self.chance))
            file = self.file_of(reads)
            for flags in ["", "--identity 85"] if title == "human" else [""]:
                rows.append([f"{READS:,} {title} reads without a fold" + (flags and f", `{flags}`"), "Flagged wrongly",
                             f"**{len(self.folds(file, flags)) / READS:.1%}**"])
            short = [read[:200 + number % 261] for number, read in enumerate(reads)]
            rows.append(self.flagged("of those, cut to 200 to 460 bases", "Flagged wrongly", short, "--arm 50"))
        return rows

    def many_passes(self) -> list[str]:
        reads, turns = [], []
        for _ in range(300):
            molecule = random_bases(self.chance, self.chance.randint(600, 2000))
            passes = [with_edits(mirror_of(molecule) if number % 2 else molecule, 0.05, self.chance)
                      + random_bases(self.chance, 45) for number in range(self.chance.randint(3, 10))]
            reads.append("".join(passes)[:-45])
            turns.append([len("".join(passes[:number])) - 22 for number in range(1, len(passes))])
        found = self.folds(self.file_of(reads))
        placed = sum(any(abs(fold - turn) <= 60 for fold in found[str(name)])
                     for name, known in enumerate(turns) for turn in known)
        total = sum(map(len, turns))
        return ["300 reads of 3 to 10 passes, 5% edits", "Folds within 60 bases; and extra folds",
                f"**{placed / total:.1%}**; {(sum(map(len, found.values())) - placed) / total:.1%}"]

    def telomeres(self) -> list[str]:
        molecules = [random_bases(self.chance, self.chance.randrange(3000)) + "TTAGGG" * self.chance.randint(100, 800)
                     for _ in range(200)]
        passes = [(with_edits(one, 0.03, self.chance), with_edits(mirror_of(one), 0.03, self.chance))
                  for one in molecules]
        found = self.folds(self.file_of([out + back for out, back in passes]))
        right = sum([abs(fold - len(out)) <= 100 for fold in found[str(name)]] == [True]
                    for name, (out, _) in enumerate(passes))
        return ["200 reads that fold in a telomere, 3% edits", "Have one fold, within 100 bases",
                f"**{right / len(passes):.1%}**"]

    def flagged(self, title: str, measure: str, reads: list[str], flags: str = "") -> list[str]:
        return [f"{len(reads):,} {title}" + (flags and f", `{flags}`"), measure,
                f"**{len(self.folds(self.file_of(reads), flags)) / len(reads):.1%}**"]

    def look_alikes(self) -> list[list[str]]:
        """Inverted ends that are no fold, and short reads that are nothing else."""
        def bases(least: int, most: int) -> str:
            return random_bases(self.chance, self.chance.randint(least, most))

        def between(end: str, middle: str, edits: float) -> str:
            whole = end + middle + mirror_of(end)
            return with_edits(whole, edits, self.chance) if edits else whole

        molecules = [[between(bases(250, 900), bases(2000, 9000), edits) for _ in range(1000)] for edits in (0.02, 0)]
        primer = bases(85, 85)
        inserts = (bases(1, int(self.chance.lognormvariate(7, 0.7)) + 1) for _ in range(READS))
        copies = [between(primer, insert + "A" * 30 + bases(80, 80), 0.05) for insert in inserts]
        short = [between(bases(100, 230), "", 0.03) for _ in range(1000)]
        return [self.flagged("reads of 200 to 460 bases that are all fold, 3% edits", "Have a fold", short, "--arm 50"),
                self.flagged("whole molecules with inverted ends, 2% edits", "Flagged wrongly", molecules[0]),
                self.flagged("such molecules without an edit", "Flagged wrongly", molecules[1]),
                self.flagged("cDNA reads with one primer at both ends, 5% edits", "Flagged wrongly", copies,
                             "--arm 50")]

    def pieces(self) -> list[str]:
        split = self.repeats.command("--split", self.files["pacbio_filtered.fastq"])
        lines = self.repeats.processes.cost(split, runs=1).output.decode().splitlines()
        pieces = {name[1:].split()[0]: bases for name, bases in zip(lines[::4], lines[1::4]) if ":" in name.split()[0]}
        file = self.repeats.file("pieces.fa", "".join(f">{name}\n{bases}\n" for name, bases in pieces.items()))
        mapped = self.repeats.peer("minimap2", "-v1", "-c", "-x", "map-pb", "--secondary=no",
                                   self.files["reference.fasta"], file)
        strands: defaultdict[str, set[str]] = defaultdict(set)
        for name, _, start, end, strand, *_ in map(str.split, mapped.output.decode().splitlines()):
            strands[name] |= {strand} if int(end) - int(start) >= 100 else set()
        reads, mixed = ({name.rpartition(":")[0] for name in names}
                        for names in (pieces, [name for name in strands if len(strands[name]) == 2]))
        return [f"{len(reads)} PacBio reads that are split", "Keep a piece that minimap2 maps to both strands",
                f"**{len(mixed)}**"]

    def as_bam(self) -> str:
        bam = self.repeats.processes.scratch / "reads.bam"
        subprocess.check_call(["samtools", "import", "-o", bam, self.files["pacbio_filtered.fastq"]])
        ours, peer = self.repeats.cost("--split", bam), self.repeats.peer("samtools", "view", "-b", bam)
        written = self.repeats.processes.cost(self.repeats.command("--split", bam), runs=1).output
        require(ours.resident < 32e6, "BAM is split in under 32 MB")
        return (f"As BAM they take {ours}, which is **{ours.seconds / peer.seconds:.2f}** of the time of "
                f"`samtools view -b`. Our file is {len(written) / len(peer.output):.2f} times as large as its.\n")

    def speed(self) -> str:
        reads = self.files["pacbio_filtered.fastq"]
        ours = self.repeats.cost("--split", reads)
        peer = self.repeats.peer("minimap2", "-v1", "-t1", "-x", "map-pb", self.files["reference.fasta"], reads)
        return (f"\nOn the 16,890 PacBio reads as plain FASTQ, `--split` takes {ours}. That is "
                f"**{ratio_text(peer.seconds / ours.seconds)}** as fast as `minimap2 -t1 -x map-pb`, which needs the "
                f"genome and takes {peer}.\n")

    def blocks(self) -> dict[str, str]:
        rows = [*self.known(), self.many_passes(), self.telomeres(), *self.fold_free(), *self.look_alikes(),
                self.pieces()]
        return {"folds": table(["Reads", "Measure", "Share"], rows) + self.speed() + self.as_bam()}
