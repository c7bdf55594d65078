"""Fails if the kernels' source has a form in which what ships could differ from what the theorems run.

The reasons are those of rules.py. The theorems do not see the tables that choose each instance either.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator

from cpp import TOKEN, parsed, spelled
from rules import BANNED, EVERYWHERE, Files, declared_in, marks, read_core, seen_from

WITH_LOOPS = ["kernels/kernel_loops.hpp", "kernels/survivors.hpp", "kernels/word_loops.hpp"]
PROVED = [*WITH_LOOPS, "kernels/portable_lanes.hpp", "kernels/x86_lanes.hpp"]
MACHINE = "kernels/byte_machine.hpp"
PORTABLE, X86 = "kernels/kernels_portable.cpp", "kernels/kernels_x86.cpp"

# What the prover models, or what does the same on every type.
LIBRARY = set("min countr_zero array size_t uint8_t uint32_t uint64_t integer_sequence make_integer_sequence".split())


def vocabulary(files: Files) -> Iterator[str]:
    for name in [*PROVED, MACHINE]:
        for line in files[name].directives:
            if not re.fullmatch(EVERYWHERE, line):
                yield f"{name}: the directive '{line}' can make builds differ"
    for name in PROVED:
        # One of these that has no model does not compile in the proof.
        text = re.sub(r"\b(_mm\d+_\w+|__m\d+i)\b", "", files[name].text)
        for word in [match[0] for match in BANNED.finditer(text)] + re.findall(r"\b(?:sizeof|assert)\b", text):
            yield f"{name}: '{word}' can make native words run other code than symbolic ones"
        for word in re.findall(r"\bstd\b(?: :: (\w+))?", text):
            if word not in LIBRARY:
                yield f"{name}: the prover has no model of std::{word}"


# The functions of other files that they may call. The symbolic types have their own, which are held to these.
FOREIGN = {"code_of", "little_endian", "swap_bytes"}


def overloads(files: Files) -> Iterator[str]:
    called = {word for name in PROVED for word in re.findall(r"(\w+) (?:< [\w :,]* > )?\(", files[name].text)}
    others = declared_in([name for name in seen_from([PORTABLE, X86], files) if name not in PROVED], files)
    foreign = [found.name for found in others if not found.owner and found.kind == "function" and found.name in called]
    counts = Counter([*foreign, *(found.owner + found.name for found in declared_in(PROVED, files))])
    for name, count in counts.items():
        if count > 1 or name in set(foreign) - FOREIGN:
            yield f"'{name}' has a declaration that native words may take, and no theorem runs"


# The prover notices when a turn of a loop changes a variable of one of these types.
WATCHED = "Word|Place|Bits|Byte|Input|Output|Loop|Block|Clues|Survivors|PairMasks < Bits >"
ALIAS = (r"using (\w+) = typename Machine :: (?:\1|template Block < Lanes :: width >) ;"
         r"|using (?:std :: countr_zero|Survivors = GenericSurvivors < Machine >|Clues = std :: array < Place , 6 >) ;")
DECLARED = r"((?:[A-Za-z_]\w* (?::: |< [\w :,]* > )?)+)([a-z_]\w*) (?=[=;,:({)\[])"
KEYWORDS = set("return else template namespace void const constexpr".split())


def variables(files: Files) -> Iterator[str]:
    """Induction forgets the symbolic variables that a loop changes. It would leave a native one as it was at first."""
    for name in WITH_LOOPS:
        text = re.sub(ALIAS, "", files[name].text)
        for alias in re.findall(r"\busing [^;]*|\bNativeBytes ::", text):
            yield f"{name}: '{alias}' may name a native type"
        for kind, variable in re.findall(DECLARED, text):
            is_watched = re.fullmatch(rf"(static |typename Machine :: )?({WATCHED}) ", kind)
            if not is_watched and not kind.endswith(":: ") and not KEYWORDS & set(kind.split()):
                yield f"{name}: the prover would not notice a change to '{kind}{variable}'"


# The first entries of each table, the names in them, and the mark.
TABLES = {
    PORTABLE: [
        "struct Lanes : loops::PortableLanes<NativeBytes> {",
        "using Loops = loops::Loops<Lanes>; using WordLoops = loops::WordLoops<NativeBytes>;",
        """Kernels portable_kernels{"portable", 0, Loops::encode, Loops::first_survivors, WordLoops::first_unpaired,
           WordLoops::first_difference, Loops::first_occurrence<WordLoops::first_difference>, Loops::write_mirror,"""],
    X86: [
        "struct Avx2 : loops::Avx2Lanes<NativeBytes> {", "struct Avx512 : loops::Avx512Lanes<NativeBytes> {",
        """Kernels kernels_of(std::string_view name, unsigned needs) { using Loops = loops::Loops<Lanes>;
           return {name, needs, Lanes::template run<Loops::encode>, Lanes::template run<Loops::first_survivors>,
           Lanes::template run<Loops::first_unpaired>, Lanes::template run<Loops::first_difference>,
           Lanes::template run<Loops::template first_occurrence<>, const std::uint8_t*, std::size_t,
           const std::uint8_t*, std::size_t, Clues&>, Avx2::run<loops::Loops<Avx2>::write_mirror>,""",
        "Kernels avx2_kernels = kernels_of<Avx2>(", "Kernels avx512_kernels = kernels_of<Avx512>("],
    MACHINE: ["using Loop = core::Loop;"],
    "kernels/kernel_loops.hpp": [
        "template <class Lanes, class Machine = NativeBytes> struct Loops {",
        "template <auto FirstDifference = first_difference>"]}


def tables(files: Files) -> Iterator[str]:
    for name, parts in TABLES.items():
        for part in parts:
            if " ".join(match[0] for match in TOKEN.finditer(part)) not in files[name].text:
                yield f"{name}: the kernels must be the proved instances: {part}"
    proved = {found.name for found in declared_in(PROVED, files) if found.owner.endswith("Lanes::")}
    for found in declared_in([PORTABLE, X86], files):
        if found.owner and found.name in proved:
            yield f"{found.owner}{found.name} hides the proved one"
        if found.name == "run" and spelled(found.body) != "return Loop ( arguments . . . ) ;":
            yield f"{X86}: {found.owner}run must only pass its call on"


def faults_of(texts: dict[str, str]) -> list[str]:
    files = {name: parsed(text) for name, text in texts.items()}
    return [*vocabulary(files), *overloads(files), *variables(files), *marks(files, WITH_LOOPS), *tables(files)]


if __name__ == "__main__":
    sys.exit("\n".join(faults_of(read_core())) or 0)
