"""Runs clang-tidy on the given files, with the commands of a configured build: tidy.py BUILD FILE...

Most of clang-tidy's time goes into the headers of a unit. So the files of each of CMake's unity units are checked
together, and so are all tests under one folder of properties/. They are pasted into one, because the analyzer and some
checks pass over what is merely included. A unit that has passed before, as it is now, is not checked again.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from verdicts import Verdict


@dataclass(frozen=True)
class Unit:
    sources: list[Path]
    flags: list[str]

    def check(self, pasted: Path) -> str:
        """What clang-tidy finds, at its place in the sources. Empty if it passes."""
        lines = [(f"{source}:{number}", line) for source in self.sources
                 for number, line in enumerate(source.read_text().splitlines(), 1)]
        pasted = pasted.with_suffix(self.sources[0].suffix)
        pasted.write_text("".join(line + "\n" for _, line in lines))
        settings = subprocess.check_output(["clang-tidy", "--dump-config", self.sources[0], "--"], text=True)
        folders = [f"-iquote{source.parent}" for source in self.sources]
        options, flags = ["--quiet", f"--config={settings}"], [*folders, *self.flags]
        verdict = Verdict(pasted, options, flags)
        if verdict.has_passed():
            return ""
        done = subprocess.run(["clang-tidy", *options, pasted, "--", *flags],
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode == 0:
            verdict.record_pass()
            return ""
        found = re.sub(re.escape(str(pasted)) + r":(\d+)", lambda place: lines[int(place[1]) - 1][0], done.stdout)
        return f"{found}clang-tidy exited with {done.returncode}\n"


def units_of(build: Path, files: set[Path]) -> list[Unit]:
    """Each file is in one unit: the first that has it, which is the library's own and not a test's copy."""
    units: dict[Path, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        included = re.findall(r'#include "(.*)"', file.read_text()) if file.parent.name == "Unity" else [file]
        sources = [source for name in included if (source := Path(name).resolve()) in files]
        files = files - set(sources)
        if sources:
            groups = [folder for folder in sources[0].parent.parents if folder.parent == Path("properties").resolve()]
            shares = groups and not any(" main(" in path.read_text() for path in sources)
            unit = units.setdefault(groups[0] if shares else file, Unit([], []))
            words = shlex.split(entry["command"])
            unit.sources.extend(sources)
            unit.flags.extend(words[1:words.index("-o")])
    if files:
        raise SystemExit(f"tidy: no target builds {' '.join(map(str, sorted(files)))}")
    return list(units.values())


def main(build: Path, files: set[Path]) -> int:
    # The long ones start first, so that no core is left waiting at the end.
    units = sorted(units_of(build, files), key=lambda unit: -sum(path.stat().st_size for path in unit.sources))
    pasted = [build / f"pasted_{index}" for index in range(len(units))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = "".join(pool.map(Unit.check, units, pasted))
    print(f"{findings}{len(files)} files in {len(units)} units")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), {Path(name).resolve() for name in sys.argv[2:]}))
