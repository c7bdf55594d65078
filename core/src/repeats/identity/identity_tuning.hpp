#pragma once

#include <cstddef>
#include <cstdint>

namespace palstream::core {

// The thresholds, sizes and budgets of the search by identity, and of circles and reads. Unlike those of a Scanner they
// change which repeats are found, but never that a row is real, or that a perfect repeat is met or given up. Tests
// shrink them, so that short inputs reach every limit. Each comment says what the value trades, and on which input of
// docs/performance.md or of the tests that shows. properties/promises/repeats/found.tsv holds what they find.
struct IdentityTuning {
    // Seeds.

    // Longer arms are still seeded as densely as these, >= 20, because edits would take distant seeds out of line: the
    // planted arms of 6,000.
    std::uint64_t longest_planned_arm = 2000;
    // Fewer seeds in an arm would allow rarer words. That is faster on the chromosome, and finds fewer planted repeats.
    double enough_seeds = 12;
    // Where seeds are scarce, one word in so many has a partner by chance. More is faster on the worm, and loses
    // repeats whose every word has an edit. The planted arms of 24 cannot afford as much as the others.
    std::uint64_t words_per_chance_seed = 32;
    std::uint64_t words_per_chance_seed_in_short_arms = 8;
    // A word is paired with the latest places of its reverse complement: 16 of them times 2^rarity, within these
    // bounds. More find more copies of a repeat, and slow the family of 3,000 copies.
    std::size_t fewest_places = 32;
    std::size_t most_places = places_room;
    static constexpr std::size_t places_room = 128;
    // Tandem arrays give every word all its places. So the stream earns seeds at this rate, and may save up so many.
    // More cost time only there: the satellites of the steps tests.
    std::uint64_t seeds_per_symbol = 8;
    std::uint64_t most_saved_seeds = 1 << 16;
    // Arrays of a unit of up to so many bases, <= 64, get words of their own. Of the longer units, under 2% have no
    // word that is looked at anyway: the tandem arrays of the tests.
    std::size_t longest_unit = 64;
    // If so many bases in a row repeat the unit. With fewer, the microsatellites of the chromosome give many seeds.
    std::size_t least_array = 48;
    // For shorter arms an array is like any other text. Their chains need only a few places: the planted arms of 45.
    std::uint64_t least_arm_for_arrays = 100;

    // Chains.

    // A power of two. More would leave the processor's cache. With fewer, strangers end a chain: 16 lose one row in 30
    // of the human region.
    std::uint64_t most_bins = 16384;
    // A lone seed is aligned if so many of the 16 pairs on one side of it hold, or of the 32 on both. Chance gives 4 a
    // side. With 9 and 13, the worm gives a twentieth more rows at --arm 30, in a fifth more time.
    int alike_on_one_side = 10;
    int alike_on_both_sides = 15;

    // Alignment.

    // How far an alignment's score may fall, in edits, on its way past a poor stretch. It costs about its square at
    // both ends of every one. Arms of low identity have too few exact words to land on, and need the wider. Half of the
    // first loses rows of the human region, and half of the second folds of the nanopore reads.
    std::int64_t widest_drop = 16;
    std::int64_t widest_drop_at_low_identity = 32;
    // Chance does not reach this score, in edits. An alignment needs it on both sides of a long insertion. Half of it
    // takes a seventh more time on the nanopore reads.
    std::int64_t sure_score = 16;
    // And the far side must earn one edit more for so many inserted bases, so that a scrap is not joined from far away.
    // No input that was tried tells it from 64.
    std::int64_t inserted_for_an_edit = 16;
    // The longest is longer than an L1 element of the human genome, and <= 7,936. An extension passes what is shorter
    // than the shortest by itself.
    std::int64_t shortest_long_insertion = 16;
    std::int64_t longest_insertion = 7900;
    // How far an insertion may move the centre of a cut repeat that is being followed: the tests of the cut.
    std::uint64_t insertion_leeway = 256;

    // Budgets. Aligning has one, in points of an alignment, and the search for perfect repeats another.

    // More lets denser clusters of repeats be searched in full, and costs time only in those: the limit of the steps
    // tests. The worm and the human region do with a quarter of it.
    std::uint64_t work_per_symbol = 256;
    // A stream may spend at once what so many of its first symbols will earn, so that a short record may be
    // one dense cluster: the tests of the limits.
    std::uint64_t symbols_in_advance = 1 << 16;
    // The alignments that are remembered, >= 1. Each new one is compared with them all. With 64, the worm gives up
    // 30 times as many places.
    std::size_t recent_alignments = 2048;
    // How long a row waits after its end for a better one: longer than most telomeres.
    std::uint64_t wait = 16384;

    // Circles.

    // A longer arm that is read pair by pair skips what the text repeats; >= 4. Up to here, reading it is as quick:
    // (AT)n.
    std::uint64_t least_skipping_arm = 256;
    // More than the ends of two alignments of one repeat usually differ: the tests that turn a circle.
    std::int64_t circle_leeway = 512;
    // The rows that a circle can hold back: so many, and one for so many of its symbols. Its lists then take about
    // as much memory as the text. The worm, read as a circle at --arm 20, needs under a fiftieth of that.
    std::size_t least_circle_rows = 4096;
    std::uint64_t symbols_per_circle_row = 64;

    // Reads.

    // The stretch after a fold is often too noisy to align, for up to some thousands of bases: the PacBio reads.
    std::uint64_t read_spacer = 10'000;
    // The arms of a fold run through at most so many earlier folds in a row, >= 1; and so do those of a circle, past
    // its cut. Each one more costs as much as aligning the read once more: the reads of many passes.
    std::size_t folds_run_through = 3;
    // The repeats that a read keeps: so many, and one for so many of its bases. The shortest molecules of the reads of
    // many passes have 600.
    std::size_t least_read_repeats = 2048;
    std::uint64_t bases_per_read_repeat = 512;
};

inline constexpr IdentityTuning usual_tuning;

}  // namespace palstream::core
