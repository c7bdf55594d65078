"""The one table that the benchmarks fill."""
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool = True


def ratio_text(ratio: float) -> str:
    return f"{ratio:.0f}×" if ratio >= 20 else f"{ratio:.1f}×" if ratio >= 2 else f"{ratio:.2f}×"


def at_least(work: str, ratio: float, target: float, detail: str) -> Row:
    return Row(work, f"**{ratio_text(ratio)}** ({detail})", f"≥ {target:g}×", ratio >= target)


def at_most(work: str, ratio: float, target: float, detail: str) -> Row:
    return Row(work, f"**{ratio_text(ratio)}** ({detail})", f"≤ {target:g}×", ratio <= target)


def markdown(rows: list[Row]) -> str:
    lines = ["| Work | Measured | Target |", "|---|---|---|"]
    lines += [f"| {row.work} | {row.measured} | {row.target}{'' if row.met else ', **missed**'} |" for row in rows]
    return "\n".join(lines) + "\n"
