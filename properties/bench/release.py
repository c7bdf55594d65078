"""The library in memory against a release of it, which is built beside it."""
import shutil
import subprocess
from pathlib import Path

from in_memory import KERNELS, measured
from table import ratio_text, table

ROOT = Path(__file__).resolve().parents[2]
RELEASE, COMMIT = "0.3.0", "0d6574e"
MAIN_ROWS = {"Random over four letters": "four-letters/scanner", "Random DNA": "dna/scanner",
             "Reads of 150 bases": "dna/reads-scanner"}


def unpack(commit: str, source: Path) -> None:
    source.mkdir()
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)


def released_programs(source: Path) -> Path:
    """Today's benchmark on that release's library."""
    unpack(COMMIT, source)
    shutil.copytree(ROOT / "properties/bench", source / "properties/bench", dirs_exist_ok=True)
    for arguments in (["--preset", "bench"], ["--build", "build/bench", "--target", "bench_throughput"]):
        subprocess.run(["cmake", *arguments], cwd=source, check=True, stdout=subprocess.DEVNULL)
    return source / "build/bench/bin"


def gains(sides: list[Path], data: Path, pattern: str, rounds: int, symbols: int) -> dict[str, float]:
    """The first side's best time over the second's. They take turns, so that both meet the machine's quiet moments."""
    times: list[dict[str, float]] = [{}, {}]
    for _ in range(rounds):
        for programs, best in zip(sides, times):
            for name, (time, _) in measured(programs, data, pattern, 3, symbols).items():
                best[name] = min(time, best.get(name, time))
    return {name: time / times[1][name] for name, time in times[0].items()}


def comparison(programs: Path, data: Path, scratch: Path) -> str:
    sides = [released_programs(scratch / "release"), programs]
    main = gains(sides, data, f"^({'|'.join(MAIN_ROWS.values())})/", 15, 64 << 20)
    kernels = [kernel for kernel in KERNELS if f"dna/scanner/{kernel}" in main]
    others = gains(sides, data, "/(scanner|longest|push|maximal|repeats)", 12, 2 << 20)
    # Those that seem to have lost are the most likely to have been unlucky.
    least = sorted(others, key=others.__getitem__)[:20]
    others |= gains(sides, data, f"^({'|'.join([*least, '.*/push'])})$", 40, 2 << 20)
    pushes = [name for name in others if name.endswith("/push")]
    shown = dict.fromkeys(pushes + sorted(others, key=others.__getitem__)[:8])
    return table([f"`Scanner`'s speed over {RELEASE}'s", *(KERNELS[kernel] for kernel in kernels)],
                 [[title, *(ratio_text(main[f"{name}/{kernel}"]) for kernel in kernels)]
                  for title, name in MAIN_ROWS.items()]) + "\n" + table(
        [f"`push`, and the least of {len(others)} rows on 2 Mi symbols", f"Speed over {RELEASE}'s"],
        [[f"`{name}`", ratio_text(others[name])] for name in shown])
