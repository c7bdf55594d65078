"""Palindromes, inverted repeats and the folds of long reads.

A text is a str, whose positions are code points; a buffer of bytes; or an object with __bytes__, such as Biopython's
Seq. For palindromes it may also be a list or an array of whole numbers. Positions are 0-based and half-open. White
space is a symbol like any other.
"""
from ._calls import folds, longest, palindromes, repeats, scored_repeats
from ._native import version as _version
from ._rows import AlignedRepeat, AlignedScoredRepeat, Fold, Repeat, Result, ScoredRepeat
from ._streams import RealtimeFinder, RepeatFinder, Scanner, ScoredFinder

__version__ = _version
__all__ = ["AlignedRepeat", "AlignedScoredRepeat", "Fold", "RealtimeFinder", "Repeat", "RepeatFinder", "Result",
           "Scanner", "ScoredFinder", "ScoredRepeat", "__version__", "folds", "longest", "palindromes", "repeats",
           "scored_repeats"]

# So that help() and pickles use the public names, which never change.
for _public in (folds, longest, palindromes, repeats, scored_repeats, RealtimeFinder, RepeatFinder, Scanner,
                ScoredFinder):
    _public.__module__ = __name__
