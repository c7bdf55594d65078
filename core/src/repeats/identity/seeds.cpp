#include "repeats/identity/seeds.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "repeats/identity/course.hpp"

namespace palstream::core {

namespace {

// Tandem repeats give every word all its places. So the stream earns seeds at this rate, and may save up so many.
constexpr std::uint64_t seeds_per_symbol = 8;
constexpr std::uint64_t most_saved_seeds = 1 << 16;

// A word's buckets are fetched from memory so many words ahead.
constexpr std::size_t foresight = 8;

// A bucket gets one word on average where seeds may be scarce, and otherwise two.
std::size_t pairs_of_buckets_for(const SeedPlan& plan) {
    const std::uint64_t different_words = std::uint64_t{1} << 2 * plan.word;
    return (plan.rarity == 0 ? std::min(plan.window, different_words) / 2 : plan.window >> (plan.rarity + 2)) + 1;
}

// With room for a text that has more than its share of the words that are looked at.
std::size_t slots_for(const SeedPlan& plan) {
    const std::uint64_t generous = (plan.window >> plan.rarity) + plan.window / 16 + (1 << 16);
    return std::min(plan.window, generous) + Seeds::chunk + SeedPlan::longest_word;
}

// A symbol that is no base counts as A here.
std::uint64_t eight_bases(const std::uint8_t* codes) {
    return eight_codes(codes) & 3 * each_byte;
}

// Bit i says whether the word from codes[i] on is looked at. That goes by how its two outer pairs of bases differ,
// which is the same in its reverse complement. So both arms choose the same words.
std::uint64_t chosen_of_eight(const std::uint8_t* codes, std::size_t word, int rarity) {
    constexpr std::uint64_t wanted = 0b1001;
    const std::uint8_t* const last = codes + word - 1;
    const std::uint64_t pairs =
        (eight_bases(codes) ^ eight_bases(last)) | (eight_bases(codes + 1) ^ eight_bases(last - 1)) << 2;
    const std::uint64_t unwanted = (pairs ^ wanted * each_byte) & ((1U << rarity) - 1) * each_byte;
    return ((0x80 * each_byte - unwanted) & 0x80 * each_byte) * 0x0002'0408'1020'4081 >> 56;
}

// Of a word of 8 to 24 codes, as three parts that may overlap.
bool are_equal(const std::uint8_t* one, const std::uint8_t* other, std::size_t size) {
    const auto differ = [=](std::size_t at) { return eight_codes(one + at) ^ eight_codes(other + at); };
    return (differ(0) | differ(size / 2 - 4) | differ(size - 8)) == 0;
}

// Whether either of a pair of buckets has an entry that is at most `oldest` less. For most words none has.
bool may_have_come(const void* pair, std::uint32_t entry, std::uint32_t oldest) {
    using Lanes [[gnu::vector_size(16)]] = std::uint32_t;
    Lanes buckets[2];
    std::memcpy(buckets, pair, sizeof buckets);
    const auto near = (entry - buckets[0] <= oldest) | (entry - buckets[1] <= oldest);
    std::uint64_t halves[2];
    std::memcpy(halves, &near, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

}  // namespace

std::uint64_t Seeds::bytes_for(const SeedPlan& plan) {
    return Buffer<Word>::bytes_for(chunk + foresight) + Buffer<Match>::bytes_for(chunk) +
           Buffer<Bucket>::bytes_for(2 * pairs_of_buckets_for(plan)) + Buffer<Place>::bytes_for(slots_for(plan));
}

Seeds::Seeds(const SeedPlan& plan, std::pmr::memory_resource* memory)
    : plan_(plan),
      words_(chunk + foresight, memory),
      matches_(chunk, memory),
      buckets_(2 * pairs_of_buckets_for(plan), memory),
      places_(slots_for(plan), memory) {}

void Seeds::start(const SeedPlan& plan) {
    plan_ = plan;
    pair_count_ = pairs_of_buckets_for(plan);
    slot_count_ = static_cast<std::uint32_t>(slots_for(plan));
    place_count_ = 0;
    spent_until_ = 0;
    std::memset(&buckets_[0], 0, 2 * pair_count_ * sizeof(Bucket));
}

bool Seeds::is_valid() const {
    return 2 * pair_count_ <= buckets_.size() && slot_count_ <= places_.size() && plan_.places <= seeds_.size();
}

// The words that are looked at, of those that start at the first `count` codes. A word is read as three overlapping
// parts of eight bases.
std::span<const Seeds::Word> Seeds::sample(const std::uint8_t* codes, std::size_t count) {
    const std::size_t size = plan_.word;
    const int rarity = plan_.rarity;
    const std::uint64_t middle_mask = size > 16 ? UINT64_MAX : 0;
    const std::uint64_t pair_count = pair_count_;
    Word* const words = &words_[0];
    Word* next = words;
    for (std::size_t base = 0; base < count; base += 64) {
        std::uint64_t chosen = 0;
        for (std::size_t done = 0; done < 64; done += 8) {
            chosen |= chosen_of_eight(codes + base + done, size, rarity) << done;
        }
        for (chosen &= UINT64_MAX >> (64 - std::min<std::size_t>(64, count - base)); chosen != 0;
             chosen &= chosen - 1) {
            const std::size_t index = base + static_cast<std::size_t>(std::countr_zero(chosen));
            const std::uint64_t first = eight_bases(codes + index);
            const std::uint64_t middle = eight_bases(codes + index + size / 2 - 4) << 2;
            const std::uint64_t last = eight_bases(codes + index + size - 8);
            const std::uint64_t kept = middle_mask | 0x33 * each_byte;
            const std::uint64_t forward = (first | middle | last << 4) & kept;
            const std::uint64_t backward = (__builtin_bswap64(last | middle | first << 4) ^ 0x3F * each_byte) & kept;
            const std::uint64_t least = std::min(forward, backward);
            const std::uint64_t hash = (least ^ least >> 29) * 0x9E37'79B9'7F4A'7C15;
            *next++ = {2 * static_cast<std::uint32_t>((hash >> 32) * pair_count >> 32),
                       static_cast<std::uint32_t>(hash >> 8), static_cast<std::uint16_t>(index), forward > backward,
                       forward < backward};
        }
    }
    std::fill_n(next, foresight, Word{});
    return {words, next};
}

// Whether a word that ends so far before `end` is within reach, and within the text.
bool Seeds::is_near(std::uint64_t apart, std::uint64_t end) const {
    return apart <= plan_.distance + plan_.word && apart + plan_.word <= end;
}

std::uint32_t Seeds::slot_before(std::uint32_t slot, std::uint32_t age) const {
    return slot >= age ? slot - age : slot + (slot_count_ - age);
}

std::span<const Seeds::Match> Seeds::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to) {
    const std::size_t size = plan_.word;
    to = std::min(to, codes.end() - std::min<std::uint64_t>(codes.end(), size - 1));
    const std::span<const Word> words = sample(codes.at(from), to - std::min(from, to));
    Bucket* const buckets = &buckets_[0];
    Place* const places = &places_[0];
    const std::uint32_t slot_count = slot_count_;
    auto number = static_cast<std::uint32_t>(place_count_);
    auto slot = static_cast<std::uint32_t>(place_count_ % slot_count);
    auto oldest = static_cast<std::uint32_t>(std::min<std::uint64_t>(place_count_, slot_count - 1));
    match_count_ = 0;
    for (const Word& word : words) {
        __builtin_prefetch(buckets + (&word)[foresight].pair);
        Bucket* const pair = buckets + word.pair;
        const std::uint32_t entry = word.check + number++;
        const std::uint64_t start = from + word.index;
        const std::uint32_t age =
            may_have_come(pair, entry, oldest) ? look_back(codes, word, {start, entry, slot, oldest}) : 0;
        places[slot] = {static_cast<std::uint32_t>(start + size), age};
        // The new entry comes first. It takes the place of the word's old one, or else of the last.
        Bucket& own = pair[word.strand];
        if (age == 0) {
            own = {entry, own[0], own[1], own[2]};
        } else {
            *std::find(own.begin(), own.end(), entry - age) = own[0];
            own[0] = entry;
        }
        slot = slot + 1 < slot_count ? slot + 1 : 0;
        oldest = std::max(oldest, slot);
    }
    place_count_ += words.size();
    return {&matches_[0], match_count_};
}

// Notes a match if the word's reverse complement came before. Returns the age of the word's own last place, or 0.
std::uint32_t Seeds::look_back(const RecentCodes& codes, const Word& word, Arrival arrival) {
    const std::size_t size = plan_.word;
    const std::uint8_t* const bases = codes.at(arrival.start);
    // The age of the latest place in the bucket, if `is_same` accepts the word that ends there; or else 0.
    const auto age_in = [&](const Bucket& bucket, auto is_same) -> std::uint32_t {
        const std::uint32_t entry = arrival.entry;
        const std::uint32_t age =
            std::min({entry - bucket[0], entry - bucket[1], entry - bucket[2], entry - bucket[3]});
        if (age == 0 || age > arrival.oldest) {
            return 0;
        }
        const std::uint64_t end = arrival.start + size;
        const std::uint32_t apart = static_cast<std::uint32_t>(end) - places_[slot_before(arrival.slot, age)].end;
        return is_near(apart, end) && is_same(codes.at(end - apart)) ? age : 0;
    };
    const auto pairs_with = [&](const std::uint8_t* end) { return all_pair(bases, end, size); };
    if (const std::uint32_t age = age_in(buckets_[word.pair + word.other], pairs_with); age != 0) {
        matches_[match_count_++] = {arrival.start, slot_before(arrival.slot, age)};
    }
    const auto equals = [&](const std::uint8_t* end) { return are_equal(bases, end - size, size); };
    return age_in(buckets_[word.pair + word.strand], equals);
}

Seeds::Found Seeds::seeds_of(Match match) {
    const std::uint64_t earned = seeds_per_symbol * match.start + most_saved_seeds;
    spent_until_ = std::max(spent_until_, earned - most_saved_seeds);
    const std::uint64_t allowed = std::min<std::uint64_t>(plan_.places, earned - spent_until_);
    const std::uint64_t end = match.start + plan_.word;
    std::size_t count = 0;
    std::uint64_t nearer = 0;
    bool has_more_copies = false;
    for (std::uint32_t slot = match.latest;; slot = slot_before(slot, places_[slot].earlier)) {
        const std::uint32_t apart = static_cast<std::uint32_t>(end) - places_[slot].end;
        // A place that is no further back is the last one again, or has overwritten the one that was meant.
        if (apart <= nearer || !is_near(apart, end)) {
            break;
        }
        if (count == allowed) {
            has_more_copies = apart - nearer >= plan_.least_span;
            break;
        }
        nearer = apart;
        if (const bool overlaps = apart < plan_.word; !overlaps) {
            seeds_[count++] = {end - apart, match.start};
        }
    }
    spent_until_ += count;
    return {std::span(seeds_).first(count), has_more_copies};
}

}  // namespace palstream::core
