"""The searches of a whole text."""
import warnings
from typing import Any, Optional, Union

from . import _arguments, _native
from ._arguments import (ALPHABETS, EXACT_BELOW, MAX_LENGTH, MAX_WAITING, MEMORY_LIMIT, SCORE, SCORING, SPAN, Alphabet,
                         Mask, Pairing, Symbols, Text)
from ._rows import AlignedRepeat, AlignedScoredRepeat, Fold, Repeat, Result, ScoredRepeat


def warn_of(rows: str, given_up: int) -> None:
    if given_up:
        warnings.warn(f"{rows} may be missing: the search gave up at {given_up} places", RuntimeWarning, stacklevel=3)


def search(row: type, text: Text, options: Union[_native.RepeatOptions, _native.ScoreOptions],
           filters: _native.Filters, circular: bool) -> tuple[list[Any], int]:
    """The rows, and the number of places that were given up."""
    symbols = _arguments.symbols(text, False)
    if circular:
        return _native.circular_repeats(row, symbols, options, filters)
    finder = _native.RepeatFinder(row, options, filters)
    found = finder.feed(symbols)
    found += finder.finish()
    return found, finder.given_up()


def longest(text: Symbols, alphabet: Alphabet = "bytes") -> Result:
    """The leftmost longest palindrome, exact and certain.

    text: A str, bytes, a Biopython Seq, or whole numbers in a list or an array.
    alphabet: Which symbols pair: "bytes" if they are equal, "letters" in either case, "dna" if they are complements.

    >>> longest("CCCGAATTCAAA", alphabet="dna").length
    6
    """
    return _native.longest(Result, text if type(text) is str else _arguments.symbols(text, True),
                           _arguments.choice("alphabet", alphabet, ALPHABETS, "bytes"))


def palindromes(text: Symbols, min_length: int, *, alphabet: Alphabet = "bytes", exact_below: int = EXACT_BELOW,
                max_length: int = MAX_LENGTH, memory_limit: int = MEMORY_LIMIT) -> list[Result]:
    """Every palindrome that cannot be extended, in the order of their centres.

    text: As for longest().
    min_length: Shorter ones are left out.
    alphabet: "bytes", "letters" or "dna", as for longest().
    exact_below: A longer palindrome is cut to about this length, and is not exact.
    max_length: A longer text is refused.
    memory_limit: Keywords that need more bytes are refused.

    >>> [(found.start, found.end) for found in palindromes("noon, level", 4)]
    [(0, 4), (6, 11)]
    """
    finder = _native.MaximalFinder(Result, _arguments.options(alphabet, exact_below, max_length, memory_limit),
                                   _arguments.count("min_length", min_length))
    return finder.feed(_arguments.symbols(text, True)) + finder.finish()


def repeats(text: Text, arm: int = 10, *, spacer: Optional[int] = None, mismatches: Optional[int] = None,
            identity: Optional[float] = None, pairing: Pairing = "complement", max_arm: Optional[int] = None,
            circular: bool = False, alphabet: Alphabet = "dna", max_length: int = MAX_LENGTH,
            memory_limit: int = MEMORY_LIMIT,
            min_spacer: int = 0, mask: Optional[Mask] = None, best: bool = False, sort: bool = False,
            cigar: bool = False, shuffle: bool = False, seed: Optional[int] = None,
            max_waiting: int = MAX_WAITING) -> list[Repeat]:
    """The inverted repeats: two arms that pair with each other, around a spacer.

    text: A str, bytes or a Biopython Seq.
    arm: Each arm has at least so many symbols.
    spacer: At most so many lie between the arms: 100, or with an identity 1,000,000, or 2,000 if arm is under 100.
    mismatches: At most so many pairs fail, by default none. Every such repeat is found.
    identity: Instead, the arms align to at least so many per cent, from 60 to 100. A repeat may be missed.
    pairing: Which bases pair: "complement", "wobble", "iupac" or "mirror".
    max_arm: Longer arms are cut: 32,768, or with an identity 2,000,000.
    circular: Read the text as a circle. A position p that is not less than len(text) then means p - len(text).
    alphabet: "dna", or "bytes" or "letters" for mirror repeats of other text.
    max_length: A longer text is refused.
    memory_limit: Keywords that need more bytes are refused.
    min_spacer: Drops the rows with a shorter spacer.
    mask: Drops a row if over half of an arm is a simple repeat ("dust"), or in lower case ("lower").
    best: Drops a row if a better one overlaps it in both arms.
    sort: Gives the rows in the order of their starts.
    cigar: Each row gets one more field, the alignment of its arms, such as "6=1D6=".
    shuffle: Searches a shuffled copy of the DNA instead, as a control.
    seed: Makes the shuffle repeatable.
    max_waiting: If more rows have to wait for best or sort, it raises OverflowError.

    >>> [(found.left_start, found.arm, found.spacer) for found in repeats("AGGATCCGTTTTCGGATCC", arm=7)]
    [(1, 7, 4)]
    """
    options = _arguments.repeat_options(arm, spacer, mismatches, identity, pairing, max_arm, alphabet, max_length,
                                        memory_limit)
    filters = _arguments.filters(min_spacer, mask, best, sort, cigar, shuffle, seed, max_waiting)
    found, given_up = search(AlignedRepeat if cigar else Repeat, text, options, filters, circular)
    warn_of("repeats", given_up)
    return found


def scored_repeats(text: Text, score: int = SCORE, *, span: int = SPAN, scoring: tuple[int, int, int] = SCORING,
                   pairing: Pairing = "complement", arm: int = 1, spacer: Optional[int] = None, circular: bool = False,
                   max_length: int = MAX_LENGTH, memory_limit: int = MEMORY_LIMIT,
                   min_spacer: int = 0, mask: Optional[Mask] = None, best: bool = False, sort: bool = False,
                   cigar: bool = False, shuffle: bool = False, seed: Optional[int] = None,
                   max_waiting: int = MAX_WAITING) -> list[ScoredRepeat]:
    """Every inverted repeat whose arms align with a score, by centre. They may have mismatches and bulges.

    text: A str, bytes or a Biopython Seq, of DNA.
    score: The least score.
    span: Both arms and the spacer lie within so many bases, at most 32,768.
    scoring: What a pair adds, and what a mismatch and each base left out take.
    pairing: Which bases pair: "complement", "wobble", "iupac" or "mirror".
    arm: Drops the rows with a shorter arm.
    spacer: Drops the rows with a longer spacer.
    circular: Read the text as a circle. A position p that is not less than len(text) then means p - len(text).
    max_length: A longer text is refused.
    memory_limit: Keywords that need more bytes are refused.
    min_spacer: Drops the rows with a shorter spacer.
    mask: Drops a row if over half of an arm is a simple repeat ("dust"), or in lower case ("lower").
    best: Drops a row if a better one overlaps it in both arms.
    sort: Gives the rows in the order of their starts.
    cigar: Each row gets one more field, the alignment of its arms, such as "6=1D6=".
    shuffle: Searches a shuffled copy of the DNA instead, as a control.
    seed: Makes the shuffle repeatable.
    max_waiting: If more rows have to wait for best or sort, it raises OverflowError.

    >>> [(found[:4], found.score) for found in scored_repeats("GACTGACCATGCAAAAAGCATGGATCAGTC", 22)]
    [((0, 12, 17, 30), 24)]
    """
    options = _arguments.score_options(score, span, scoring, pairing, arm, spacer, max_length, memory_limit)
    filters = _arguments.filters(min_spacer, mask, best, sort, cigar, shuffle, seed, max_waiting)
    return search(AlignedScoredRepeat if cigar else ScoredRepeat, text, options, filters, circular)[0]


def folds(read: Text, arm: int = 250, *, identity: float = 65) -> list[Fold]:
    """The places where a long read turns round and runs back along the other strand, in order.

    A fold may be missed, and a read that ends inside a real inverted repeat may be taken for folded.

    read: A str, bytes or a Biopython Seq, of DNA.
    arm: The read runs back for at least so many bases.
    identity: The two passes agree to at least so many per cent. Accurate reads allow more.

    >>> [found.fold for found in folds("GATTACAGGCATCAACGTTCAGGA" "TCCTGAACGTTGATGCCTGTAATC", arm=20)]
    [24]
    """
    found, given_up = _native.folds(Fold, _arguments.symbols(read, False), _arguments.count("arm", arm),
                                    float(identity))
    warn_of("folds", given_up)
    return found
