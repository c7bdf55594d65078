#include "repeat_cases.hpp"

#include <algorithm>
#include <array>
#include <reference/inputs.hpp>
#include <reference/repeats.hpp>

#include "repeat_checks.hpp"

namespace palstream::repeats {
namespace {

using reference::Text;

constexpr std::array<std::string_view, 5> palettes{"ACGT", "ACGT", "ACGTacgtUu", "AT", "ACGTACGTACGTNRYSWKMBDHVn-\xC1"};

template <class Value, std::size_t size>
Value picked(std::uint64_t choice, const std::array<Value, size>& values) {
    return values[choice % size];
}

// The values lie on both sides of each change in the shape of the probes, and in the choice of seeds.
RepeatOptions options_of(const std::array<std::uint8_t, 8>& bytes, bool aligns) {
    RepeatOptions options;
    if (aligns) {
        options.min_arm = picked(bytes[0], std::array{20U, 33U, 100U, 101U, 150U, 300U, 1000U});
        options.max_spacer = picked(bytes[1], std::array{0U, 30U, 500U, 5000U, 70000U});
        options.tolerance = Identity{picked(bytes[2], std::array{60.0, 65.0, 75.0, 85.0, 92.5, 99.0, 100.0})};
        options.max_arm = picked(bytes[3], std::array{0U, 120U, 400U, 3000U});
        return options;
    }
    options.min_arm =
        picked(bytes[0], std::array{1U, 2U, 5U, 8U, 9U, 10U, 13U, 14U, 18U, 19U, 24U, 31U, 32U, 33U, 70U, 300U});
    options.max_spacer = picked(bytes[1], std::array{0U, 1U, 2U, 7U, 20U, 100U, 127U, 128U, 129U, 600U});
    const std::uint64_t most = picked(bytes[2], std::array{0U, 0U, 0U, 1U, 2U, 3U, 7U, 8U, 17U, 40U, 255U});
    options.tolerance = Mismatches{static_cast<std::uint32_t>(std::min(most, options.min_arm - 1))};
    options.max_arm = options.min_arm + picked(bytes[3], std::array{0U, 1U, 5U, 64U, 32768U});
    const unsigned kind = bytes[4] % 7U;
    options.alphabet = kind == 5 ? Alphabet::bytes : kind == 6 ? Alphabet::letters : Alphabet::dna;
    options.pairing = static_cast<Pairing>(kind < 4 ? kind : 0);
    return options;
}

class TextWriter {
public:
    TextWriter(const RepeatOptions& options, std::uint8_t palette, std::uint64_t seed)
        : options_(options),
          aligns_(std::holds_alternative<Identity>(options.tolerance)),
          rules_(rules_of({.alphabet = options.alphabet, .pairing = options.pairing})),
          symbols_(reference::to_text(picked(palette, palettes))),
          random_(seed) {}

    void add(std::span<const std::uint8_t> step) {
        const std::size_t amount = step[1];
        switch (step[0] % 8) {
            case 0:
                return append(noise(amount * (step[2] % 4 == 0 ? 90 : 1)));
            case 1:
                return append(reference::periodic(2 * amount, stem(1 + step[2] % 9U, step[3] % 3U, 0)));
            case 2:
                return append(reference::run(amount, 'N'));
            case 3: {
                const std::size_t block = step[2] % 2 == 0 ? 512 : 4096;
                const Text hairpin = some_hairpin(step);
                const std::size_t centre = text_.size() + hairpin.size() / 2 + step[2] / 2U % 3;
                append(noise(block - centre % block + 1));
                return append(hairpin);
            }
            case 4:
                return append(aligns_ ? two_arrays(step) : some_hairpin(step));
            default:
                return append(some_hairpin(step));
        }
    }

    [[nodiscard]] const Text& text() const { return text_; }

private:
    Text noise(std::size_t size) { return reference::random_text(random_, size, symbols_); }
    void append(const Text& more) { text_.insert(text_.end(), more.begin(), more.end()); }

    // Its sizes lie around the limits of the options.
    Text some_hairpin(std::span<const std::uint8_t> step) {
        const std::uint64_t spacer = std::min<std::uint64_t>(*options_.max_spacer, 2000);
        const std::uint64_t arm =
            picked(step[1], std::array{options_.min_arm, options_.min_arm + step[1], 3 * options_.min_arm,
                                       std::min<std::uint64_t>(*options_.max_arm, 600) + 1});
        return stem(arm + step[1] / 4U % 3 - 1,
                    step[3] % 2 == 0 ? spacer + step[3] / 2U % 3 : random_.below(spacer + 1), step[2] / 8U);
    }

    // A tandem array and one of its reverse complement, mostly without an edit.
    Text two_arrays(std::span<const std::uint8_t> step) {
        const Text unit = noise(1 + step[2] % 8U * (step[2] < 192 ? 1 : 9));
        const auto array = [&](const Text& of) {
            const Text clean = reference::periodic(options_.min_arm + random_.below(3 * options_.min_arm), of);
            return reference::with_edits(random_, clean, step[3] % 4 == 0 ? 100 : 0, symbols_);
        };
        return reference::joined({array(unit), noise(step[1] % 2 == 0 ? 0 : step[1] / 2U), array(image_of(unit))});
    }

    Text image_of(const Text& left) {
        Text right(left.rbegin(), left.rend());
        for (reference::Symbol& symbol : right) {
            const reference::Symbol partner = symbol;
            for (int tries = 0; tries < 40 && (tries == 0 || !pairs(partner, symbol, rules_)); ++tries) {
                symbol = random_.one_of(symbols_);
            }
        }
        return right;
    }

    Text stem(std::size_t arm, std::size_t spacer, std::uint64_t damage) {
        const Text left = noise(arm);
        Text right = image_of(left);
        if (aligns_) {
            right = reference::with_edits(random_, right, damage % 2 * damage * damage * 3, symbols_);
        } else if (arm > 0) {
            for (damage %= std::get<Mismatches>(options_.tolerance).most + 3; damage > 0; --damage) {
                right[random_.below(arm)] = random_.one_of(symbols_);
            }
        }
        return reference::joined({left, noise(spacer), right});
    }

    RepeatOptions options_;
    bool aligns_;
    reference::RepeatRules rules_;
    Text symbols_;
    reference::Random random_;
    Text text_;
};

}  // namespace

Case case_of(std::span<const std::uint8_t> bytes, bool aligns) {
    std::array<std::uint8_t, 8> settings{};
    const std::size_t used = std::min(bytes.size(), settings.size());
    std::copy_n(bytes.begin(), used, settings.begin());
    const RepeatOptions options = options_of(settings, aligns);
    // The reference reads every spacer of every centre, and loose options make a row of each.
    const bool is_loose = !aligns && options.min_arm < 6 + 2 * std::get<Mismatches>(options.tolerance).most;
    // A text of two letters aligns all over, which takes all the work that the search allows itself.
    const std::size_t most_aligned = picked(settings[5], palettes).size() == 2 ? 5000 : 40'000;
    const std::size_t most = aligns ? most_aligned : (is_loose ? 60'000 : 800'000) / (20 + *options.max_spacer);
    TextWriter writer(options, settings[5], settings[6]);
    for (bytes = bytes.subspan(used); bytes.size() >= 4 && writer.text().size() < most; bytes = bytes.subspan(4)) {
        writer.add(bytes.first(4));
    }
    return {options, reference::to_bytes(writer.text()).substr(0, most + 700),
            picked(settings[7], std::array{1U, 40U, 700U, 9000U, 100000U})};
}

Case case_of_seed(std::uint64_t seed, bool aligns) {
    reference::Random random(seed);
    std::vector<std::uint8_t> bytes(8 + 4 * random.below(40));
    std::generate(bytes.begin(), bytes.end(), [&] { return static_cast<std::uint8_t>(random.next()); });
    return case_of(bytes, aligns);
}

}  // namespace palstream::repeats
