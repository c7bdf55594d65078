"""Checks what a caller gives, and turns it into what the extension takes. None stands for a keyword's default."""
import operator
import os
from array import array
from mmap import mmap
from typing import TYPE_CHECKING, Any, Literal, Optional, Protocol, Sequence, SupportsBytes, SupportsIndex, Union

from . import _native


class Buffer(Protocol):
    def __buffer__(self, flags: int, /) -> memoryview: ...


class NumpyArray(Protocol):
    def __array__(self) -> Any: ...


# Before Python 3.12, array[int] cannot be evaluated. In quotes, it would fail in typing.get_type_hints.
if TYPE_CHECKING:
    IntArray = array[int]
else:
    IntArray = array

Text = Union[str, bytes, bytearray, memoryview, mmap, IntArray, Buffer, SupportsBytes, NumpyArray]
Symbols = Union[Text, Sequence[SupportsIndex]]
Alphabet = Literal["bytes", "letters", "dna"]
Pairing = Literal["complement", "wobble", "iupac", "mirror"]
Mask = Literal["dust", "lower"]

# In the order of the library's enumerators.
ALPHABETS = ("bytes", "letters", "dna")
PAIRINGS = ("complement", "wobble", "iupac", "mirror")
MASKS = ("dust", "lower")

EXACT_BELOW = 65536
MAX_LENGTH = 1 << 40
MEMORY_LIMIT = 1 << 30
MAX_WAITING = 1_000_000
SCORE = 50
SPAN = 2000
SCORING = (3, 4, 12)

PATH_ADVICE = """a path is no text, and palstream reads no files. Biopython does:
    from Bio import SeqIO
    results = [palstream.longest(record.seq, alphabet="dna") for record in SeqIO.parse(path, "fasta")]"""


def count(name: str, value: SupportsIndex, most: int = 2**64 - 1) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}") from None
    if not 0 <= whole <= most:
        raise ValueError(f"{name} must be from 0 to {most}, not {whole}")
    return whole


def count_or_none(name: str, value: Optional[SupportsIndex]) -> Optional[int]:
    return None if value is None else count(name, value)


def choice(name: str, value: Optional[str], names: tuple[str, ...], default: str) -> int:
    try:
        return names.index(default if value is None else value)
    except ValueError:
        raise ValueError(f"{name} must be one of {list(names)}, not {value!r}") from None


def limits(max_length: Optional[int], memory_limit: Optional[int]) -> tuple[int, int]:
    return (MAX_LENGTH if max_length is None else count("max_length", max_length),
            MEMORY_LIMIT if memory_limit is None else count("memory_limit", memory_limit))


def options(alphabet: Optional[str], exact_below: Optional[int], max_length: Optional[int],
            memory_limit: Optional[int], seed: Optional[int] = None, epsilon: Optional[float] = None,
            additive: Optional[int] = None, short_only: bool = False) -> _native.Options:
    if (epsilon is not None) + (additive is not None) + bool(short_only) > 1:
        raise ValueError("give at most one of epsilon, additive and short_only")
    return _native.Options(choice("alphabet", alphabet, ALPHABETS, "bytes"),
                           EXACT_BELOW if exact_below is None else count("exact_below", exact_below),
                           *limits(max_length, memory_limit), count_or_none("seed", seed),
                           0.05 if epsilon is None else float(epsilon), count_or_none("additive", additive),
                           bool(short_only))


def repeat_options(arm: int, spacer: Optional[int], mismatches: Optional[int], identity: Optional[float],
                   pairing: Optional[str], max_arm: Optional[int], alphabet: Optional[str], max_length: Optional[int],
                   memory_limit: Optional[int]) -> _native.RepeatOptions:
    if mismatches is not None and identity is not None:
        raise ValueError("give mismatches or identity, not both")
    return _native.RepeatOptions(
        count("arm", arm), count_or_none("spacer", spacer), count_or_none("max_arm", max_arm),
        0 if mismatches is None else count("mismatches", mismatches, 255),
        None if identity is None else float(identity), choice("alphabet", alphabet, ALPHABETS, "dna"),
        choice("pairing", pairing, PAIRINGS, "complement"), *limits(max_length, memory_limit))


def score_options(score: Optional[int], span: Optional[int], scoring: Optional[Sequence[int]], pairing: Optional[str],
                  arm: Optional[int], spacer: Optional[int], max_length: Optional[int],
                  memory_limit: Optional[int]) -> _native.ScoreOptions:
    points = [count("each part of scoring", part) for part in (SCORING if scoring is None else scoring)]
    if len(points) != 3:
        raise ValueError(f"scoring must be three numbers, for a pair, a mismatch and a base left out; not {scoring!r}")
    return _native.ScoreOptions(
        SCORE if score is None else count("score", score), SPAN if span is None else count("span", span), points[0],
        points[1], points[2], choice("pairing", pairing, PAIRINGS, "complement"),
        1 if arm is None else count("arm", arm), count_or_none("spacer", spacer), *limits(max_length, memory_limit))


def filters(min_spacer: Optional[int], mask: Optional[str], best: bool, sort: bool, cigar: bool, shuffle: bool,
            seed: Optional[int], max_waiting: Optional[int]) -> _native.Filters:
    drawn = int.from_bytes(os.urandom(8), "little") if shuffle and seed is None else count_or_none("seed", seed)
    return _native.Filters(count_or_none("min_spacer", min_spacer) or 0,
                           0 if mask is None else 1 + choice("mask", mask, MASKS, mask), bool(best), bool(sort),
                           bool(cigar), drawn if shuffle else None,
                           MAX_WAITING if max_waiting is None else count("max_waiting", max_waiting))


def symbols(text: Any, takes_numbers: bool) -> object:
    """A str, or a contiguous buffer of unsigned items that have 1, 2 or 4 bytes."""
    if isinstance(text, (str, bytes)):
        return text
    if isinstance(text, os.PathLike):
        raise TypeError(PATH_ADVICE)
    try:
        view = memoryview(text)
    except TypeError:
        if hasattr(text, "__bytes__"):
            return bytes(text)
    else:
        if view.itemsize == 1 and (view.c_contiguous or view.ndim == 1):
            return view if view.c_contiguous else view.tobytes()
        if view.ndim != 1:
            raise TypeError("an array of symbols must have one dimension")
        if takes_numbers and view.format in ("H", "I") and view.c_contiguous:
            return view
    numbers = text.tolist() if hasattr(text, "tolist") else text
    if not takes_numbers or not isinstance(numbers, Sequence):
        kinds = "a str, a buffer of bytes" + (", a sequence of whole numbers," if takes_numbers else "")
        raise TypeError(f"a text here is {kinds} or has __bytes__; not {type(text).__name__}")
    try:
        return array("I", numbers)
    except OverflowError:
        raise ValueError(f"each symbol must be from 0 to {2**32 - 1}") from None
