from array import array
from mmap import mmap
from typing import Literal, NamedTuple, Protocol, SupportsBytes, SupportsIndex

from typing_extensions import TypeAlias

class _Buffer(Protocol):
    def __buffer__(self, __flags: int) -> memoryview: ...

_Text: TypeAlias = str | bytes | bytearray | memoryview | mmap | array[int] | _Buffer | SupportsBytes
_Alphabet: TypeAlias = Literal["bytes", "letters", "dna"]
_Pairing: TypeAlias = Literal["complement", "wobble", "iupac", "mirror"]

__version__: str

class Result(NamedTuple):
    start: int
    end: int
    length: int
    upper_bound: int
    symbols: int
    exact: bool

class Repeat(NamedTuple):
    left_start: int
    left_end: int
    right_start: int
    right_end: int
    arm: int
    spacer: int
    differences: int
    identity: float
    complete: bool

def longest(text: _Text, alphabet: _Alphabet = "bytes") -> Result: ...
def palindromes(text: _Text, min_length: int, *, alphabet: _Alphabet = "bytes", exact_below: int = ...,
                max_length: int = ..., memory_limit: int = ...) -> list[Result]: ...
def repeats(text: _Text, arm: int = 10, *, spacer: int | None = None, mismatches: int | None = None,
            identity: float | None = None, pairing: _Pairing = "complement", max_arm: int | None = None,
            alphabet: _Alphabet = "dna", max_length: int = ..., memory_limit: int = ...) -> list[Repeat]: ...

class _Finder:
    def __init__(self, *, alphabet: _Alphabet = "bytes", epsilon: float | None = None, additive: int | None = None,
                 short_only: bool = False, exact_below: int = ..., max_length: int = ..., memory_limit: int = ...,
                 seed: int | None = None) -> None: ...
    def feed(self, text: _Text) -> None: ...
    def result(self) -> Result: ...
    def reset(self) -> None: ...

class Scanner(_Finder): ...

class RealtimeFinder(_Finder):
    def push(self, symbol: SupportsIndex | str | bytes) -> None: ...

class RepeatFinder:
    def __init__(self, arm: int = 10, *, spacer: int | None = None, mismatches: int | None = None,
                 identity: float | None = None, pairing: _Pairing = "complement", max_arm: int | None = None,
                 alphabet: _Alphabet = "dna", max_length: int = ..., memory_limit: int = ...) -> None: ...
    def feed(self, text: _Text) -> list[Repeat]: ...
    def finish(self) -> list[Repeat]: ...
    def given_up(self) -> int: ...
    def reset(self) -> None: ...
