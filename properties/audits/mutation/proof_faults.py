"""Listed faults, of kinds that mutants.py does not make. `./dev mutate --proof` tries them all."""

from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant
from sources import Source

SOURCE_RULES = "source_rules"


@dataclass(frozen=True)
class Fault:
    file: str
    before: str
    after: str
    killers: tuple[str, ...]  # each of these files of tests must fail on its own

    @property
    def mutant(self) -> Mutant:
        source = Source.read(Path(self.file))
        if source.text.count(self.before) != 1:
            raise SystemExit(f"mutate: {self.file} must have this once: {self.before}")
        start = source.text.index(self.before)
        return Mutant(source, start, start + len(self.before), self.after)


def in_prover(file: str, before: str, after: str, killer: str = "programs_test") -> Fault:
    return Fault(f"properties/promises/proof/symbolic/{file}", before, after, (killer,))


def in_core(file: str, before: str, after: str, *killers: str) -> Fault:
    return Fault(f"core/src/{file}", before, after, killers)


ENGINE = "scanner/scanner_engine.hpp"
HEADS = "heads_(plan_, base, recent_, kernels, tuning_, memory)"
FAULTS = [
    # With each of these, the prover accepts a false theorem.
    in_prover("machine.hpp", "assume(first_value(field, index) >= 0);", "assume(value(field, index) >= 0);"),
    in_prover("machine.hpp", "cells[field]->pass_on(read, write);",
              "cells[field]->pass_on([old = read()] { return old; }, write);"),
    in_prover("cell.hpp", "age_.note_change();", "", "symbolic_test"),
    in_prover("induction.hpp", "induction_.invariant(Mode::required, words_());", "", "symbolic_test"),
    in_prover("word.hpp", "chosen.pass_on(read, nullptr);", ""),
    in_prover("word.hpp", "require(truth(0 <= bits && bits < Width));", ""),
    in_prover("word.hpp", "require(word.value() > 0);", ""),

    # What ships differs from what a theorem runs.
    in_core("realtime/checkpoint_search.hpp", "candidates_.last_end = 0;", "assert((candidates_.last_end = 0) == 0);",
            SOURCE_RULES, "engine_test"),
    in_core("scanner/window_search.hpp", 'for (Loop loop("window"); done_',
            'int turns = 0; for (Loop loop("window"); turns++ < 3 && done_', SOURCE_RULES),
    in_core("scanner/head_search.hpp", 'for (Loop loop("skipped segments", done); done',
            'Word turns = 0; for (Loop loop("skipped segments", done); turns++ < 3 && done', "head_search_test"),
    in_core("scanner/pair_search.hpp", "const Word scale =", "const Word& scale =", SOURCE_RULES, "pair_test"),
    in_core("realtime/lifetimes.hpp", "// Most spacings",
            "constexpr std::uint64_t ring_size(std::uint64_t time, std::uint64_t stride) { return time / stride; } //",
            SOURCE_RULES),
    in_core("api/scanner.cpp", "engine_->reset();", "", SOURCE_RULES, "scanner_glue_test"),
    in_core("api/scanner.cpp", "core::base_for(plan, options)", "core::Field127(2)", "scanner_glue_test"),
    in_core("api/maximal_finder.cpp", "recent_.reset(0);", "", "scanner_glue_test"),
    in_core("api/longest.cpp", "(alphabet, size, read);", "(Alphabet::bytes, size, read);", "scanner_glue_test"),

    # A part is given the wrong thing.
    in_core(ENGINE, HEADS, HEADS.replace("plan_", "plan"), "scanner_test", "scanner_glue_test"),
    in_core(ENGINE, HEADS, HEADS.replace("tuning_", "tuning"), "scanner_test"),
    in_core(ENGINE, HEADS, HEADS.replace("base", "Field{}"), "scanner_test"),
    in_core(ENGINE, HEADS, HEADS.replace("memory", "std::pmr::get_default_resource()"), "scanner_test"),
    in_core(ENGINE, "tuning_(tuning)", "tuning_()", "scanner_test"),
    in_core(ENGINE, "tuning.head)", "tuning.filter_depth)", "scanner_test"),
    in_core(ENGINE, "heads_.search_to(recent_.end(), best_);",
            "auto copy = best_; heads_.search_to(recent_.end(), copy);", "scanner_test"),

    # A palindrome beyond the window is missed, on few texts.
    in_core("scanner/heads.hpp", "? 1 : size_ / 2 + 1;", "? 1 : size_ / 2 + 2;", "heads_test"),
    in_core("scanner/heads.hpp", "number > run_.begin;", "number > run_.begin + 1;", "heads_test"),
    in_core("scanner/heads.hpp", "size_, looked_at)", "size_, std::min(before, segment.to - size_))", "heads_test"),
    in_core("scanner/head_search.hpp", "newest_first[0].start", "newest_first[candidates.count - 1].start",
            "head_search_test"),
    in_core("scanner/head_search.hpp", "ends[2] < ends[sooner]", "ends[2] < ends[0]", "head_search_test"),
    in_core("scanner/folded_weights.hpp", "{1} << 52", "{1} << 48", "blocks_test"),

    # A kernel goes wrong at the edge of a vector.
    in_core("kernels/kernel_loops.hpp", "count - base <= width)", "count - base < width)", "comparing_test"),
    in_core("kernels/kernel_loops.hpp", "(last + 1, width)", "(last + 2, width)", "comparing_test"),
    in_core("kernels/kernel_loops.hpp", "alive.shorter & low_lanes<Machine>(lanes)", "alive.shorter", "survivors_test"),

    # The answer is right, but takes too long or too much memory.
    in_core("realtime/checkpoint_search.hpp", "level_above(known, level_)", "level_above(known, 0)", "search_test"),
    in_core("realtime/window_manacher.hpp", "steps < 3 &&", "steps < 4 &&", "window_test"),
    in_core("realtime/window_manacher.hpp", "centre_ = pivot_ = 2 * origin;",
            "centre_ = pivot_ = 2 * origin; for (Word slot = 0; slot < window_; ++slot) { lengths_[slot] = 0; }",
            "engine_test"),
    in_core("realtime/schedule.hpp", "spacing), 2 * spacing, range)", "spacing), spacing, range)", "plan_test"),
    in_core("realtime/window_manacher.hpp", "Buffer<Half>::bytes_for", "Buffer<std::uint16_t>::bytes_for",
            "memory_test"),
    in_core("scanner/recent_symbols.hpp", "{upper(size), memory}}}", "{size, memory}}}", "memory_test"),
    in_core("scanner/heads.hpp", "heads_(slots_for(plan, tuning), memory)", "heads_(plan.schedule().slots(), memory)",
            "memory_test"),
    in_core("scanner/head_search.hpp", " BlockFingerprints<Field, Machine>::bytes_for() +", "", "memory_test"),
    in_core("scanner/block_fingerprints.hpp", "tables_(1, memory)", "tables_(2, memory)", "memory_test"),
    in_core("kernels/recent_codes.hpp", "bytes_for(padded_capacity(size))", "bytes_for(size.kept + size.spare)",
            "memory_test"),
]
