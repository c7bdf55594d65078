// BlockFingerprints::append covers its codes once and in order, and the limbs of FoldedWeights lose nothing.
// block_identity_test.cpp proves the fingerprint of one block.
#include <gtest/gtest.h>

#include "blocks_contract.hpp"

namespace palstream::proof {
namespace {

// An element of the field. The code may only hand the base on.
struct OfSpans {
    bool is_base = false;
};

}  // namespace
}  // namespace palstream::proof

namespace palstream::core {

// It is known by the codes that it was taken of. fingerprints_test.cpp proves that two of them join.
template <>
struct Fingerprint<proof::OfSpans> {
    proof::Cell start;
    proof::Cell end;

    void append(const proof::Code& code, std::uint8_t flip, proof::OfSpans base) {
        proof::require(code.value() == proof::Stream::code(end.value()) &&
                       proof::truth(flip == proof::stream().flip() && base.is_base));
        end.set(end.value() + 1);
    }
    void append(const Fingerprint& next) {
        proof::require(next.start.value() == end.value());
        end = next.end;
    }
};

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signature
template <>
template <class Position>
inline Fingerprint<proof::OfSpans> BlockFingerprints<proof::OfSpans, proof::HeadParts>::of_block(const Recent& recent,
                                                                                                 Position middle,
                                                                                                 Word pairs) {
    using namespace proof;
    const Span block = Span{middle.value(), middle.value()}.trimmed(-pairs.value());
    require(is_held(recent, block) && 1 <= pairs.value() && pairs.value() <= number(tuning_.block / 2));
    return {Cell(block.start), Cell(block.end)};
}
// NOLINTEND(performance-unnecessary-value-param)

}  // namespace palstream::core

namespace palstream::proof {
namespace {

TEST(BlocksProof, BlocksAndSingleCodesCoverTheStretch) {
    prove_for_each_alphabet([](const Stream& text) {
        const HeldCodes recent;
        core::BlockFingerprints<OfSpans, HeadParts> blocks({true}, text.flip(), head_kernels, shipped_tuning,
                                                           callers_memory);
        has_only(blocks, blocks.base_, blocks.flip_, blocks.kernels_, blocks.tuning_, blocks.tables_, blocks.filled_);
        core::Fingerprint<OfSpans> prefix;
        const auto forget_prefix = [&prefix] { prefix.end = {}; };
        const Frame frame(forget_prefix);
        const Word<64> from = Word<64>::any();
        const Word<64> stop = Word<64>::any();
        const auto invariant = [&](Mode mode, const Induction::Words& now) {
            state(mode, "the prefix keeps up",
                  prefix.end.value() == now[0] && from.value() <= now[0] && now[0] <= stop.value() &&
                      truth(blocks.base_.is_base && blocks.flip_ == text.flip() && !blocks.filled_));
        };
        for (const char* loop : {"whole blocks", "single codes"}) {
            by_induction(
                loop, {invariant, [&](const Induction::Words& now) { return stop.value() - now[0]; }, forget_prefix});
        }
        append_contract(as_callee, recent, prefix.end.value(), {from.value(), stop.value()}, [&] {
            frame.around([&] { blocks.append(prefix, recent, from, stop); });
            return prefix.end.value();
        });
    });
}

// That no operation overflows becomes part of the claim.
template <int Width>
class SignedWord : public Cell {
public:
    SignedWord() = default;
    SignedWord(std::int64_t constant) : SignedWord(number(0).ctx().int_val(constant)) {}
    explicit SignedWord(const Term& term) : Cell(term) {
        require(-power_of_two(Width - 1) <= term && term < power_of_two(Width - 1));
    }
    explicit SignedWord(const Cell& other) : SignedWord(other.value()) {}

    explicit operator Word<64>() const { return Word<64>(value()); }
    SignedWord operator+(const SignedWord& other) const { return SignedWord(value() + other.value()); }
    SignedWord operator-(const SignedWord& other) const { return SignedWord(value() - other.value()); }
    SignedWord operator*(const SignedWord& other) const { return SignedWord(value() * other.value()); }
};

// An integer that stands for its residue.
struct Congruent {
    explicit Congruent(Term integer) : term(std::move(integer)) {}
    explicit Congruent(const Word<128>& word) : term(word.value()) { require(term < power_of_two(112)); }
    explicit Congruent(Uint128 constant) : Congruent(Word<128>(constant)) {}

    [[nodiscard]] Word<128> value() const { return Word<128>(divide(term, modulus()).remainder); }
    Congruent operator+(const Congruent& other) const { return Congruent(term + other.term); }
    Congruent operator-(const Congruent& other) const { return Congruent(term - other.term); }
    Congruent operator*(const Congruent& other) const { return Congruent(term * other.term); }

    static Term modulus() { return number(core::Field127::modulus); }

    Term term;
};

struct OverLimbs : Symbolic {
    using Limb = SignedWord<16>;
    using Signed = SignedWord<64>;
    using Weights = std::array<FixedMemory<Limb, std::tuple_size_v<core::Weights::value_type>>, core::limb_count>;
    using Totals = std::array<Signed, core::limb_count>;

    // Each total is of at most max_pairs products.
    struct Kernels {
        [[nodiscard]] core::Folded<Totals> weighted_sums(const Term& given_middle, const Word& given_pairs,
                                                         const core::Folded<Weights>& given_weights) const {
            require(given_middle == middle && given_pairs.value() == pairs.value() && truth(&given_weights == weights));
            const Term most = number(core::max_pairs * core::largest_product);
            for (const Totals& each : {totals.sums, totals.differences}) {
                for (const Signed& total : each) {
                    assume(-most <= total.value() && total.value() <= most);
                }
            }
            return totals;
        }

        const core::Folded<Weights>* weights;
        Term middle = any_integer();
        Word pairs = Word::any();
        core::Folded<Totals> totals = {};
    };
};
static_assert(std::is_same_v<core::NativeParts::Weights, core::Weights>);
static_assert(std::is_same_v<core::NativeParts::Limb, std::int16_t>);
static_assert(std::is_same_v<core::Weights::value_type::value_type, std::int16_t>);
static_assert(std::is_same_v<core::NativeParts::Signed, std::int64_t>);
static_assert(std::is_same_v<core::LimbSums, std::array<std::int64_t, core::limb_count>>);

Term from_limbs(const std::function<Term(std::size_t)>& limb) {
    Term whole = number(0);
    for (std::size_t index = 0; index < core::limb_count; ++index) {
        whole = whole + limb(index) * power_of_two(static_cast<int>(index) * core::limb_bits);
    }
    return whole;
}

// A kernel's totals are linear in the limbs. So these two theorems make `totals` the sums of the whole weights.

TEST(BlocksProof, TheLimbsOfAColumnAddUpToItsWeights) {
    prove_every_path([] {
        core::FoldedWeights<Congruent, OverLimbs> folded;
        has_only(folded, folded.limbs_);
        const core::Folded<OverLimbs::Weights> before = folded.limbs_;
        const Word<64> column(any_integer(number(0), number(core::max_pairs - 1)));
        const Term other = any_integer();
        const auto any_residue = [] { return Congruent(any_integer(number(0), Congruent::modulus() - 1)); };
        const core::Folded<Congruent> weights{any_residue(), any_residue()};
        folded.set(in_twin() ? column + 1 : column, weights);
        for (const auto& [limbs, old, weight] :
             {std::tie(std::as_const(folded.limbs_.sums), before.sums, weights.sums),
              std::tie(std::as_const(folded.limbs_.differences), before.differences, weights.differences)}) {
            const Term lost = weight.term - from_limbs([&, &rows = limbs](auto limb) {
                                  return rows[limb].at(column.value()).value();
                              });
            ensure("the limbs", lost == Congruent::modulus() || lost == 2 * Congruent::modulus());
            for (std::size_t limb = 0; limb < core::limb_count; ++limb) {
                ensure("other columns",
                       other == column.value() || limbs[limb].at(other).value() == old[limb].at(other).value());
            }
        }
    });
}

TEST(BlocksProof, TheTotalsOfTheLimbsJoinWithoutWrapping) {
    prove_every_path([] {
        const core::FoldedWeights<Congruent, OverLimbs> folded;
        const OverLimbs::Kernels kernels{&folded.limbs_};
        const auto [sums, differences] = folded.totals(kernels, kernels.middle, kernels.pairs);
        ensure("the totals",
               sums.term + (in_twin() ? 1 : 0) ==
                       from_limbs([&](auto limb) { return kernels.totals.sums[limb].value(); }) &&
                   differences.term == from_limbs([&](auto limb) { return kernels.totals.differences[limb].value(); }));
    });
}

}  // namespace
}  // namespace palstream::proof
