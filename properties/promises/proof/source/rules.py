"""Fails if the core's source has a form in which what ships could differ from what the theorems run.

The prover sees one instance of each template, on symbolic words and without assertions. It cannot see an overload that
native words prefer, a native counter in a loop, or a member that refers to a dead argument. So the proved
files keep to a small part of C++, in which those cannot be written.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from cpp import Declaration, File, Node, inside, is_group, levels_of, parsed, spelled, split, tokens_of

CORE = Path(__file__).resolve().parents[4] / "core"
Files = dict[str, File]  # by the name under which they are included

PROVED = [
    "field/fingerprint.hpp", "field/mersenne.hpp", "field/residue.hpp", "symbols/alphabet.hpp",
    "symbols/palindrome.hpp", "realtime/checkpoint_search.hpp", "realtime/lifetimes.hpp", "realtime/machine.hpp",
    "realtime/plan.hpp", "realtime/realtime_engine.hpp", "realtime/schedule.hpp", "realtime/stride_fingerprints.hpp",
    "realtime/window_manacher.hpp", "scanner/centre_filter.hpp", "scanner/centre_search.hpp", "scanner/pair_search.hpp",
    "scanner/parts.hpp", "scanner/scanner_engine.hpp", "scanner/window_search.hpp", "field/inverse.hpp",
    "scanner/block_fingerprints.hpp", "scanner/folded_weights.hpp", "scanner/head_search.hpp", "scanner/heads.hpp",
    "scanner/runs.hpp"]
# Of these, the theorems run only the constructors and the static functions that size their buffers.
SIZED = ["kernels/recent_codes.hpp", "scanner/recent_symbols.hpp"]
PUBLIC = {"api/scanner.cpp": "Scanner", "api/realtime_finder.cpp": "RealtimeFinder",
          "api/maximal_finder.cpp": "MaximalFinder"}


def seen_from(names: Sequence[str], files: Files) -> list[str]:
    """These files, and all that they include."""
    seen = list(names)
    for name in seen:
        included = re.findall(r'# ?include ?[<"](.*)[>"]', "\n".join(files[name].directives))
        seen += [other for other in included if other in files and other not in seen]
    return seen


def declared_in(names: Sequence[str], files: Files) -> list[Declaration]:
    return [declaration for name in names for declaration in files[name].declarations]


def is_constructor(found: Declaration) -> bool:
    return found.kind == "function" and found.owner.endswith(f"{found.name}::")


def whole(found: Declaration) -> str:
    return spelled([*found.before, found.name, *found.after, *found.body])


def sizing(file: File) -> list[Declaration]:
    return [found for found in file.declarations
            if is_constructor(found) or "static" in found.before or "Size" in (found.name, *found.owner.split("::"))]


# 1. Every build compiles the same code.

EVERYWHERE = r'#pragma once|#include [<"][\w/.]+[>"]'
FOR_A_PLATFORM = (r"#ifdef (__x86_64__|__cplusplus)|#if __has_include\(<sys/random.h>\)|#else|#endif|#pragma GCC "
                  r"(unroll|visibility) .*")
FOR_C = r"#(define|undef) (palstream|PALSTREAM)_.*"
NEEDS_WIDE_WORDS = r"#ifndef __SIZEOF_INT128__\n#error .*\n#endif\n"


def directives(files: Files) -> Iterator[str]:
    near_proof = seen_from(PROVED, files)
    for name, file in files.items():
        allowed = EVERYWHERE
        allowed += "" if name in PROVED + SIZED else f"|{FOR_A_PLATFORM}"
        allowed += "" if name in near_proof else f"|{FOR_C}"
        for line in re.sub(NEEDS_WIDE_WORDS, "", "\n".join([*file.directives, ""])).splitlines():
            if not re.fullmatch(allowed, line):
                yield f"{name}: the directive '{line}' can make builds differ"


CHANGES = set("= += -= *= /= %= &= |= ^= <<= >>= ++ -- and_eq or_eq xor_eq new delete throw".split())
LIBRARY_QUERIES = set("size empty begin end front back min max all_of is_sorted static_cast sizeof".split())


def only_reads(function: Declaration) -> bool:
    can_write = any({"&", "&&", "*"} & set(parameter) and "const" not in parameter for parameter in function.parameters)
    return not can_write and "void" not in function.before and (
        not function.owner or "const" in function.after or "static" in function.before)


def effects(nodes: Sequence[Node], known: list[Declaration]) -> Iterator[str]:
    """The operators and calls in an expression that may change something."""
    text = spelled(nodes)
    yield from CHANGES.intersection(tokens_of(nodes))
    for callee in re.findall(r"([A-Za-z_]\w*|[)\]}]) (?:< [\w :]* > )?\(", text):
        functions = [other for other in known if other.name == callee and other.kind == "function"]
        if not (all(map(only_reads, functions)) if functions else callee in LIBRARY_QUERIES):
            yield f"{callee}()"


def assertions(files: Files) -> Iterator[str]:
    for name, file in files.items():
        for nodes in levels_of(file.nodes) if " assert " in file.text else []:
            for claim in (nodes[index + 1] for index, node in enumerate(nodes) if node == "assert"):
                for effect in effects(inside(claim), declared_in(seen_from([name], files), files)):
                    yield f"{name}: an assertion has the side effect {effect}, which a release lacks"


# 2. A template runs the same code on every type.

# They can tell types apart, keep hidden state, catch the prover's exceptions, or leave the language.
BANNED = re.compile(r"\b(requires|concept|if constexpr|consteval|decltype|typeid|alignof|alignas|noexcept|typedef"
                    r"|mutable|volatile|thread_local|extern|union|virtual|goto|try|new|asm|using namespace"
                    r"|(const|reinterpret|dynamic)_cast|_(?!_extension__|_int128\b)\w+)\b")
# What the prover models, or what does the same on every type.
LIBRARY = set("min max exchange move bit_ceil bit_width countr_zero array size_t uint8_t uint32_t uint64_t pmr "
              "int16_t int64_t memcmp invalid_argument".split())


def vocabulary(files: Files) -> Iterator[str]:
    for name in PROVED + SIZED:
        text = files[name].text if name in PROVED else " ".join(map(whole, sizing(files[name])))
        words = Counter([match[0] for match in BANNED.finditer(text)] + re.findall(r"\b(?:sizeof|bytes_for)\b", text))
        # The size of an engine differs between the two, so it may only be added to other sizes.
        for function in (found for found in files[name].declarations if found.name == "bytes_for"):
            body = spelled(function.body)
            words["bytes_for"] -= 1 + body.count("bytes_for")
            words["sizeof"] -= body.startswith(f"return allocation_bytes ( sizeof ( {function.owner[:-2]} ) ) +")
        for word in +words:
            yield f"{name}: '{word}' can make native words run other code than symbolic ones"
        for word in re.findall(r"\bstd\b(?: :: (\w+))?", text if name in PROVED else ""):
            if word not in LIBRARY:
                yield f"{name}: the prover has no model of std::{word}"


# The names that have several declarations, or one outside the proved files. A theorem or a test covers each of those.
KNOWN_NAMES = Counter({
    "Fingerprint::append": 2, "GenericPlan::GenericPlan": 2, "multiply_add": 2, "are_equal": 2, "checked": 2,
    "floor_of_product": 2, "refuse_length": 2, "Residue::Residue": 2, "operator": 5,
    "Saving": 10,  # the class, its two instances, and the seven classes whose friend it is
    **dict.fromkeys("Alphabet Options Result Buffer NativeMemory allocation_bytes Kernels Survivors Tuning "
                    "Loop Budget RecentSymbols Clues first_clues Weights kernel_margin limb_count limb_bits "
                    "max_pairs".split(), 1)})


def overloads(files: Files) -> Iterator[str]:
    for name, file in files.items():
        # An explicit instance has nothing before its name.
        if "template < >" in file.text or any(found.before and found.after and is_group(found.after[0], "<")
                                              for found in file.declarations):
            yield f"{name}: a specialisation can make native words run other code than symbolic ones"
    searches = {"realtime/checkpoint_search.hpp", "realtime/window_manacher.hpp", "scanner/centre_filter.hpp"}
    users = ["realtime/plan.cpp", *(name for name in files if searches & set(seen_from([name], files)))]
    used = {"operator", *(word for name in PROVED for word in re.findall(r"(?<!\. )(?<!-> )\b\w+", files[name].text))}
    counts: Counter[str] = Counter()
    foreign = set()
    for name in seen_from(users, files):
        for found in files[name].declarations:
            is_free = not found.owner and found.before[-1:] != ("::",) and not (
                found.name == "operator" and "friend" in found.before)
            if name in PROVED or (is_free and found.name in used and not (found.is_hidden and name.endswith(".cpp"))):
                counts[found.owner + found.name] += 1
                if name not in PROVED or found.name in LIBRARY:
                    foreign.add(found.name)
    for name in SIZED:
        sizes = {found.owner + found.name for found in sizing(files[name])}
        counts.update(found.owner + found.name for found in files[name].declarations
                      if found.owner and found.owner + found.name in sizes)
    for name in counts.keys() | KNOWN_NAMES.keys():
        if counts[name] != KNOWN_NAMES.get(name, 0 if name in foreign else 1):
            yield f"'{name}' has {counts[name]} declarations, and native words may take one that no theorem runs"


# 3. A reference is to something that outlives it.

# The theorems of the constructors check what each of these refers to.
REFERENCE_MEMBERS = {"CheckpointSearch::plan_", "CentreFilter::kernels_", "CentreSearch::recent_",
                     "WindowSearch::recent_", "HeadSearch::recent_", "Heads::schedule_", "Heads::recent_",
                     "Heads::kernels_", "BlockFingerprints::kernels_", "BlockFingerprints::tuning_"}


def references(files: Files) -> Iterator[str]:
    accessors = {other.name for other in declared_in(PROVED, files) if other.kind == "function" and other.refers}

    def is_place(nodes: Sequence[Node]) -> bool:
        """A variable, or a member or an element of a place, or what an accessor gives."""
        path = " ".join(node if isinstance(node, str) else node.bracket for node in nodes)
        return re.fullmatch(rf"(?:(?:(?:{'|'.join(accessors)}) \(|\w+)(?: \[)*(?: \. |$))+", path) is not None

    for name in [*PROVED, *PUBLIC]:
        for found in files[name].declarations:
            if found.refers and found.kind != "function" and found.owner + found.name not in REFERENCE_MEMBERS:
                yield f"{name}: no theorem checks what {found.owner}{found.name} refers to"
    for name in PROVED:
        for found in files[name].declarations:
            for statement in (part for nodes in levels_of(found.body) for part in split(nodes, ";")):
                if found.refers and "return" in statement:
                    value = statement[statement.index("return") + 1:]
                    if not is_place(value) or not spelled(value[:1]).endswith("_"):
                        yield f"{name}: {found.name} returns a reference to something that is no member"
                for index, node in enumerate(statement[:-2] if found.kind == "function" else []):
                    follower = statement[index + 2]
                    declares = node in ("&", "&&") and re.search(r"(\b[A-Z]\w*|auto|const|_t|>)$",
                                                                 spelled(statement[:index]))
                    if declares and (isinstance(follower, str) and follower in "=:" or is_group(follower, "{")
                                     or node == "&" and is_group(follower, "(")):
                        if not is_place(inside(follower) or statement[index + 3:]):
                            yield f"{name}: the reference '{spelled(statement[index + 1:])}' may be to a temporary"
        for operand in re.findall(r"(?:[(,=?:{]|return) & (\w+|\()", files[name].text):
            if operand != "survivors_":  # which the kernel fills
                yield f"{name}: the address of {operand} is taken, and symbolic memory has none"


# 4. A loop that is proved by induction keeps no state that the prover cannot see.

MARK = r'Loop loop \( "[^"]*"[^;]* \) ;[^;]*; (?:[^;]* , )?loop \. next \( \)'
IDLE_MARK = "Loop ( const char * , Words & . . . ) { } constexpr void next ( ) const { } } ; }"
# The prover sees each change to one of these, or they are parts with a contract.
WATCHED = (r"Word|Loop|Segment|Checkpoint|Symbols|std :: array < Word , \d >|Closed &&"
           r"|(?:Palindrome|Head|Text|Fingerprint < Field >) &")
DECLARES = (r"(?:\[ \[ .*? \] \] )?((?:(?:\w+|::|< [^=]*? >) )+(?:(?:&&?|\*|const) )*)"
            r"(?:\w+|(?<=auto )\[ .*? \])(?: [=({[,]|$)")
KEYWORDS = {"return", "else", "using", "break", "continue"}


def statements(nodes: Sequence[Node]) -> Iterator[list[Node]]:
    """At any depth, with those that open a `for` or an `if`."""
    for level in levels_of(nodes):
        for part in split([*level, "}"], ";")[:-1]:
            yield part
            for index, node in enumerate(part):
                if node in ("else", "do") or is_group(node, "{"):
                    yield part[index + 1:]


def declared_type(statement: Sequence[Node]) -> str:
    """Nothing, if it declares no variable."""
    found = re.match(DECLARES, spelled(statement))
    return found[1].strip() if found and not found[1].endswith(":: ") and statement[0] not in KEYWORDS else ""


def marks(files: Files, names: Sequence[str]) -> Iterator[str]:
    """A path ends at next(), so nothing of the turn may come after it."""
    if not files["memory/loop.hpp"].text.endswith(IDLE_MARK):
        yield "memory/loop.hpp: a mark must do nothing"
    for name in names:
        for function in (found for found in files[name].declarations if found.kind == "function"):
            words = Counter(tokens_of(function.body))
            count = sum(node == "for" and re.fullmatch(MARK, spelled(inside(nodes[index + 1]))) is not None
                        for nodes in levels_of(function.body) for index, node in enumerate(nodes))
            if (words["Loop"], words["loop"]) != (count, 2 * count):
                yield f"{name}: {function.name} may use a Loop only to open a `for`, and to end each of its turns"


def loops(files: Files) -> Iterator[str]:
    yield from marks(files, PROVED)
    for name in PROVED:
        for function in (found for found in files[name].declarations if found.kind == "function"):
            is_marked = "Loop" in tokens_of(function.body)
            for variable in [*function.parameters, *statements(function.body)] if is_marked else []:
                kind = declared_type(variable)
                if kind and not re.fullmatch(rf"{WATCHED}|const [^*]*", kind):
                    yield f"{name}: a loop of {function.name} could change '{spelled(variable)}' unseen"

    # The stand-in for RecentSymbols::take calls back once.
    name = "scanner/scanner_engine.hpp"
    chunk = next(function for function in files[name].declarations if function.name == "feed_chunk").body
    if CHANGES & set(tokens_of([node for node in chunk if is_group(node, "{")])):
        yield f"{name}: feed_chunk must keep no state in its callback"


# 5. The public classes only pass their calls on.

SAVING = {"save", "saved_size", "restore"}


def glue(files: Files) -> Iterator[str]:
    for name, public in PUBLIC.items():
        for found in files[name].declarations:
            body = spelled(found.body)
            if found.name == "Engine" and public != "MaximalFinder":
                if not re.fullmatch(r": core :: (\w+Engine) < core :: Field127 > using \1 :: \1 ;",
                                    f"{spelled(found.after)} {body}"):
                    yield f"{name}: {public}::Engine must be the proved engine and nothing more"
            elif found.kind == "function" and public in found.before and found.after[-2:] != ("=", "default"):
                given = "".join(spelled(parameter[-1:]) + " " for parameter in found.parameters)
                makes_engine = found.name == public and "&&" not in inside(found.after[0])
                is_unproved = found.name in SAVING  # and tested instead
                if not makes_engine and not is_unproved and body.removeprefix("return ") not in (
                        f"engine_ -> {found.name} ( {given}) ;", f"{found.name} ( core :: as_octets ( {given}) ) ;"):
                    yield f"{name}: {public}::{found.name} must only pass its call on to the engine"


# 6. Only a constructor can ask for memory.

ENGINES = ["realtime/realtime_engine.hpp", "scanner/scanner_engine.hpp", "kernels/kernels_portable.cpp",
           "kernels/kernels_x86.cpp"]
# What they use of the standard library, none of which takes memory; but for the message of a refused option.
WITHOUT_MEMORY = LIBRARY | set("""int8_t int32_t uint16_t endian span string_view integer_sequence
    make_integer_sequence assume_aligned bit_cast memcpy memmove memset fill_n transform accumulate reduce
    min_element plus bit_or""".split())
ALLOCATES = r"\b(?:new|\w*alloca?|\w*memalign|mmap|sbrk|using namespace|pmr(?! :: memory_resource \*))\b"


def allocations(files: Files) -> Iterator[str]:
    for name in seen_from(ENGINES, files):
        if name == "memory/buffer.hpp" or name.startswith("palstream/"):
            continue
        text = files[name].text
        foreign = [word for word in re.findall(r"\bstd\b(?: :: (\w+))?", text) if word not in WITHOUT_MEMORY]
        for word in re.findall(ALLOCATES, text) + foreign:
            yield f"{name}: '{word}' may take memory that no theorem counts"
        for constructor in filter(is_constructor, files[name].declarations):
            heading = spelled(constructor.after)
            handed_on = re.sub(r"std :: pmr :: memory_resource \* memory \)|(?<=, )memory (?=[)}])", "", heading)
            text = text.replace(heading, handed_on)
        if re.search(r"\bmemory(_resource)?\b", text):
            yield f"{name}: the caller's memory may only be handed on, from a constructor to those of its members"


# 7. What a push runs without being counted has no loop.

UNCOUNTED = {"symbols/alphabet.hpp": ["code_of", "flip_of", "length_step"], "realtime/plan.cpp": ["floor_of_product"],
             "realtime/lifetimes.hpp": ["is_power_of_two"], "memory/buffer.hpp": ["size", "operator"]}
STRAIGHT = set("assert if return static_cast size min floor fma".split())


def uncounted(files: Files) -> Iterator[str]:
    for name, functions in UNCOUNTED.items():
        for found in files[name].declarations:
            if found.name in functions and found.kind == "function":
                body = spelled(found.body)
                for word in {*re.findall(r"(\w+|[\]}]) (?:< [\w :]* > )?\(", body), *re.findall(r"\bgoto\b", body)}:
                    if word not in STRAIGHT - {found.name}:
                        yield f"{name}: {found.name} counts as a few operations, so it may not use '{word}'"


def read_core() -> dict[str, str]:
    return {path.relative_to(CORE / top).as_posix(): path.read_text()
            for top in ("include", "src") for path in sorted((CORE / top).rglob("*")) if path.is_file()}


def faults_of(texts: dict[str, str]) -> list[str]:
    files = {name: parsed(text) for name, text in texts.items()}
    rules = (directives, assertions, vocabulary, overloads, references, loops, glue, allocations, uncounted)
    return [fault for rule in rules for fault in rule(files)]


if __name__ == "__main__":
    sys.exit("\n".join(faults_of(read_core())) or 0)
