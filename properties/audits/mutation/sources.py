"""The core's source files, and the lists of explained findings that refer to their lines."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# Comments, literals, directives and attributes; then the assertions, which check the code and are no part of it.
NOT_CODE = re.compile(r"""//.*|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])'|^#.*|\[\[.*?\]\]"""
                      r"|\b(?:static_)?assert\([^;]*;", re.MULTILINE)
INVARIANT = re.compile(r"^( *)\S.*\bis_valid\(.*\) const \{(?:.*\}$|(?:.*\n)+?\1\})", re.MULTILINE)

KERNEL_FLAGS = {"Avx2": {"avx2"}, "Avx512": {"avx512bw", "avx512_vnni"}}
FLAGS = set(Path("/proc/cpuinfo").read_text().split())
LACKING = [name for name, flags in KERNEL_FLAGS.items() if not flags <= FLAGS]
OPENINGS = ["unsigned processor_features", *(f"struct {name}(?:Lanes)? " for name in LACKING)]
LEFT_OUT = re.compile(rf"^({'|'.join(OPENINGS)}).*?^\}}", re.MULTILINE | re.DOTALL)


def blanked(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda match: re.sub(r".", " ", match.group()), text)


@dataclass(frozen=True)
class Source:
    path: Path  # from the project's root
    text: str
    code: str  # the same, with spaces for all that is not the product's code

    @staticmethod
    def read(path: Path) -> "Source":
        text = (ROOT / path).read_text()
        return Source(path, text, blanked(NOT_CODE, blanked(INVARIANT, text)))

    def on_this_processor(self) -> "Source":
        """Without the reading of its features, and without the kernels that it lacks."""
        return replace(self, code=blanked(LEFT_OUT, self.code))

    def line_number(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def key(self, start: int, end: int, note: str) -> str:
        """Names a stretch of code by its first line's text, so that edits to other lines do not change the name."""
        begin = self.text.rfind("\n", 0, start) + 1
        stop = self.text.index("\n", start)
        end = min(end, stop)
        after = self.text[end:stop].split("  //")[0]
        marked = f"{self.text[begin:start]}«{self.text[start:end]} → {note}»{after}".strip()
        earlier = [line.strip() for line in self.text[:begin].splitlines()].count(self.text[begin:stop].strip())
        return f"{self.path.name}: {marked}" + (f" ({earlier + 1})" if earlier else "")


def core_sources() -> list[Source]:
    return [Source.read(path.relative_to(ROOT)) for path in sorted((ROOT / "core").rglob("*.[ch]pp"))]


def read_explained(path: Path) -> dict[str, str]:
    """Maps each key to its reason. The file has paragraphs: a reason in lines that start with '#', then its keys."""
    explained = {}
    for paragraph in path.read_text(encoding="utf-8").split("\n\n"):
        lines = paragraph.splitlines()
        reason = " ".join(line.lstrip("# ") for line in lines if line.startswith("#"))
        for key in (line for line in lines if line and not line.startswith("#")):
            if not reason:
                raise SystemExit(f"{path}: no reason is given for {key}")
            explained[key] = reason
    return explained
