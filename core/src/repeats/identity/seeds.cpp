#include "repeats/identity/seeds.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "repeats/identity/eights.hpp"

namespace palstream::core {

namespace {

// A bucket gets one word on average where seeds may be scarce, and otherwise two.
std::size_t pairs_of_buckets_for(const SeedPlan& plan) {
    const std::uint64_t different_words = std::uint64_t{1} << 2 * plan.word;
    return (plan.rarity == 0 ? std::min(plan.window, different_words) / 2 : plan.window >> (plan.rarity + 2)) + 1;
}

// With room for a text that has more than its share of the words that are looked at.
std::size_t slots_for(const SeedPlan& plan) {
    const std::uint64_t generous = (plan.window >> plan.rarity) + plan.window / 16 + (1 << 16);
    return std::min(plan.window, generous) + WordChooser::chunk + SeedPlan::longest_word;
}

// Of a word of 8 to 24 codes, as three parts that may overlap.
bool are_equal(const std::uint8_t* one, const std::uint8_t* other, std::size_t size) {
    const auto differ = [=](std::size_t at) { return eight_codes(one + at) ^ eight_codes(other + at); };
    return (differ(0) | differ(size / 2 - 4) | differ(size - 8)) == 0;
}

using Entries [[gnu::vector_size(16)]] = std::uint32_t;

Entries entries_of(const void* bucket) {
    Entries entries;
    std::memcpy(&entries, bucket, sizeof entries);
    return entries;
}

// Whether either of two buckets has an entry that is at most `oldest` less. For most words none has.
bool may_have_come(Entries one, Entries other, std::uint32_t entry, std::uint32_t oldest) {
    const auto far = (entry - one > oldest) & (entry - other > oldest);
    const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(far);
    return (low & high) != UINT64_MAX;
}

}  // namespace

std::uint64_t Seeds::bytes_for(const SeedPlan& plan) {
    return WordChooser::bytes_for() + Buffer<Match>::bytes_for(WordChooser::chunk) +
           Buffer<Bucket>::bytes_for(2 * pairs_of_buckets_for(plan)) + Buffer<Place>::bytes_for(slots_for(plan));
}

Seeds::Seeds(const SeedPlan& plan, const IdentityTuning& tuning, const Kernels& kernels,
             std::pmr::memory_resource* memory)
    : plan_(plan),
      tuning_(tuning),
      words_(tuning, kernels, memory),
      matches_(WordChooser::chunk, memory),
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

// Whether a word that ends so far before another is within reach.
bool Seeds::is_near(std::uint64_t apart) const {
    return apart <= plan_.distance + plan_.word;
}

std::uint32_t Seeds::slot_before(std::uint32_t slot, std::uint32_t age) const {
    return slot >= age ? slot - age : slot + (slot_count_ - age);
}

std::span<const Seeds::Match> Seeds::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to) {
    const std::size_t size = plan_.word;
    to = std::min(to, codes.end() - std::min<std::uint64_t>(codes.end(), size - 1));
    const std::span<const ChosenWord> words =
        words_.choose(plan_, codes.at(from), to - std::min(from, to), pair_count_);
    Bucket* const buckets = &buckets_[0];
    Place* const places = &places_[0];
    const std::uint32_t slot_count = slot_count_;
    auto number = static_cast<std::uint32_t>(place_count_);
    auto slot = static_cast<std::uint32_t>(place_count_ % slot_count);
    auto oldest = static_cast<std::uint32_t>(std::min<std::uint64_t>(place_count_, slot_count - 1));
    match_count_ = 0;
    for (const ChosenWord& word : words) {
        __builtin_prefetch(buckets + (&word)[WordChooser::foresight].pair);
        Bucket* const pair = buckets + word.pair;
        const std::uint32_t entry = word.check + number++;
        const std::uint64_t start = from + word.index;
        const std::uint32_t age = may_have_come(entries_of(pair), entries_of(pair + 1), entry, oldest)
                                      ? look_back(codes, word, {start, entry, slot, oldest})
                                      : 0;
        places[slot] = {static_cast<std::uint32_t>(start + size), age};
        // The new entry comes first. It takes the place of the word's old one, or else of the last.
        Bucket& own = pair[word.strand];
        if (age == 0) {
            const Bucket before = own;
            std::memcpy(&own[1], before.data(), sizeof own - sizeof entry);
        } else {
            *std::find(own.begin(), own.end(), entry - age) = own[0];
        }
        own[0] = entry;
        slot = slot + 1 < slot_count ? slot + 1 : 0;
        oldest = std::max(oldest, slot);
    }
    place_count_ += words.size();
    return {&matches_[0], match_count_};
}

// Notes a match if the word's reverse complement came before. Returns the age of the word's own last place, or 0.
std::uint32_t Seeds::look_back(const RecentCodes& codes, const ChosenWord& word, Arrival arrival) {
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
        return is_near(apart) && is_same(codes.at(end - apart)) ? age : 0;
    };
    const auto pairs_with = [&](const std::uint8_t* end) { return all_pair(bases, end, size); };
    if (const std::uint32_t age = age_in(buckets_[word.pair + word.other], pairs_with); age != 0) {
        matches_[match_count_++] = {arrival.start, slot_before(arrival.slot, age)};
    }
    const auto equals = [&](const std::uint8_t* end) { return are_equal(bases, end - size, size); };
    return age_in(buckets_[word.pair + word.strand], equals);
}

Seeds::Found Seeds::seeds_of(Match match) {
    const std::uint64_t earned = tuning_.seeds_per_symbol * match.start + tuning_.most_saved_seeds;
    spent_until_ = std::max(spent_until_, earned - tuning_.most_saved_seeds);
    const std::uint64_t allowed = std::min<std::uint64_t>(plan_.places, earned - spent_until_);
    const std::uint64_t end = match.start + plan_.word;
    std::size_t count = 0;
    std::uint64_t nearer = 0;
    bool has_more_copies = false;
    for (std::uint32_t slot = match.latest;; slot = slot_before(slot, places_[slot].earlier)) {
        const std::uint32_t apart = static_cast<std::uint32_t>(end) - places_[slot].end;
        // A place that is no further back is the last one again, or has overwritten the one that was meant.
        if (apart <= nearer || !is_near(apart)) {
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
