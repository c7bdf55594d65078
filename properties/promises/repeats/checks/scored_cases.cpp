#include "scored_cases.hpp"

#include <algorithm>
#include <array>
#include <reference/inputs.hpp>

namespace palstream::repeats {
namespace {

template <class Value>
Value among(std::uint64_t choice, std::initializer_list<Value> values) {
    return values.begin()[choice % values.size()];
}

core::ScorePlan plan_of(const std::array<std::uint8_t, 8>& bytes) {
    ScoreOptions options;
    options.span = among(bytes[0], {2U, 3U, 8U, 9U, 17U, 40U, 63U, 64U, 65U, 100U, 150U, 255U, 256U, 257U, 400U, 600U});
    options.scoring = among<Scoring>(bytes[1], {{},
                                                {},
                                                {},
                                                {5, 9, 100},
                                                {5, 15, 100},
                                                {1, 1, 1},
                                                {2, 5, 2},
                                                {9, 30, 3},
                                                {20, 127, 128},
                                                {40, 128, 127},
                                                {100, 1000, 1},
                                                {100, 1, 1000}});
    const std::uint64_t pair = options.scoring.pair;
    options.min_score = among<std::uint64_t>(bytes[2], {1, 3 * pair, 3 * pair + 1, 7 * pair, 9 * pair + 1, 12 * pair,
                                                        12 * pair, 17 * pair - 1, 254, 255, 256, 400});
    options.pairing = static_cast<Pairing>(bytes[3] % 8 < 4 ? bytes[3] % 4 : 0);
    options.min_arm = bytes[3] / 8 % 8 == 1 ? 12 : 1;
    options.max_spacer = bytes[3] / 8 % 8 == 2 ? std::optional(options.span / 3) : std::nullopt;
    return core::ScorePlan(options, {.least_chunk = among(bytes[4], {50U, 256U, 1000U, 4000U}),
                                     .drifts_per_chunk = 1,
                                     .most_registers = among(bytes[4] / 4, {16U, 16U, 32U, 48U}),
                                     .strip = among(bytes[4] / 16, {1U, 2U, 9U, 64U}),
                                     .least_rows = among(bytes[4] / 64, {0U, 0U, 100U, 5000U})});
}

class StemWriter {
public:
    StemWriter(const core::ScorePlan& plan, std::uint8_t palette, std::uint64_t seed)
        : plan_(plan),
          symbols_(reference::to_text(among<std::string_view>(
              palette, {"ACGT", "ACGT", "ACGT", "ACGTacgtUu", "AATTAATTCG", "ACGTACGTNRYSWn-"}))),
          random_(seed) {}

    void add(std::span<const std::uint8_t> step) {
        switch (step[0] % 8) {
            case 0:
                return append(noise(step[1] * (step[2] % 4 == 0 ? 8U : 1U)));
            case 1:
                return append(
                    edited(reference::periodic(step[1], stem(noise(1 + step[2] % 5U), step[2] / 8U % 3)), step[3]));
            case 2:
                return append(reference::run(step[1], 'N'));
            default:
                const reference::Text added = some_stem(step);
                const auto edge = among<std::size_t>(step[0] / 8U, {1, 1, 16, 48, 224, plan_.chunk});
                append(noise((edge - (text.size() + added.size() / 2 + step[0] / 128U) % edge) % edge));
                return append(added);
        }
    }

    reference::Text text;

private:
    reference::Text noise(std::size_t size) { return reference::random_text(random_, size, symbols_); }
    void append(const reference::Text& more) { text.insert(text.end(), more.begin(), more.end()); }

    reference::Text edited(const reference::Text& clean, unsigned choice) {
        return reference::with_edits(random_, clean, among(choice, {0U, 0U, 300U, 1000U, 2000U}), symbols_);
    }

    reference::Text image_of(const reference::Text& arm) const {
        const reference::Text bases = reference::to_text("ACGTUacgtu");
        const reference::Text partners = reference::to_text("TGCAA");
        reference::Text image(arm.rbegin(), arm.rend());
        for (reference::Symbol& symbol : image) {
            const auto base = static_cast<std::size_t>(std::find(bases.begin(), bases.end(), symbol) - bases.begin());
            symbol = plan_.pairing == Pairing::mirror || base == bases.size() ? symbol : partners[base % 5];
        }
        return image;
    }

    reference::Text stem(const reference::Text& arm, std::size_t spacer) {
        return reference::joined({arm, noise(spacer), image_of(arm)});
    }

    reference::Text some_stem(std::span<const std::uint8_t> step) {
        const std::size_t half = plan_.span / 2;
        const std::size_t just_enough = core::divided_up(plan_.min_score, plan_.scoring.pair);
        const std::size_t arm = std::min(
            half + 1, among<std::size_t>(step[1], {just_enough, just_enough, 3 * just_enough, step[1], half + 1}));
        reference::Text left = noise(arm);
        const reference::Text right = edited(image_of(left), step[2]);
        const auto middle = left.begin() + static_cast<std::ptrdiff_t>(arm / 2);
        if (step[2] / 64 == 1) {  // the longest bulge that half an arm pays for
            left.insert(middle, std::min(half, (arm / 2 * plan_.scoring.pair) / plan_.scoring.gap), 'N');
        } else if (step[2] / 64 == 2) {
            std::fill_n(middle, random_.below(arm / 3 + 1), 'N');
        }
        const std::size_t room = plan_.span + 1 - std::min(plan_.span + 1, left.size() + right.size());
        const std::size_t spacer =
            step[3] % 2 == 0 ? room - std::min<std::size_t>(room, step[3] / 2U % 3) : random_.below(room + 1);
        reference::Text whole = reference::joined({left, noise(spacer), right});
        return step[3] < 128 ? whole : image_of(whole);
    }

    const core::ScorePlan& plan_;
    reference::Text symbols_;
    reference::Random random_;
};

}  // namespace

ScoredCase scored_case_of(std::span<const std::uint8_t> bytes) {
    std::array<std::uint8_t, 8> settings{};
    const std::size_t used = std::min(bytes.size(), settings.size());
    std::copy_n(bytes.begin(), used, settings.begin());
    const core::ScorePlan plan = plan_of(settings);
    // The reference computes every cell, and loose options make a row of many.
    const bool is_loose = plan.min_score < 7 * plan.scoring.pair || plan.scoring.gap < 2 * plan.scoring.pair;
    const std::size_t most = plan.span + (is_loose ? 20'000 : 200'000) / (30 + plan.span);
    StemWriter writer(plan, settings[5], settings[6]);
    for (bytes = bytes.subspan(used); bytes.size() >= 4 && writer.text.size() < most; bytes = bytes.subspan(4)) {
        writer.add(bytes.first(4));
    }
    return {plan, reference::to_bytes(writer.text).substr(0, most), among(settings[7], {1U, 40U, 700U, 100'000U})};
}

ScoredCase scored_case_of_seed(std::uint64_t seed) {
    reference::Random random(seed);
    std::vector<std::uint8_t> bytes(8 + 4 * random.below(30));
    std::generate(bytes.begin(), bytes.end(), [&] { return static_cast<std::uint8_t>(random.next()); });
    return scored_case_of(bytes);
}

}  // namespace palstream::repeats
