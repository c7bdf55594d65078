"""A copy of the project in which mutants are built and tested."""

import json
import os
import re
import resource
import shutil
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant
from sources import ROOT

NOT_COMPILED = "does not compile"
SURVIVED = "survived"

ADDRESS_SPACE = 12 << 30
LONG_RUNNING = {"property", "exhaustive", "adversarial"}  # worth an optimised core
LINKER = ["-fuse-ld=lld"] if shutil.which("ld.lld") else []
QUICK = ["-DCMAKE_CXX_COMPILER=clang++", "-DCMAKE_CXX_FLAGS_RELEASE=-O2", f"-DCMAKE_EXE_LINKER_FLAGS={''.join(LINKER)}",
         f"-DCMAKE_PROJECT_INCLUDE={Path(__file__).resolve().parent / 'quick_build.cmake'}"]
CONFIGURATIONS: dict[str, list[str]] = {"quick": QUICK, "full": [],
                                        "repeats": [*QUICK, "-DCMAKE_UNITY_BUILD=OFF", "-DMUTANT_OPTIMISATION=-O1"],
                                        "proof": [*QUICK, "-DCMAKE_UNITY_BUILD=OFF"]}


@dataclass(frozen=True)
class Stage:
    name: str
    configuration: str
    programs: tuple[str, ...]  # to build; if none are named, those that the CTest command runs
    command: tuple[str, ...]
    percent: int = 100  # of each property's cases

    @staticmethod
    def of_program(program: str, percent: int) -> "Stage":
        command = (f"bin/{program}", "--gtest_fail_fast", "--gtest_filter=-Generator.*")
        return Stage(program, "quick", (program,), command, percent)

    @staticmethod
    def of_repeats(suites: str) -> "Stage":
        command = ("bin/repeats_test", "--gtest_fail_fast", f"--gtest_filter={suites}")
        return Stage("repeats_test", "repeats", ("repeats_test",), command)

    @staticmethod
    def of_label(label: str) -> "Stage":
        # A mutant changes no assertion, so a second build without them would only cost time.
        command = ("ctest", "-L", f"^{label}$", "-E", "^released_", "--stop-on-failure", "--no-tests=error")
        return Stage(label, "full" if label in LONG_RUNNING else "quick", (), command)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def programs_of(stage: Stage, folder: Path) -> list[str]:
    """A test's name begins with that of its program."""
    listing = subprocess.check_output([*stage.command, "--show-only=json-v1"], cwd=folder, text=True)
    tests = [test["name"] for test in json.loads(listing)["tests"]]
    targets = subprocess.check_output(["ninja", "-t", "targets", "all"], cwd=folder, text=True)
    programs = re.findall(r"^bin/(\w+):", targets, re.MULTILINE)
    return [program for program in programs if any(test.startswith(program) for test in tests)]


class ProjectCopy:
    def __init__(self, folder: Path) -> None:
        self.tree = folder / "tree"
        self.log = folder / "last.log"
        self.copy_project()

    def copy_project(self) -> None:
        """Writes only the files that differ, so that the builds stay up to date."""
        def files(root: Path) -> set[Path]:
            tops = [top for top in root.glob("[!.]*") if top.name != "build"]
            return {path.relative_to(root) for top in tops for path in [top, *top.rglob("*")]
                    if path.is_file() and "__pycache__" not in path.parts}

        wanted = files(ROOT)
        for path in files(self.tree) - wanted:
            (self.tree / path).unlink()
        for path in wanted:
            copy = self.tree / path
            if not copy.exists() or copy.read_bytes() != (ROOT / path).read_bytes():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / path, copy)

    @contextmanager
    def planted(self, mutant: Mutant) -> Iterator[Path]:
        path = self.tree / mutant.source.path
        path.write_text(mutant.text)
        try:
            yield path
        finally:
            path.write_text(mutant.source.text)

    def configure(self, name: str) -> bool:
        return self.run(["cmake", "--preset=test", f"-Bbuild/{name}", "-DPALSTREAM_COMMANDS=OFF",
                         *CONFIGURATIONS[name]], self.tree)

    def run(self, command: list[str], folder: Path) -> bool:
        return self.status(command, folder) == 0

    def status(self, command: list[str], folder: Path, settings: dict[str, str] | None = None,
               seconds: int | None = None) -> int:
        """The limit is on processor time, so that a busy machine kills no mutant."""
        def set_limits() -> None:
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            if seconds is not None:
                resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
                resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))

        with self.log.open("w") as log:
            process = subprocess.Popen(command, cwd=folder, env={**os.environ, **(settings or {})},
                                       stdin=subprocess.DEVNULL, stdout=log, stderr=log, preexec_fn=set_limits,
                                       start_new_session=True)
        try:
            return process.wait()
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGTERM)
                process.wait()


class Workshop(ProjectCopy):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self.limits: dict[Stage, int] = {}
        self.configured: set[str] = set()

    def verdict(self, mutant: Mutant, stages: list[Stage]) -> str:
        """NOT_COMPILED, SURVIVED, or which stage killed it. It stops at the first."""
        for stage in stages:
            if stage not in self.limits:
                self.calibrate(stage)
        with self.planted(mutant):
            for stage in stages:
                if not self.build(stage):
                    return NOT_COMPILED
                if not self.test(stage, self.limits[stage]):
                    return f"killed by {stage.name}"
            return SURVIVED

    def calibrate(self, stage: Stage) -> None:
        """The stage must pass without a mutant. A mutant gets three times the processor time that this takes."""
        built = (stage.configuration in self.configured or self.configure(stage.configuration)) and self.build(stage)
        self.configured.add(stage.configuration)
        before = processor_seconds()
        if not built or not self.test(stage, None):
            raise SystemExit(f"mutate: {stage.name} fails without any mutant; see {self.log}")
        self.limits[stage] = 2 + round(3 * (processor_seconds() - before))

    def build(self, stage: Stage) -> bool:
        folder = self.tree / "build" / stage.configuration
        programs = list(stage.programs) or programs_of(stage, folder)
        return self.run(["cmake", "--build", ".", "--target", *programs], folder)

    def test(self, stage: Stage, seconds: int | None) -> bool:
        settings = {"RC_PARAMS": f"seed=1 noshrink=1 max_success={stage.percent}"}
        return self.status(list(stage.command), self.tree / "build" / stage.configuration, settings, seconds) == 0
