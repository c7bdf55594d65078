"""Fails on an include that runs against the layers of docs/architecture.md, or that does not name its folder."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PUBLIC = "core/include/palstream"
SHARED = "cli/shared"
REFERENCE = "reference/include/reference"


def core(*folders: str) -> list[str]:
    return [PUBLIC, *(f"core/src/{folder}" for folder in folders)]


def command(*folders: str) -> list[str]:
    return [PUBLIC, SHARED, *(f"cli/palstream/{folder}" for folder in ("common", "sam", *folders))]


def stages(*folders: str) -> list[str]:
    return command("input", *(f"input/{folder}" for folder in folders))


GROUND = ("field", "memory", "symbols")
# What each folder may include beside its own files. One that ends in a slash stands for all that is below it.
ALLOWED: dict[str, list[str]] = {
    PUBLIC: [],
    **{f"core/src/{folder}": core() for folder in GROUND},
    "core/src/kernels": core(*GROUND),
    "core/src/realtime": core(*GROUND),
    "core/src/scanner": core(*GROUND, "kernels", "realtime"),
    "core/src/saved": core(*GROUND, "kernels", "realtime", "scanner"),
    "core/src/reread": core(*GROUND, "kernels", "scanner"),
    "core/src/repeats/": core(*GROUND, "kernels"),
    "core/src/api": [PUBLIC, "core/src/"],
    "reference/": [],
    SHARED: [],
    "cli/palcheck/": [REFERENCE, SHARED],
    "cli/palstream/input/reading": stages(),
    "cli/palstream/input/unpacking": stages("reading"),
    "cli/palstream/input/detecting": stages("reading", "unpacking"),
    "cli/palstream/input/parsing": stages("reading", "unpacking", "detecting"),
    "cli/palstream/common": [],
    "cli/palstream/sam": ["cli/palstream/common"],
    "cli/palstream/input": command("input/"),
    "cli/palstream/rows": command("input"),
    "cli/palstream/search": command("input/", "rows"),
    "cli/palstream/output/": command("input", "input/reading", "rows"),
    "cli/palstream/jobs": command("input/", "rows", "search", "output"),
    "cli/palstream/pipeline/": command("input/", "rows", "search", "output", "jobs"),
    "cli/palstream": [PUBLIC, SHARED, "cli/palstream/"],
}
INCLUDE_PATHS = ["core/include", "core/src", "reference/include", "reference/src", "cli/palcheck", "cli/palstream",
                 "cli"]


def is_within(folder: str, layer: str) -> bool:
    return (folder + "/").startswith(layer) if layer.endswith("/") else folder == layer


def fault_of(file: Path, include: str) -> str:
    """Empty if the file, given from the project's root, may have this include, given with its quotes or brackets."""
    layer = next((layer for layer in ALLOWED if is_within(file.parent.as_posix(), layer)), None)
    if layer is None:
        return "is in a folder that has no place among the layers"
    name = include[1:-1]
    if name.endswith(".inc"):  # text that the build generates
        return ""
    paths = sorted(INCLUDE_PATHS, key=lambda path: not file.is_relative_to(path))
    found = next((Path(path, name) for path in paths if (ROOT / path / name).is_file()), None)
    if ".." in Path(name).parts or (found is None and include.startswith('"')):
        return "does not name its folder"
    if found is None or any(is_within(found.parent.as_posix(), lower) for lower in [layer] + ALLOWED[layer]):
        return ""
    return f"reaches {found.parent}, which {layer} may not include"


def main() -> int:
    files = [path.relative_to(ROOT) for top in ("core", "reference", "cli") for path in sorted((ROOT / top).rglob("*"))
             if path.suffix in (".cpp", ".hpp", ".h")]
    faults = [f"{file}: #include {include} {fault}" for file in files
              for include in re.findall(r'^\s*#\s*include\s*([<"].*?[>"])', (ROOT / file).read_text(), re.MULTILINE)
              if (fault := fault_of(file, include))]
    print(*faults, f"{len(files)} files, {len(faults)} includes against the layers", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
