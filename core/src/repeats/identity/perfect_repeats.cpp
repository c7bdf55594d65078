#include "repeats/identity/perfect_repeats.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "repeats/circle_rule.hpp"
#include "repeats/identity/eights.hpp"

namespace palstream::core {
namespace {

// Measuring costs about so many units of work, and one more for so many pairs.
constexpr std::uint64_t work_of_measuring = 8;
constexpr std::uint64_t pairs_in_a_unit = 32;

// Words are stored for so many symbols at a time, before those are looked up.
constexpr std::uint64_t batch = 1024;

std::uint32_t marks_of(std::uint32_t check) {
    static constexpr auto two_bits = [] {
        std::array<std::uint32_t, 256> marks{};
        for (std::size_t index = 0; index < marks.size(); ++index) {
            marks[index] = std::rotl(1U | 2U << index / 32, static_cast<int>(index));
        }
        return marks;
    }();
    return two_bits[check >> 16 & 255];
}

}  // namespace

// The longest steps that leave a word rare: it seldom comes by chance, and a short microsatellite cannot hold it.
PerfectRepeats::Shape::Shape(const RepeatOptions& options, const IdentityTuning& tuning)
    : arm(std::min(options.min_arm, tuning.longest_planned_arm)),
      window(std::min(*options.max_spacer + 2 * arm, options.max_length)) {
    const auto bits = static_cast<std::uint64_t>(std::bit_width(window));
    const auto beyond_chance = std::clamp<std::uint64_t>(bits / 2 + 3, 9, 15);
    const std::uint64_t shortest_word = std::clamp<std::uint64_t>(arm / 4, beyond_chance, 64);
    while ((step + 1) * (step + 2) + shortest_word <= arm + 1) {
        ++step;
    }
    word = arm + 1 - cycle();
}

// That can matter at one time, in a stream of so many symbols.
std::size_t PerfectRepeats::Shape::places(std::uint64_t symbols) const {
    return (std::min(symbols, window) + batch) / step + 1;
}

// Twice as many, while that is cheap.
std::size_t PerfectRepeats::Shape::buckets(std::uint64_t symbols) const {
    return places(symbols) + std::min<std::size_t>(places(symbols), 1 << 15);
}

std::uint64_t PerfectRepeats::bytes_for(const RepeatOptions& options, const IdentityTuning& tuning) {
    const Shape shape(options, tuning);
    return Buffer<Hash>::bytes_for(2 * batch) + Buffer<Bucket>::bytes_for(shape.buckets(shape.window)) +
           Buffer<Place>::bytes_for(shape.places(shape.window)) + Periods::bytes_for(0);
}

PerfectRepeats::PerfectRepeats(const RepeatOptions& options, RecordKind kind, const IdentityTuning& tuning,
                               const Kernels& kernels, std::pmr::memory_resource* memory)
    : options_(options),
      circle_(kind.circle),
      shape_(options, tuning),
      kernels_(kernels),
      hashes_(2 * batch, memory),
      buckets_(shape_.buckets(shape_.window), memory),
      places_(shape_.places(shape_.window), memory) {
    if (kind.is_whole()) {
        periods_.emplace(0, tuning.least_skipping_arm, kernels, memory);
    }
}

void PerfectRepeats::start(std::uint64_t window, Allowance allowance) {
    bucket_count_ = shape_.buckets(window);
    std::memset(&buckets_[0], 0, bucket_count_ * sizeof(Bucket));
    stored_ = next_right_ = quiet_until_ = 0;
    allowance_ = allowance;
}

// Of the left words that start in [from, to), or of the mirror images of the right ones. Eight codes from each end of a
// word and eight from its middle stand for all of it.
template <bool IsRight>
std::span<const PerfectRepeats::Hash> PerfectRepeats::hashes(const RecentCodes& codes, std::uint64_t from,
                                                             std::uint64_t to, Hash* into) const {
    const std::uint64_t step = shape_.step + (IsRight ? 1 : 0);
    const std::uint64_t to_last = shape_.word - 8;
    const std::uint64_t to_middle = IsRight ? to_last - to_last / 2 : to_last / 2;
    const std::uint64_t bucket_count = bucket_count_;
    const std::uint8_t* const text = codes.at(from);
    Hash* next = into;
    for (std::uint64_t done = 0; from + done < to; done += step) {
        const std::uint64_t first = eight_codes(text + done);
        const std::uint64_t middle = eight_codes(text + done + to_middle);
        const std::uint64_t last = eight_codes(text + done + to_last);
        const std::uint64_t hash =
            hash_of(IsRight ? __builtin_bswap64(last | middle << 2 | first << 4) ^ 0x3F * each_byte
                            : first | middle << 2 | last << 4);
        *next = {static_cast<std::uint32_t>((hash >> 32) * bucket_count >> 32), static_cast<std::uint32_t>(hash >> 8)};
        __builtin_prefetch(&buckets_[next++->bucket]);
    }
    return {into, next};
}

void PerfectRepeats::advance(const RecentCodes& codes, std::uint64_t to, const Found& found, GivenUp& given_up) {
    to = std::min(to, codes.end() - std::min(codes.end(), shape_.word - 1));
    while (next_right_ < to) {
        const std::uint64_t end = std::min(to, next_right_ + batch);
        allowance_.earn(end - next_right_);
        const std::uint64_t first = next_right_;
        const auto lefts = hashes<false>(codes, std::min(stored_ * shape_.step, end), end, &hashes_[0]);
        const auto rights = hashes<true>(codes, first, end, &hashes_[lefts.size()]);
        store(lefts);
        const Bucket* const buckets = &buckets_[0];
        for (const Hash& hash : rights) {
            if ((marks_of(hash.check) & ~buckets[hash.bucket].marks) == 0) {
                next_right_ = first + static_cast<std::uint64_t>(&hash - rights.data()) * (shape_.step + 1);
                look_up(codes, hash, found, given_up);
            }
        }
        next_right_ = first + rights.size() * (shape_.step + 1);
    }
}

// A bucket's marks lapse once its latest place has left the ring.
void PerfectRepeats::store(std::span<const Hash> hashes) {
    const std::size_t slots = places_.size();
    std::size_t slot = stored_ % slots;
    auto number = static_cast<std::uint32_t>(stored_);
    for (const Hash hash : hashes) {
        Bucket& bucket = buckets_[hash.bucket];
        const std::uint32_t age = number - bucket.latest;
        const std::uint32_t kept = bucket.marks & (0 - std::uint32_t{age < slots});
        places_[slot] = {hash.check, age & (0 - std::uint32_t{kept != 0})};
        bucket = {number++, kept | marks_of(hash.check)};
        slot = slot + 1 < slots ? slot + 1 : 0;
    }
    stored_ += hashes.size();
}

void PerfectRepeats::look_up(const RecentCodes& codes, Hash hash, const Found& found, GivenUp& given_up) {
    const std::uint64_t age = static_cast<std::uint32_t>(stored_ - 1 - buckets_[hash.bucket].latest);
    for (std::uint64_t number = stored_ - 1 - age; number * shape_.step + shape_.window >= next_right_;) {
        if (allowance_.is_spent()) {
            return give_up(given_up);
        }
        allowance_.spend(1);
        const Place place = places_[number % places_.size()];
        const Anchor anchor{number * shape_.step + shape_.word, next_right_};
        if (place.check == hash.check && anchor.left <= anchor.right) {
            measure(codes, anchor, found);
        }
        if (place.to_earlier == 0) {
            return;
        }
        number -= place.to_earlier;
    }
}

// A run of holding pairs has a meeting in every cycle, and only the innermost is followed up.
void PerfectRepeats::measure(const RecentCodes& codes, Anchor anchor, const Found& found) {
    const std::uint64_t between = anchor.right - anchor.left;
    const bool is_searched = anchor.centre() / 2 - circle_ / 2 < circle_ && between < circle_;
    if (circle_ > 0 && !is_searched) {
        return;
    }
    const std::uint64_t inside = holding(codes, anchor.left, anchor.right, std::min(shape_.cycle(), between / 2));
    if (inside == shape_.cycle() || between - 2 * inside > *options_.max_spacer) {
        return;
    }
    const std::uint64_t most =
        circle_ > 0 ? (circle_ - between) / 2
                    : std::min({anchor.left, codes.end() - anchor.right, *options_.max_arm + 1 - inside});
    const std::uint64_t outside =
        periods_ ? holding_by_skips(codes, anchor, most) : holding(codes, anchor.right, anchor.left, most);
    const Alignment arms{
        {anchor.left + inside, anchor.right - inside}, {anchor.left - outside, anchor.right + outside}, 0};
    if (arms.left_arm() >= options_.min_arm && (circle_ == 0 || is_across_shorter_spacer(arms.as_row(true), circle_))) {
        allowance_.spend(found(arms, anchor));
    }
}

std::uint64_t PerfectRepeats::holding(const RecentCodes& codes, std::uint64_t ahead, std::uint64_t behind,
                                      std::uint64_t most) {
    const std::uint64_t pairs = kernels_.first_unpaired(codes.at(ahead), codes.at(behind), most, complement_flip);
    allowance_.spend(work_of_measuring + pairs / pairs_in_a_unit);
    return pairs;
}

// Outwards, in a circle or a read, where no cut limits the arms.
std::uint64_t PerfectRepeats::holding_by_skips(const RecentCodes& codes, Anchor anchor, std::uint64_t most) {
    std::uint64_t done = 0;
    for (std::uint64_t period = 0; done < most; period = periods_->suggested(anchor.centre(), done)) {
        const std::uint64_t end =
            std::min(most, done + std::max(period > 0 ? period : done / 4, periods_->least_arm()));
        done += holding(codes, anchor.right + done, anchor.left - done, end - done);
        if (done < end) {
            break;
        }
        if (period > 0 && done < most) {
            done += periods_->repeating(codes, anchor.left - 1 - done, anchor.right + done, period);
        }
    }
    return std::min(done, most);
}

void PerfectRepeats::give_up(GivenUp& given_up) {
    if (next_right_ >= quiet_until_) {
        give_up_at(next_right_, given_up);
    }
    quiet_until_ = next_right_ + shape_.arm;
}

}  // namespace palstream::core
