"""The kernels keep their rules, and each rule notices each of these faults, planted in their text."""
import unittest

from kernel_rules import MACHINE, PORTABLE, X86, faults_of
from planting import Planting

LOOPS = "kernels/kernel_loops.hpp"


class KernelRules(Planting):
    rules = staticmethod(faults_of)

    def test_the_kernels_keep_the_rules(self) -> None:
        self.assertEqual(faults_of(self.core), [])

    def test_vocabulary(self) -> None:
        self.expect("directive", LOOPS, "Block tail;", "~\n#ifdef __x86_64__\nreturn;\n#endif\n")
        self.expect("other code", LOOPS, "Block tail;", "~ if (sizeof(Word) == 8) { return; }")
        self.expect("no model", LOOPS, "Block tail;", "~ if (std::is_integral_v<Word>) { return; }")

    def test_overloads(self) -> None:
        self.expect("no theorem runs", X86, "__m128i load16(", "__m128i _mm256_cmpgt_epi8(")
        self.expect("no theorem runs", LOOPS, "private:", "~ static Word first_lane(Word, Word, int) { return 0; }")
        self.expect("no theorem runs", MACHINE, "using std::memcpy;", "~ void memcpy(Byte*, Byte*, std::size_t) {}",
                    "~ constexpr int swap_bytes(int word) { return word; }")

    def test_variables(self) -> None:
        self.expect("not notice", LOOPS, "Word done = Round;", "~ int turns = 0;", "~ std::size_t turns{};",
                    "~ auto turns = 0;", "~ std::array<int, 1> turns;", "~ bool seen[1];", "~ Alphabet seen(other);")
        self.expect("not notice", LOOPS, "const Alphabet alphabet", "Alphabet alphabet")
        self.expect("not notice", "kernels/survivors.hpp", "Word next;", "~ unsigned turns;")
        self.expect("native type", LOOPS, "using Place = typename Machine::Place;", "using Place = int;")

    def test_marks(self) -> None:
        self.expect("may use a Loop only", LOOPS, "done += Round, loop.next()", "loop.next(), done += Round",
                    "done += Round")
        self.expect("may use a Loop only", LOOPS, "Block misfit;", "~ loop.next();")

    def test_tables(self) -> None:
        self.expect("proved instances", PORTABLE, "Loops::encode", "encode")
        self.expect("proved instances", X86, "loops::Loops<Lanes>", "loops::Loops<Lanes, Narrow>")
        self.expect("proved instances", LOOPS, "FirstDifference = first_difference", "FirstDifference = first_lane")
        self.expect("hides", PORTABLE, "static void look_up(", "static void encode(", "using Other::match_mask; ~")
        self.expect("pass its call on", X86, "return Loop(arguments...);", "Loop(arguments...); ~")


if __name__ == "__main__":
    unittest.main()
