// The searches for a period meet their contracts.
#include <gtest/gtest.h>

#include "periods_contract.hpp"

namespace palstream::proof {
namespace {

using RealRuns = core::Runs<HeadParts>;

TEST(PeriodsProof, TheFirstHalfOccursAgainAtTheShortPeriod) {
    prove_every_path([] {
        const Stream& text = any_stream();
        const HeldCodes recent;
        const Word<64> start = Word<64>::any();
        const Word<64> size = Word<64>::any();
        const Window window{start.value()};
        assume(window.has_its_period());
        text.positions.mention(window.start + window.period());
        short_period_contract(as_callee, recent, window, size.value(), [&] {
            const Term period = RealRuns::short_period(recent, head_kernels, start, size).value();
            in_this_run<Occurrences>().starts.hint(
                [=](const Term& again) { return two_periods_law(window.run(), again - window.start); });
            assume(window.has_none_less(period));
            return period + (in_twin() ? 1 : 0);
        });
    });
}

TEST(PeriodsProof, GoingBackStopsWhereThePeriodBegins) {
    prove_every_path([] {
        any_stream();
        const HeldCodes recent;
        const Word<64> from = Word<64>::any();
        const Word<64> period = Word<64>::any();
        const Word<64> stop = Word<64>::any();
        const Period stretch{from.value(), period.value()};
        assume(stretch.lies_within());
        by_induction("back through a run",
                     {[&](Mode mode, const Induction::Words& now) {
                          for (const Term& part : {now[0], now[0] - 1, now[0] - 16}) {
                              hint(sliding_law(stretch, part) && sliding_law({part, stretch.period}, now[0]));
                          }
                          state(mode, "it stays in the run",
                                max(stop.value(), stretch.begin()) <= now[0] && now[0] <= stretch.from);
                      },
                      [](const Induction::Words& now) { return now[0]; }});
        begin_contract(as_callee, recent, stretch, stop.value(),
                       [&] { return RealRuns::begin(recent, period, from, stop).value() + (in_twin() ? 1 : 0); });
    });
}

}  // namespace
}  // namespace palstream::proof
