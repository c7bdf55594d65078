"""The command on two threads against one, and on one against a release of it."""
import gzip
import subprocess
import tarfile
import time

import release
from processes import Command, Processes
from table import ratio_text, require, table

ROUNDS = 7


def best_times(groups: list[list[Command]], rounds: int = ROUNDS) -> list[float]:
    """The commands of a group run side by side. The groups take turns, so that all meet the machine's quiet moments."""
    best = [float("inf")] * len(groups)
    for _ in range(rounds):
        for index, commands in enumerate(groups):
            start = time.perf_counter()
            running = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for command in commands]
            require(all(process.wait() == 0 for process in running), f"{commands} succeed")
            best[index] = min(best[index], time.perf_counter() - start)
    return best


class Threads:
    def __init__(self, processes: Processes) -> None:
        self.processes, self.program = processes, processes.programs / "palstream"
        data, scratch = processes.data, processes.scratch
        self.chromosome, self.long_reads, self.short_reads = map(scratch.joinpath, ["x.fa", "long.fq", "short.fq"])
        self.chromosome.write_bytes(gzip.decompress((data / "hs37chrXtrunc.fa.gz").read_bytes()))
        with tarfile.open(data / "selfSampleData.tar.gz") as archive:
            self.long_reads.write_bytes(next(content.read() for member in archive if member.name.endswith(".fastq")
                                             and (content := archive.extractfile(member))))
        bases = (data / "ecoli").read_text()
        self.short_reads.write_text("".join(f"@r{start}\n{bases[start:start + 150]}\n+\n{'I' * 150}\n"
                                            for start in range(0, 4_000_000, 4)))
        self.genomes = [data / "MG1655-K12.fasta.gz"] * 16

    def scaling(self) -> str:
        rows = []
        for title, flags, files in [("PacBio reads", "--split", [self.long_reads]),
                                    ("Human X", "--arm 14 --mismatches 3", [self.chromosome]),
                                    ("Human X", "--all 12", [self.chromosome]),
                                    ("Human X", "", [self.chromosome]),
                                    ("A million short reads", "--arm 14 --mismatches 3", [self.short_reads]),
                                    ("A million short reads", "", [self.short_reads]),
                                    ("16 bacteria in gzip", "--arm 1000 --identity 95", self.genomes),
                                    ("16 bacteria in gzip", "", self.genomes)]:
            one: Command = [self.program, "--quiet", *flags.split(), *files]
            two: Command = [*one, "--threads", "2"]
            alone, shared = self.processes.cost(one, runs=1), self.processes.cost(two, runs=1)
            require(alone.output == shared.output, f"two threads give the same output for {flags} on {title}")
            single, threaded, apart = best_times([[one], [two], [one, one]])
            rows.append([title, f"`{flags}`" if flags else "", alone._replace(seconds=single).duration,
                         f"**{single / threaded:.2f}×**", f"{2 * single / apart:.2f}×", alone.memory, shared.memory])
        return table(["Input", "Flags", "One thread", "Two threads", "Two processes", "Memory, one", "Memory, two"],
                     rows)

    def against_release(self) -> str:
        source = self.processes.scratch / "released-command"
        release.unpack(release.COMMIT, source)
        for arguments in (["--preset", "release"], ["--build", "build/release", "--target", "palstream_cli"]):
            subprocess.run(["cmake", *arguments], cwd=source, check=True, stdout=subprocess.DEVNULL)
        ecoli = self.processes.data / "ecoli.fa"
        speeds = {}
        for flags, file in [("", self.chromosome), ("", self.short_reads), ("--format jsonl", self.short_reads),
                            ("--exact", self.short_reads), ("--every 50", self.short_reads),
                            ("--all 8", self.chromosome), ("--arm 8", self.chromosome),
                            ("--arm 8 --format bed", self.chromosome),
                            ("--arm 8 --format gff3", self.chromosome), ("--arm 14 --mismatches 3", self.chromosome),
                            ("--arm 10", self.short_reads), ("--arm 10 --circular", ecoli),
                            ("--arm 1000 --identity 95", self.chromosome), ("--folds", self.long_reads),
                            ("--split", self.long_reads)]:
            before, now = best_times([[[program, "--quiet", *flags.split(), file]]
                                      for program in (source / "build/release/bin/palstream", self.program)])
            speeds[f"`{flags or 'the default'}` on {file.name}"] = before / now
        return table([f"One thread, over {release.RELEASE}", "Speed"],
                     [[job, ratio_text(speed)] for job, speed in speeds.items()])

    def blocks(self) -> dict[str, str]:
        return {"threads": self.scaling(), "one thread": self.against_release()}
