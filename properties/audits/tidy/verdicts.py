"""Remembers which runs of clang-tidy passed, by all that decides a verdict. Findings are never remembered."""
import contextlib
import functools
import hashlib
import os
import re
import shutil
import subprocess
from pathlib import Path


def clang_tidy() -> Path:
    return Path(shutil.which("clang-tidy") or "clang-tidy").resolve()


@functools.cache
def version() -> str:
    """The program's bytes count too, because a distribution's fix leaves the number as it is."""
    return subprocess.check_output([clang_tidy(), "--version"], text=True) + digest_of(clang_tidy())


def digest_of(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def files_read(source: Path, flags: list[str]) -> list[str] | None:
    """None if the source cannot be preprocessed. The list is made anew each time, since a new header may hide another.

    The clang beside clang-tidy has the same built-in headers, and the macro is one that clang-tidy defines.
    """
    clang = clang_tidy().with_name("clang")
    done = subprocess.run([clang, *flags, "-D__clang_analyzer__", "-M", "-MT", "unit", source],
                          text=True, capture_output=True)
    if done.returncode != 0:
        return None
    words = re.findall(r"(?:\\.|[^\s\\])+", done.stdout.removeprefix("unit:"))
    return [re.sub(r"\\([ #])|\$(\$)", r"\1\2", word) for word in words]


class Verdict:
    """Of one source as it is now. Its name and the working folder are left out, so that clones share verdicts."""

    def __init__(self, source: Path, options: list[str], flags: list[str]) -> None:
        self.source = source
        self.words = [version(), *options, "--", *flags]
        self.files = files_read(source, flags)
        self.entry = self.current_entry()

    def current_entry(self) -> Path:
        words = self.words + [f"{name} {digest_of(Path(name))}" for name in self.files or []]
        text = "\0".join(words).replace(str(self.source.with_suffix("")), "source").replace(os.getcwd(), ".")
        key = hashlib.sha256(text.encode()).hexdigest()
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "palstream", "tidy", key)

    def has_passed(self) -> bool:
        return bool(self.files) and os.path.exists(self.entry)

    def record_pass(self) -> None:
        """Unless a file changed while clang-tidy ran. A cache that cannot be written only costs time."""
        with contextlib.suppress(OSError):
            if self.files and self.entry == self.current_entry():
                self.entry.parent.mkdir(parents=True, exist_ok=True)
                self.entry.touch()
