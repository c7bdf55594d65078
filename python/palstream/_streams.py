"""The searches of a stream, which take it piece by piece in fixed memory."""
from typing import NoReturn, Optional, SupportsIndex, Union

from . import _arguments, _native
from ._arguments import (EXACT_BELOW, MAX_LENGTH, MAX_WAITING, MEMORY_LIMIT, SCORE, SCORING, SPAN, Alphabet, Mask,
                         Pairing, Symbols, Text)
from ._rows import AlignedRepeat, AlignedScoredRepeat, Repeat, Result, ScoredRepeat


class UnsavedStream:
    def __reduce_ex__(self, protocol: SupportsIndex) -> NoReturn:
        raise TypeError(f"cannot pickle or copy a palstream.{type(self).__name__}: only a Scanner or a "
                        "RealtimeFinder can be saved")


class Finder:
    _engine_type = _native.Scanner

    def __init__(self, *, alphabet: Alphabet = "bytes", epsilon: Optional[float] = None,
                 additive: Optional[int] = None, short_only: bool = False, exact_below: int = EXACT_BELOW,
                 max_length: int = MAX_LENGTH, memory_limit: int = MEMORY_LIMIT, seed: Optional[int] = None) -> None:
        """Give at most one of epsilon, additive and short_only.

        alphabet: "bytes", "letters" or "dna", as for longest().
        epsilon: A long palindrome may be up to 1 + epsilon times the answer. The default is 0.05.
        additive: Instead, it may be up to so many symbols longer than the answer. Set max_length too.
        short_only: Instead, it is cut to about exact_below, and no randomness is used.
        exact_below: The answer is exact if the longest palindrome is shorter than this.
        max_length: A longer stream is refused.
        memory_limit: Keywords that need more bytes are refused.
        seed: Makes the randomness repeatable. Whoever knows it can craft a text that gets a wrong answer.
        """
        self._engine = self._engine_type(Result, _arguments.options(
            alphabet, exact_below, max_length, memory_limit, seed, epsilon, additive, short_only))

    def feed(self, text: Symbols) -> None:
        """Reads more symbols, given as for longest()."""
        self._engine.feed(_arguments.symbols(text, True))

    def result(self) -> Result:
        """The longest palindrome so far."""
        return self._engine.result()

    def reset(self) -> None:
        """Starts a new stream."""
        self._engine.reset()

    def __repr__(self) -> str:
        return f"<palstream.{type(self).__name__} with {self.result()}>"

    # Pickles hold this pair, so its form never changes: the saved state, and what a subclass has added.
    def __getstate__(self) -> tuple[bytes, dict[str, object]]:
        return self._engine.save(), {name: value for name, value in vars(self).items() if name != "_engine"}

    def __setstate__(self, pickled: tuple[bytes, dict[str, object]]) -> None:
        state, attributes = pickled
        self._engine = self._engine_type(Result, state)
        vars(self).update(attributes)


class Scanner(Finder):
    """The longest palindrome of a stream, within an error that you choose, in fixed memory.

    It can be copied and pickled. Keep a pickle private: it holds recent input, and the secret behind the randomness.

    >>> scanner = Scanner(alphabet="dna")
    >>> scanner.feed("CCCGAA")
    >>> scanner.feed("TTCAAA")
    >>> scanner.result().length
    6
    """


class RealtimeFinder(Finder):
    """The results of a Scanner, more slowly, but with constant work for every symbol.

    >>> finder = RealtimeFinder()
    >>> for symbol in "abba":
    ...     finder.push(symbol)
    >>> finder.result().length
    4
    """
    _engine_type = _native.RealtimeFinder
    _engine: _native.RealtimeFinder

    def push(self, symbol: Union[SupportsIndex, str, bytes]) -> None:
        """Reads one symbol: a number or one character."""
        number = ord(symbol) if isinstance(symbol, (str, bytes)) else symbol
        self._engine.push(_arguments.count("a symbol", number, 2**32 - 1))


class RepeatFinder(UnsavedStream):
    """The inverted repeats of a stream, in fixed memory.

    >>> finder = RepeatFinder(arm=3)
    >>> len(finder.feed("CCCGAA") + finder.feed("TTCAAA") + finder.finish())
    1
    """

    def __init__(self, arm: int = 10, *, spacer: Optional[int] = None, mismatches: Optional[int] = None,
                 identity: Optional[float] = None, pairing: Pairing = "complement", max_arm: Optional[int] = None,
                 alphabet: Alphabet = "dna", max_length: int = MAX_LENGTH, memory_limit: int = MEMORY_LIMIT,
                 min_spacer: int = 0, mask: Optional[Mask] = None, best: bool = False, sort: bool = False,
                 cigar: bool = False, shuffle: bool = False, seed: Optional[int] = None,
                 max_waiting: int = MAX_WAITING) -> None:
        """The keywords are those of repeats(), but a stream cannot be circular.

        arm: Each arm has at least so many symbols.
        spacer: At most so many lie between the arms.
        mismatches: At most so many pairs fail.
        identity: Instead, the arms align to at least so many per cent.
        pairing: Which bases pair.
        max_arm: Longer arms are cut.
        alphabet: "dna", "bytes" or "letters".
        max_length: A longer stream is refused.
        memory_limit: Keywords that need more bytes are refused.
        min_spacer: Drops the rows with a shorter spacer.
        mask: Drops a row if over half of an arm is a simple repeat ("dust"), or in lower case ("lower").
        best: Drops a row if a better one overlaps it in both arms.
        sort: Gives the rows in the order of their starts.
        cigar: Each row gets one more field, the alignment of its arms, such as "6=1D6=".
        shuffle: Searches a shuffled copy of the DNA instead, as a control.
        seed: Makes the shuffle repeatable.
        max_waiting: If more rows have to wait for best or sort, it raises OverflowError.
        """
        options = _arguments.repeat_options(arm, spacer, mismatches, identity, pairing, max_arm, alphabet, max_length,
                                            memory_limit)
        filters = _arguments.filters(min_spacer, mask, best, sort, cigar, shuffle, seed, max_waiting)
        self._engine = _native.RepeatFinder(AlignedRepeat if cigar else Repeat, options, filters)

    def feed(self, text: Text) -> list[Repeat]:
        """Reads more symbols, and returns the repeats that are now known in full."""
        return self._engine.feed(_arguments.symbols(text, False))

    def finish(self) -> list[Repeat]:
        """Ends the stream, returns the remaining repeats, and starts a new one."""
        return self._engine.finish()

    def given_up(self) -> int:
        """How many places a search with an identity passed over, in this stream or the one just finished."""
        return self._engine.given_up()

    def reset(self) -> None:
        """Starts a new stream, and drops the repeats that were waiting."""
        self._engine.reset()

    def __repr__(self) -> str:
        return f"<palstream.RepeatFinder after {self._engine.symbols()} symbols>"


class ScoredFinder(UnsavedStream):
    """Every inverted repeat of a stream of DNA that reaches a score, in fixed memory.

    >>> finder = ScoredFinder(9)
    >>> [found.score for found in finder.feed("CCCGAA") + finder.feed("TTCCCC") + finder.finish()]
    [9]
    """

    def __init__(self, score: int = SCORE, *, span: int = SPAN, scoring: tuple[int, int, int] = SCORING,
                 pairing: Pairing = "complement", arm: int = 1, spacer: Optional[int] = None,
                 max_length: int = MAX_LENGTH, memory_limit: int = MEMORY_LIMIT,
                 min_spacer: int = 0, mask: Optional[Mask] = None, best: bool = False, sort: bool = False,
                 cigar: bool = False, shuffle: bool = False, seed: Optional[int] = None,
                 max_waiting: int = MAX_WAITING) -> None:
        """The keywords are those of scored_repeats(), but a stream cannot be circular.

        score: The least score.
        span: Both arms and the spacer lie within so many bases.
        scoring: What a pair adds, and what a mismatch and each base left out take.
        pairing: Which bases pair.
        arm: Drops the rows with a shorter arm.
        spacer: Drops the rows with a longer spacer.
        max_length: A longer stream is refused.
        memory_limit: Keywords that need more bytes are refused.
        min_spacer: Drops the rows with a shorter spacer.
        mask: Drops a row if over half of an arm is a simple repeat ("dust"), or in lower case ("lower").
        best: Drops a row if a better one overlaps it in both arms.
        sort: Gives the rows in the order of their starts.
        cigar: Each row gets one more field, the alignment of its arms, such as "6=1D6=".
        shuffle: Searches a shuffled copy of the DNA instead, as a control.
        seed: Makes the shuffle repeatable.
        max_waiting: If more rows have to wait for best or sort, it raises OverflowError.
        """
        options = _arguments.score_options(score, span, scoring, pairing, arm, spacer, max_length, memory_limit)
        filters = _arguments.filters(min_spacer, mask, best, sort, cigar, shuffle, seed, max_waiting)
        self._engine = _native.RepeatFinder(AlignedScoredRepeat if cigar else ScoredRepeat, options, filters)

    def feed(self, text: Text) -> list[ScoredRepeat]:
        """Reads more bases, and returns the repeats that are now known in full."""
        return self._engine.feed(_arguments.symbols(text, False))

    def finish(self) -> list[ScoredRepeat]:
        """Ends the stream, returns the remaining repeats, and starts a new one."""
        return self._engine.finish()

    def reset(self) -> None:
        """Starts a new stream, and drops the repeats that were waiting."""
        self._engine.reset()

    def __repr__(self) -> str:
        return f"<palstream.ScoredFinder after {self._engine.symbols()} symbols>"
