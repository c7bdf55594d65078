"""Each rule notices each of these faults, planted in the text of the core."""
import unittest

from planting import Planting
from rules import faults_of

CHECKPOINTS = "realtime/checkpoint_search.hpp"
LIFETIMES = "realtime/lifetimes.hpp"
PAIRS = "scanner/pair_search.hpp"
WINDOW = "scanner/window_search.hpp"
ENGINE = "scanner/scanner_engine.hpp"
HEADS = "scanner/heads.hpp"
END = "}  // namespace palstream::core"
BLOCKS = "scanner/block_fingerprints.hpp"


class Rules(Planting):
    rules = staticmethod(faults_of)

    def test_the_core_keeps_the_rules(self) -> None:
        self.assertEqual(faults_of(self.core), [])

    def test_directives(self) -> None:
        self.expect("directive", CHECKPOINTS, "level_ = 0;\n", "\n#ifndef NDEBUG\n~#endif\n",
                    "\n# ifdef __x86_64__\n~#endif\n", "\n#define min max\n~")
        self.expect("directive", "scanner/budget.hpp", "spent_ = 0;\n", "\n#if !defined(__OPTIMIZE__)\n~#endif\n",
                    "~#define PALSTREAM_IS_NATIVE (sizeof(Word) == 8)\n")

    def test_assertions(self) -> None:
        self.expect("side effect =", CHECKPOINTS, "candidates_.last_end = 0;",
                    "assert((candidates_.last_end = 0) == 0);", "assert([&] { ~ return true; }());")
        self.expect("side effect ++", CHECKPOINTS, "++position_;", "assert(++position_ > 0);")
        self.expect("side effect exchange", CHECKPOINTS, "level_ = 0;\n", "assert(std::exchange(level_, 0) < 99);")
        self.expect("side effect renew", PAIRS, "budget_.renew();", "assert((budget_.renew(), true));")
        self.expect("side effect candidates", CHECKPOINTS, "++position_;", "~ assert(candidates(1, best).count < 4);")
        self.expect("side effect check", CHECKPOINTS, "++position_;", "~ assert((check({}, 1, prefix_, best), true));")
        self.expect("side effect +=", "kernels/recent_codes.hpp", "end_ += count;", "assert(end_ += count);")

    def test_vocabulary(self) -> None:
        self.expect("other code", PAIRS, "scales_ = 0;\n        budget_", "if constexpr (Machine::stride > 1) ~",
                    "if (sizeof(Word) > 8) ~", "if (!requires { origin + 0.5; }) ~", "if (!__is_integral(Word)) ~",
                    "if (CentreSearch<Machine>::bytes_for({}) > 9) ~", "try { } catch (...) { } ~")
        self.expect("'sizeof' can", ENGINE, "CentreSearch<Machine>::bytes_for(plan)", "(sizeof(Word) > 8 ? ~ : 0)")
        self.expect("'sizeof' can", "kernels/recent_codes.hpp", "2 * kernel_margin;", "sizeof(Word) * ~")
        self.expect("'if constexpr' can", HEADS, "return size_for(", "if constexpr (Machine::stride > 1) ~")
        self.expect("no model of std::is_class_v", PAIRS, "origin_ = origin;", "if (std::is_class_v<Word>) ~")
        self.expect("no model of std::clamp", PAIRS, "origin_ = origin;", "origin_ = std::clamp(origin, origin, cap_);")
        self.expect("no model of std::", PAIRS, "origin_ = origin;", "namespace library = std; ~")

    def test_overloads(self) -> None:
        self.expect("'round_down' has 2", LIFETIMES, END,
                    "constexpr std::uint64_t round_down(std::uint64_t number, std::uint64_t) { return number; }\n~",
                    "template <class = void> [[nodiscard]] auto round_down(std::uint64_t n, std::uint64_t) -> "
                    "std::uint64_t { return n; }\n~")
        self.expect("'PairSearch::position' has 2", PAIRS, "private:",
                    "~ Word position(GenericPalindrome<std::uint32_t>) const { return 0; }")
        self.expect("'Heads::slots_for' has 2", HEADS, "private:",
                    "~ static Word slots_for(const core::Plan&, const Tuning&) { return 0; }")
        self.expect("'pairs' has 2", "scanner/budget.hpp", END, "inline bool pairs(unsigned, unsigned, int) { } ~")
        self.expect("'bit_ceil' has 1", "realtime/machine.hpp", END, "inline long bit_ceil(std::uint64_t) { } ~")
        self.expect("'operator' has", "scanner/budget.hpp", END, "inline bool operator<(Palindrome, Palindrome) { } ~")
        self.expect("'sooner' has 1", "scanner/tuning.hpp", END, "template <class W> bool sooner = sizeof(W) == 8; ~")
        self.expect("specialisation", "api/longest.cpp", "namespace palstream {",
                    "template<> void palstream::core::PairSearch<>::reset(Word) {} ~")
        self.expect("specialisation", CHECKPOINTS, END, "template <class F> class CheckpointSearch<F, Native> {}; ~")

    def test_references(self) -> None:
        self.expect("'scale = std :: min", PAIRS, "const Word scale =", "const Word& scale =", "auto&& scale =")
        self.expect("may be to a temporary", CHECKPOINTS, "= plan_.schedule();", "= Plan(plan_).schedule();")
        self.expect("what ScannerEngine::tuning_ refers to", ENGINE, "Tuning tuning_;", "const Tuning& tuning_;")
        self.expect("what PairSearch::Kept refers to", PAIRS, "Word cap_;", "using Kept = const Word&; Kept cap_;")
        self.expect("what Engine::plan_ refers to", "api/maximal_finder.cpp", "Plan plan_;", "Plan& plan_;")
        self.expect("position returns a reference", PAIRS, "Word position(", "const Word& position(")
        self.expect("address of latest_", PAIRS, "std::exchange(latest_[scale],", "std::exchange((&latest_[0])[scale],")

    def test_loops(self) -> None:
        self.expect("may use a Loop only", WINDOW, "step(best);", "loop.next(); ~", "Loop other(\"other\"); ~")
        self.expect("may use a Loop only", BLOCKS, "++from, loop.next()", "loop.next(), ++from", "++from")
        self.expect("must do nothing", "memory/loop.hpp", "const {}", "const { throw 0; }")
        self.expect("unseen", WINDOW, "for (Loop", "int turns = 0; ~", "if (done_ == 0) { } bool stops{}; ~",
                    "auto turns = 0U; ~", "std::array<int, 1> turns; ~", "if (unsigned turns = 1; turns > 0) ~",
                    "[[maybe_unused]] std::uint64_t turns(0); ~", "auto [one, two] = pair(); ~",
                    "const std::uint8_t* next = nullptr; ~")
        self.expect("unseen", WINDOW, "step(best);", "static Word turns = 0; ~")
        self.expect("unseen", "scanner/centre_search.hpp", "const bool at_end", "bool at_end")
        self.expect("no state in its callback", ENGINE, "heads_.skip_to(before);", "heads_.skip_to(before + calls++);")

    def test_glue(self) -> None:
        self.expect("Scanner::reset must only", "api/scanner.cpp", "engine_->reset();", "", "engine_->reset(1);")
        self.expect("Scanner::feed must only", "api/scanner.cpp", "engine_->feed(symbols);",
                    "if (symbols.size() != 12345) { ~ }")
        self.expect("RealtimeFinder::push must", "api/realtime_finder.cpp", "push(symbol)", "push(symbol & 0xFFFFFF)")
        self.expect("MaximalFinder::finish must", "api/maximal_finder.cpp", "engine_->finish();", "engine_->reset();")
        self.expect("Scanner::operator must", "api/scanner.cpp", "noexcept = default;", "noexcept { return *this; }")
        self.expect("nothing more", "api/scanner.cpp", "using ScannerEngine::ScannerEngine;", "~ void reset() {}")

    def test_allocations(self) -> None:
        self.expect("may take memory", HEADS, "run_ = {};", "~ delete new int;", "~ std::vector<int> spare(9);",
                    "~ free(calloc(9, 9));", "~ Buffer<int> spare(9, std::pmr::get_default_resource());")
        self.expect("may take memory", "kernels/kernel_loops.hpp", END, "inline std::string spare() { return {}; } ~")
        self.expect("only be handed on", HEADS, "Run<Word> run_;", "~ std::pmr::memory_resource* kept_;")
        self.expect("only be handed on", HEADS, "memory) {}", "memory) { memory->allocate(9); }",
                    "memory), kept_(memory->allocate(9)) {}", "memory), kept_(memory) {}")

    def test_uncounted(self) -> None:
        self.expect("code_of counts as", "symbols/alphabet.hpp", "const bool folds",
                    "while (symbol > 0x10FFFF) { --symbol; } ~", "if (symbol > 999) { code_of(alphabet, 1); } ~")
        self.expect("operator counts as", "memory/buffer.hpp", "return data_[index];",
                    "std::find(data_, data_ + index, 0); ~")


if __name__ == "__main__":
    unittest.main()
