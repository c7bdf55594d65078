#!/usr/bin/env python3
"""Mutation testing of the core: makes one small change at a time, in a copy, and expects a test to fail.

Each mutant meets the quick tests first. One that survives them and is not listed in survivors.txt then meets the slower
labels. A run that is stopped resumes where it was; a survivor that is not listed is always tried again.

With --proof, the mutants of proof_sample.txt meet the label `proof` alone, and the list is proof_survivors.txt.
Before them, each fault of proof_faults.py must fail the tests that it names.
"""

import argparse
import fcntl
import json
import signal
import sys
from collections import Counter
from functools import cached_property
from pathlib import Path

from mutants import Mutant, mutants_of, quotas
from proof_faults import FAULTS
from proof_workshop import ProofWorkshop, read_sample
from sources import LACKING, ROOT, core_sources, read_explained
from workshop import NOT_COMPILED, SURVIVED, Stage, Workshop

SLOW_LABELS = "space,steps,proof,property,exhaustive,adversarial"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", help="mutate only these files or folders of the core, by name or path")
    parser.add_argument("--proof", action="store_true", help="try the proved files against the label proof alone")
    parser.add_argument("--sample", type=int, metavar="N", help="try at least N (default: 300, or all of the files)")
    parser.add_argument("--seed", type=int, default=1, help="picks the sample (default: 1)")
    parser.add_argument("--labels", default=SLOW_LABELS, help="the slower labels, if any (default: %(default)s)")
    parser.add_argument("--recheck", action="store_true", help="try the listed survivors again, with the slower labels")
    parser.add_argument("--fresh", action="store_true", help="forget the earlier verdicts")
    parser.add_argument("--list", action="store_true", help="print the mutants in the sample's order, and try none")
    parser.add_argument("--folder", type=Path, default=ROOT / "build/mutation", help="for the copy and the verdicts")
    arguments = parser.parse_args()
    if arguments.proof and (arguments.sample or arguments.labels != SLOW_LABELS):
        parser.error("--proof has its own sample and label")
    return arguments


def quick_stages(mutant: Mutant) -> list[Stage]:
    engines = Stage.of_program("engines_test", 4)
    parts = Stage.of_program("parts_test", 10)
    saved = Stage.of_program("saved_test", 20)
    name = mutant.source.path.name
    if name.startswith("c_"):
        return [Stage.of_program("c_interface_test", 100)]
    if name in ("admission.cpp", "random_base.cpp"):
        return [engines, parts, saved, Stage.of_program("c_interface_test", 100)]
    path = mutant.source.path
    if "saved" in path.parts:
        return [saved]
    # The quicker suites come first.
    exact = [Stage.of_repeats("RepeatInterface.*:Circle.*:Mismatches.*"), Stage.of_repeats("Circles.*")]
    aligned = [Stage.of_repeats("RepeatInterface.*:Counts.*:Folds.*:AtTheLimits.*:Circle.*:Perfect.*"),
               Stage.of_repeats("Obstacles.*:Planted.*:Cramped.*:Aligned.*:Circles.EveryAligned*")]
    scored = Stage.of_repeats("Scored.*")
    if name in ("score_loops.hpp", "score_cells.hpp"):
        return [scored, Stage.of_program("kernels_test", 100)]
    if "filter" in str(path):
        return [Stage.of_repeats("FilterParts.*:Filtering.*")]
    if "scored" in str(path):
        return [scored]
    if "mismatches" in path.parts or name.startswith("pair_codes"):
        return exact
    if {"identity", "reads"} & set(path.parts) or name.startswith(("aligned_circle", "folds")):
        return aligned
    if name.startswith("kernel") or name == "repeat_loops.hpp":
        return [Stage.of_program("kernels_test", 100), engines, parts, exact[0], scored]
    if "repeat" in str(path):
        return [aligned[0], *exact, aligned[1], scored]
    return [engines, parts, saved]


class Trial:
    """Gives verdicts, and keeps them in a journal."""

    def __init__(self, arguments: argparse.Namespace, explained: dict[str, str]) -> None:
        self.folder: Path = arguments.folder.resolve() / ("proof" if arguments.proof else "")
        self.folder.mkdir(parents=True, exist_ok=True)
        self.journal = (self.folder / "verdicts.jsonl").open("a+")
        try:
            fcntl.flock(self.journal, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SystemExit(f"mutate: another run is using {self.folder}") from None
        if arguments.fresh:
            self.journal.truncate(0)
        self.journal.seek(0)
        self.verdicts: dict[str, str] = dict(json.loads(line) for line in self.journal)
        self.trusted = {} if arguments.recheck else explained
        self.slow_stages = [Stage.of_label(label) for label in arguments.labels.split(",") if label]
        self.judge = self.judge_by_proof if arguments.proof else self.judge_by_stages

    @cached_property
    def workshop(self) -> Workshop:
        return Workshop(self.folder)

    @cached_property
    def proof_workshop(self) -> ProofWorkshop:
        return ProofWorkshop(self.folder)

    def judge_by_stages(self, mutant: Mutant) -> str:
        key = mutant.key
        verdict = self.verdicts.get(key) or self.workshop.verdict(mutant, quick_stages(mutant))
        if verdict == SURVIVED and key not in self.trusted:
            again = quick_stages(mutant) if key in self.verdicts else []
            verdict = self.workshop.verdict(mutant, again + self.slow_stages)
        return verdict

    def judge_by_proof(self, mutant: Mutant) -> str:
        kept = self.verdicts.get(mutant.key)
        if kept is None or (kept == SURVIVED and mutant.key not in self.trusted):
            return self.proof_workshop.verdict(mutant)
        return kept

    def verdict(self, mutant: Mutant) -> str:
        return self.record(mutant.key, self.judge(mutant))

    def kills(self, mutant: Mutant, killer: str) -> bool:
        key = f"{mutant.key} against {killer}"
        return (self.verdicts.get(key, "").startswith("killed")
                or self.record(key, self.proof_workshop.verdict(mutant, killer)).startswith("killed"))

    def record(self, key: str, verdict: str) -> str:
        if verdict != self.verdicts.get(key):
            print(json.dumps([key, verdict]), file=self.journal, flush=True)
            print(f"{verdict:32} {key}", flush=True)
        return verdict


def chosen_mutants(arguments: argparse.Namespace) -> dict[Path, list[Mutant]]:
    sources = [source for source in core_sources() if not arguments.proof or source.path in read_sample()]
    if arguments.proof and len(sources) != len(read_sample()):
        raise SystemExit("mutate: proof_sample.txt names a file that the core does not have")
    names = {Path(file).name for file in arguments.files}
    for name in names - {part for source in sources for part in source.path.parts}:
        raise SystemExit(f"mutate: there is no file or folder {name} to mutate")
    # The proof runs every kernel, on models of its instructions.
    files = {source.path: mutants_of(source if arguments.proof else source.on_this_processor(), arguments.seed)
             for source in sources if not names or names & set(source.path.parts)}
    return {path: mutants for path, mutants in files.items() if mutants}


def main() -> int:
    arguments = parse_arguments()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    explained = read_explained(Path(__file__).with_name("proof_survivors.txt" if arguments.proof else "survivors.txt"))
    stale = explained.keys() - {mutant.key for source in core_sources() for mutant in mutants_of(source, 0)}
    files = chosen_mutants(arguments)
    sizes = [len(mutants) for mutants in files.values()]
    if arguments.proof:
        shares = [read_sample()[path].mutants for path in files]
    else:
        shares = quotas(sizes, arguments.sample or (sum(sizes) if arguments.files else 300))
    if arguments.list:
        print(*(mutant.key for mutants in files.values() for mutant in mutants), sep="\n")
        return 0

    trial = Trial(arguments, explained)
    faults = FAULTS if arguments.proof and not arguments.files else []
    missed = [f"{fault.mutant.key} against {killer}" for fault in faults for killer in fault.killers
              if not trial.kills(fault.mutant, killer)]
    results: dict[str, str] = {}
    for mutants, quota in zip(files.values(), shares):
        for mutant in mutants:
            if quota > 0 and (verdict := trial.verdict(mutant)) != NOT_COMPILED:
                results[mutant.key] = verdict
                quota -= 1

    unexplained = [key for key, verdict in results.items() if verdict == SURVIVED and key not in explained]
    stale |= {key for key in explained if results.get(key, SURVIVED) != SURVIVED}
    print(f"\n{len(results)} mutants compiled, of {sum(sizes)} made from {len(files)} files")
    for name in [] if arguments.proof else LACKING:
        print(f"{name} is left out, because this processor lacks it")
    for verdict, count in Counter(results.values()).most_common():
        print(f"{count:5} {verdict}")
    for title, keys in [("survived and are not explained", unexplained), ("are listed but no longer survive", stale)]:
        print(f"{len(keys):5} {title}", *sorted(keys), sep="\n")
    if faults:
        print(f"{len(missed):5} tests miss one of the {len(faults)} listed faults", *missed, sep="\n")
    return 1 if unexplained or stale or missed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("mutate: stopped; run it again to resume")
