"""The results, as named tuples of the command's columns."""
import functools
from typing import Any, NamedTuple


class Result(NamedTuple):
    """A palindrome [start, end). The longest has at most upper_bound symbols; if exact, this is the leftmost one."""
    start: int
    end: int
    length: int
    upper_bound: int
    symbols: int
    exact: bool


class Repeat(NamedTuple):
    """Two arms around a spacer. `arm` is the shorter one's length. It is not complete if it was cut at max_arm."""
    left_start: int
    left_end: int
    right_start: int
    right_end: int
    arm: int
    spacer: int
    differences: int
    identity: float
    complete: bool

    @property
    def cigar(self) -> str:
        """The alignment of the arms, if the search had cigar=True."""
        raise AttributeError("a row has a cigar only if its search had cigar=True")


class ScoredRepeat(NamedTuple):
    """The fields of a Repeat, and then its score. It is not complete if it fills the span."""
    left_start: int
    left_end: int
    right_start: int
    right_end: int
    arm: int
    spacer: int
    differences: int
    identity: float
    complete: bool
    score: int

    @property
    def cigar(self) -> str:
        """The alignment of the arms, if the search had cigar=True."""
        raise AttributeError("a row has a cigar only if its search had cigar=True")


class Fold(NamedTuple):
    """The position at which a read turns round, and the repeat that shows it."""
    fold: int
    left_start: int
    left_end: int
    right_start: int
    right_end: int
    arm: int
    spacer: int
    differences: int
    identity: float


def with_cigar(row: Any) -> Any:
    """A subclass with one more field. The row itself cannot grow, because programs unpack it."""
    name = "Aligned" + row.__name__
    make_fields: Any = NamedTuple
    fields = make_fields(name, [*row.__annotations__.items(), ("cigar", str)])
    return type(name, (fields, row), {"__slots__": (), "__doc__": f"A {row.__name__}, and then its cigar."})


AlignedRepeat: type[Repeat] = with_cigar(Repeat)
AlignedScoredRepeat: type[ScoredRepeat] = with_cigar(ScoredRepeat)


def publish(row: Any) -> None:
    """Gives a row its public name, and what it had as a struct sequence, on which stored pickles rely."""
    from_fields, bare_repr = row.__new__, row.__repr__

    def from_sequence(cls: Any, sequence: Any, dict: object = None) -> Any:
        return from_fields(cls, *sequence)

    @functools.wraps(from_fields)
    def new(cls: Any, *values: Any, **named: Any) -> Any:
        return (from_sequence if len(values) + len(named) <= 2 else from_fields)(cls, *values, **named)

    row.__new__ = staticmethod(new)
    row.__repr__ = lambda self: "palstream." + bare_repr(self)
    row.__module__ = "palstream"
    row.n_fields = row.n_sequence_fields = len(row._fields)
    row.n_unnamed_fields = 0


for each in (Result, Repeat, ScoredRepeat, AlignedRepeat, AlignedScoredRepeat, Fold):
    publish(each)
