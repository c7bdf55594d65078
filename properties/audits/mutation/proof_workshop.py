"""Tries mutants against the label `proof` alone.

Whole programs would take minutes for each mutant. So each file of tests is linked and run on its own, only if the
mutant changes its object code, and only until one fails.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant
from proof_faults import SOURCE_RULES
from workshop import LINKER, NOT_COMPILED, SURVIVED, ProjectCopy, Stage, processor_seconds, programs_of

SAMPLE = Path(__file__).with_name("proof_sample.txt")
HAS_TESTS = re.compile(r"^(TYPED_)?TEST(_[FP])?\(", re.MULTILINE)


@dataclass(frozen=True)
class Share:
    """A file's part in the sample."""
    mutants: int
    likeliest: list[str]


def read_sample() -> dict[Path, Share]:
    rows = [line.split() for line in SAMPLE.read_text().splitlines() if line and not line.startswith("#")]
    return {Path("core/src", file): Share(int(count), likeliest) for file, count, *likeliest in rows}


@dataclass(frozen=True)
class Piece:
    """A source file, as it was compiled without a mutant."""
    source: Path
    compiler: tuple[str, ...]  # with its flags
    object: Path
    reads: frozenset[Path]
    defines: frozenset[str]
    uses: frozenset[str]

    @staticmethod
    def of_command(command: str, folder: Path) -> "Piece":
        words = shlex.split(command)
        target = words[words.index("-o") + 1]
        reads = subprocess.check_output(["ninja", "-t", "deps", target], cwd=folder, text=True).splitlines()[1:]
        listing = subprocess.check_output(["nm", "--portability", target], cwd=folder, text=True)
        symbols = [line.split()[:2] for line in listing.splitlines()]
        return Piece(Path(words[-1]), tuple(words[:words.index("-MD")]), folder / target,
                     frozenset(Path(os.path.normpath(folder / path.strip())) for path in reads),
                     frozenset(name for name, kind in symbols if kind in "BDRTW"),  # W: instantiated templates
                     frozenset(name for name, kind in symbols if kind == "U"))


@dataclass(frozen=True)
class Unit:
    """A file of tests, which is the first piece, with all that it needs to run."""
    pieces: tuple[Piece, ...]
    libraries: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.pieces[0].source.stem

    @property
    def is_trusted(self) -> bool:
        """Whether it tests what the theorems trust."""
        return "trusted" in self.pieces[0].source.parts


def units_of(program: str, folder: Path) -> list[Unit]:
    *steps, link = subprocess.check_output(["ninja", "-t", "commands", program], cwd=folder, text=True).splitlines()
    pieces = [Piece.of_command(step, folder) for step in steps if step.endswith(".cpp")]
    libraries = tuple(word for word in shlex.split(link) if re.fullmatch(r"-l.*|/.*\.(a|so)", word))
    tests = [piece for piece in pieces if HAS_TESTS.search(piece.source.read_text())]
    units = []
    for test in tests:
        needed = [test]
        for user in needed:
            needed += [piece for piece in pieces if piece.defines & user.uses and piece not in needed + tests]
        units.append(Unit(tuple(needed), libraries))
    return units


class ProofWorkshop(ProjectCopy):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self.folder = self.tree / "build/proof"
        self.sample = read_sample()
        self.limits: dict[Unit, int] = {}
        programs = programs_of(Stage.of_label("proof"), self.folder) if self.configure("proof") else []
        if not programs or not self.run(["cmake", "--build", ".", "--target", *programs], self.folder):
            raise SystemExit(f"mutate: the proofs do not build; see {self.log}")
        if not self.keeps_rules():
            raise SystemExit(f"mutate: {SOURCE_RULES} fails without any mutant; see {self.log}")
        self.units = [unit for program in programs for unit in units_of(program, self.folder)]
        steps = subprocess.check_output(["ninja", "-t", "commands", "palstream"], cwd=self.folder, text=True)
        self.shipped = [Piece.of_command(step, self.folder) for step in steps.splitlines() if step.endswith(".cpp")]

    @contextmanager
    def planted(self, mutant: Mutant) -> Iterator[Path]:
        """The build never sees the mutant, so the file gets its age back, and the next run has nothing to rebuild."""
        path = self.tree / mutant.source.path
        before = path.stat()
        try:
            with super().planted(mutant):
                yield path
        finally:
            os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def verdict(self, mutant: Mutant, only: str | None = None) -> str:
        """NOT_COMPILED, SURVIVED, or how the first unit failed. Those of the theorems come before the trusted ones."""
        likeliest = [only] if only else self.sample[mutant.source.path].likeliest
        units = sorted(self.units, key=lambda unit: ([*likeliest, unit.name].index(unit.name), unit.is_trusted))
        with self.planted(mutant) as path:
            if not self.compiles_as_shipped(path):
                return NOT_COMPILED
            objects: dict[Piece, Path] = {}
            for unit in (unit for unit in units if only in (None, unit.name)):
                for piece in unit.pieces:
                    if path in piece.reads and piece not in objects:
                        objects[piece] = piece.object.with_suffix(".mutant.o")
                        if not self.run([*piece.compiler, "-c", str(piece.source), "-o", str(objects[piece])],
                                        self.folder):
                            asserts = re.search(r"static.assert\w* failed", self.log.read_text())
                            return "killed by a static_assert" if asserts else "does not compile on symbols"
                rebuilt = objects.keys() & unit.pieces
                if any(piece.object.read_bytes() != objects[piece].read_bytes() for piece in rebuilt):
                    if failure := self.failure(unit, objects, self.limit(unit)):
                        return f"{failure} {'trusted/' if unit.is_trusted else ''}{unit.name}"
            return f"killed by {SOURCE_RULES}" if only in (None, SOURCE_RULES) and not self.keeps_rules() else SURVIVED

    def keeps_rules(self) -> bool:
        return all(self.run([sys.executable, "-B", f"properties/promises/proof/source/{rules}.py"], self.tree)
                   for rules in ("rules", "kernel_rules"))

    def compiles_as_shipped(self, path: Path) -> bool:
        users = [piece for piece in self.shipped if path in piece.reads]
        pasted = self.folder / "shipped.cpp"
        pasted.write_text("".join(f'#include "{piece.source}"\n' for piece in users))
        return not users or self.run([*users[0].compiler, "-fsyntax-only", str(pasted)], self.folder)

    def limit(self, unit: Unit) -> int:
        """The unit must pass without a mutant. A mutant gets three times the processor time that this takes."""
        if unit not in self.limits:
            before = processor_seconds()
            if self.failure(unit, {}, None):
                raise SystemExit(f"mutate: {unit.name} fails without any mutant; see {self.log}")
            self.limits[unit] = 10 + round(3 * (processor_seconds() - before))
        return self.limits[unit]

    def failure(self, unit: Unit, objects: dict[Piece, Path], seconds: int | None) -> str:
        """Empty if the unit passes with these objects in place of its own."""
        files = [str(objects.get(piece, piece.object)) for piece in unit.pieces]
        if not self.run([unit.pieces[0].compiler[0], *LINKER, *files, *unit.libraries, "-o", "unit"], self.folder):
            raise SystemExit(f"mutate: {unit.name} does not link on its own; see {self.log}")
        status = self.status(["./unit", "--gtest_fail_fast"], self.folder, seconds=seconds)
        if status in (-signal.SIGXCPU, -signal.SIGKILL):
            return "runs out of time in"
        if status != 0 and re.search("the solver gave up|Which is: unknown", self.log.read_text(errors="replace")):
            return "is undecided in"
        return "killed by" if status != 0 else ""
