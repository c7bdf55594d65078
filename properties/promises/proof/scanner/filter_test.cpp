// CentreFilter meets its contract, and its survivors obey the laws that the searches rely on.
#include <gtest/gtest.h>

#include "filter_contract.hpp"

namespace palstream::proof {
namespace {

TEST(FilterProof, ASkipMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        core::CentreFilter<SymbolicParts> filter(text.flip(), any_kernels, shipped_tuning);
        forget(filter);
        const AnyRecent recent;
        const Sieve sieve(filter);
        Word<64> centre = Word<64>::any();
        const Word<64> stop = Word<64>::any();
        assume(sieve.definition(text.centres.any()));
        skip_contract(as_callee, filter, recent, centre, stop.value(), [&] {
            const bool has_found = filter.skip(recent, centre, stop);
            if (planted("the filter's settings")) {
                ++filter.most_pairs_;
            } else if (planted("the kept survivors are those of the centres ahead")) {
                filter.sifted_ += 2;
            } else if (in_twin()) {
                ++centre;
            }
            assume(sieve.definition(centre.value()));
            return has_found;
        });
    });
}

TEST(FilterProof, TheLawsOfSurvivorsFollowFromTheirDefinition) {
    prove_for_each_alphabet([](const Stream& text) {
        const Sieve sieve;
        const Term pivot = any_integer();
        const Term centre = any_integer();
        const Term image = 2 * pivot - centre;
        const OuterPairs here{sieve.stretch(centre), sieve.depth()};
        const OuterPairs there{sieve.stretch(image), sieve.depth()};
        assume(sieve.definition(centre) && sieve.definition(image) && here.next_fails() && there.next_fails());
        hint(text.middle_law(centre));
        // A pair that fails in a palindrome, or in the image alone, contradicts these. The twins lack one each.
        if (!planted("a palindrome survives")) {
            assume(text.pairs_inside(centre, here.stretch.start + here.holding()));
        }
        if (!planted("a mirror image survives")) {
            assume(here.holds_inside(there.holding()));
        }
        assume(text.pairs_inside(pivot, there.stretch.start + there.holding()) &&
               text.pairs_inside(pivot, there.stretch.end - 1 - there.holding()));
        ensure("a palindrome survives", sieve.survival_law(centre));
        ensure("a mirror image survives", sieve.mirror_law(pivot, centre, any_integer()));
    });
}

}  // namespace
}  // namespace palstream::proof
