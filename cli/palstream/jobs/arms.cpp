#include "jobs/arms.hpp"

#include <fmt/format.h>

#include <random>

#include "jobs/aligning.hpp"
#include "rows/columns.hpp"
#include "search/arm_finders.hpp"

namespace palstream::cli {
namespace {

static_assert(limits::circle.value == longest_circle);

constexpr std::array<std::string_view, 4> pairing_names{"complement", "wobble", "iupac", "mirror"};
constexpr std::array<std::string_view, 2> mask_names{"dust", "lower"};
constexpr std::array<Flag, 6> filter_flags{
    {{"--min-spacer"}, {"--mask"}, {"--best", false}, {"--sort", false}, {"--cigar", false}, {"--shuffle", false}}};

constexpr std::array cigar_column{Column{"cigar", Column::Type::cigar}};
constexpr auto scored_columns =
    columns::joined(columns::of_repeats, std::array{Column{"score", Column::Type::number, columns::figure_of}});
constexpr auto aligned_columns = columns::joined(columns::of_repeats, cigar_column);
constexpr auto aligned_scored_columns = columns::joined(scored_columns, cigar_column);

// It follows from the flags alone, so that threads change nothing, and leaves room for some dozens of them.
std::uint64_t most_waiting_rows(std::uint64_t memory_limit) {
    constexpr std::uint64_t bytes_of_a_row = 40;
    const std::uint64_t share = memory_limit / 32 + std::min<std::uint64_t>(memory_limit / 8, 8 << 20);
    return std::clamp<std::uint64_t>(share / bytes_of_a_row, 1, std::uint64_t{1} << 31);
}

std::optional<Filters> filters_of(const Flags& flags, const Job& job, const SearchOptions& search) {
    const bool draws = job.format->draws_alignment;
    if (!draws &&
        std::none_of(filter_flags.begin(), filter_flags.end(), [&](Flag flag) { return flags.has(flag.name); })) {
        return std::nullopt;
    }
    Filters filters{
        .min_spacer = flags.count("--min-spacer").value_or(0),
        .mask = flags.has("--mask") ? static_cast<Mask>(1 + flags.choice("--mask", mask_names)) : Mask::none,
        .best = flags.has("--best"),
        .sort = flags.has("--sort"),
        .cigar = draws || (flags.has("--cigar") && job.format->has_cigar),
        .text = draws || may_show_text(search),
        .max_waiting = most_waiting_rows(job.memory_limit),
        .cigar_limit = draws ? 2 * most_drawn : UINT64_MAX};
    if (flags.has("--shuffle")) {
        std::random_device entropy;
        filters.shuffle = flags.count("--seed").value_or(std::uint64_t{entropy()} << 32 | entropy());
    }
    return filters;
}

}  // namespace

std::vector<Flag> with_flags_of_arms(std::vector<Flag> own) {
    own.insert(own.end(), {{"--arm"}, {"--spacer"}, {"--pairing"}, {"--circular", false}});
    own.insert(own.end(), filter_flags.begin(), filter_flags.end());
    return own;
}

Pairing pairing_of(const Flags& flags) {
    return static_cast<Pairing>(flags.choice("--pairing", pairing_names));
}

std::string_view name_of(Pairing pairing) {
    return pairing_names[static_cast<std::size_t>(pairing)];
}

ArmsJob::ArmsJob(const Flags& flags, SearchOptions search, std::string_view for_dna)
    : Job(flags), is_circular_(flags.has("--circular")), search_(search), filters_(filters_of(flags, *this, search)) {
    max_length = std::min(max_length, is_circular_ ? longest_circle : UINT64_MAX);
    const bool is_scored = std::holds_alternative<ScoreOptions>(search_);
    rows = {"repeat", arms_shape,
            flags.has("--cigar") ? (is_scored ? columns_of<aligned_scored_columns>() : columns_of<aligned_columns>())
                                 : (is_scored ? columns_of<scored_columns>() : columns_of<columns::of_repeats>())};
    rows.is_on_circle = is_circular_;
    rows.is_sorted = flags.has("--sort");
    rows.has_score = is_scored;
    std::visit(
        [this](auto& options) {
            options.max_length = max_length;
            options.memory_limit = memory_limit;
            rows.pairing = options.pairing;
        },
        search_);

    if (for_dna.empty() && filters_ && (filters_->mask == Mask::dust || filters_->shuffle)) {
        for_dna = "--mask dust and --shuffle are";
    }
    reading.needs_dna = !for_dna.empty();
    reading.hints_at_dna_lines = true;
    not_dna_ = fmt::format("{} for DNA, and this was not taken for it; if it is, add --alphabet dna", for_dna);
    if (reading.alphabet == AlphabetChoice::unicode && !is_scored) {
        throw UsageError("--arm does not work on --alphabet unicode; use bytes, letters or dna");
    }
    if (reading.needs_dna && !may_be_dna(reading)) {
        throw UsageError(
            fmt::format("{} for DNA; use --alphabet dna, or leave {} out", for_dna, is_scored ? "it" : "them"));
    }
}

std::uint64_t ArmsJob::kept_text() const {
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search_)) {
        return scored_overlap(*by_score).symbols;
    }
    const auto& options = std::get<RepeatOptions>(search_);
    constexpr std::uint64_t beside_the_options = 16384;  // as RepeatFinder promises
    return !may_show_text(search_)
               ? 0
               : std::min(max_length, *options.max_spacer + 3 * *options.max_arm + beside_the_options + longest_text);
}

// One writer serves all the threads if it remembers.
std::uint64_t ArmsJob::memory() const {
    return memory_for(max_length) +
           (rows.is_sorted && format->remembers ? format->bytes_to_sort * filters_->max_waiting : 0);
}

// A text that grows is held twice for a moment.
std::uint64_t ArmsJob::memory_for(std::uint64_t record) const {
    record = std::min(record, max_length);
    const auto* const by_score = std::get_if<ScoreOptions>(&search_);
    const auto* const by_arms = std::get_if<RepeatOptions>(&search_);
    if (!is_circular_) {
        return filters_ ? filtered_memory_required(search_, *filters_)
                        : kept_text() + (by_score != nullptr ? scored_memory_required(*by_score)
                                                             : repeat_memory_required(*by_arms));
    }
    if (filters_) {
        return circular_filtered_memory_required(record, search_, *filters_) + 2 * record +
               (rows.is_sorted && !format->remembers ? format->bytes_to_sort * filters_->max_waiting : 0);
    }
    return 2 * record + (by_score != nullptr ? circular_scored_memory_required(record, *by_score)
                                             : circular_memory_required(record, *by_arms));
}

Sharing ArmsJob::sharing() const {
    if (is_circular_) {
        return {longest_circle, true};
    }
    const auto* const by_score = std::get_if<ScoreOptions>(&search_);
    return {.overlap = filters_              ? filtered_overlap(search_, *filters_)
                       : by_score != nullptr ? scored_overlap(*by_score)
                                             : repeat_overlap(std::get<RepeatOptions>(search_))};
}

std::unique_ptr<Finder> ArmsJob::finder(const Layout& layout, const Rereading& /*rereading*/,
                                        Finder::Found found) const {
    SearchOptions search = search_;
    if (auto* const options = std::get_if<RepeatOptions>(&search)) {
        options->alphabet = reading.needs_dna ? Alphabet::dna : alphabet_of(layout.alphabet);
    }
    const std::uint64_t longest_shown = format->draws_alignment ? UINT64_MAX : longest_text;
    if (is_circular_) {
        return circle_finder(search, filters_, longest_shown, std::move(found));
    }
    return filters_ ? filtered_finder(search, *filters_, longest_shown, std::move(found))
                    : line_finder(search, kept_text(), std::move(found));
}

std::string_view ArmsJob::refusal(const Layout& layout) const {
    return reading.needs_dna && layout.alphabet != AlphabetChoice::dna ? std::string_view(not_dna_) : "";
}

std::string ArmsJob::too_long(std::uint64_t most) const {
    return is_circular_ && most == longest_circle
               ? fmt::format("more than {} symbols, which is the limit for --circular", most)
               : Job::too_long(most);
}

Explanation ArmsJob::explained(std::string algorithm, std::string guarantee) const {
    const Filters filters = filters_.value_or(Filters());
    algorithm += is_circular_ ? "; each record is held whole, and read as a circle" : "";
    algorithm += filters.shuffle ? "; on a shuffled copy of the input" : "";
    guarantee +=
        filters.min_spacer > 0 || filters.mask != Mask::none || filters.best ? "; less what the filters drop" : "";
    guarantee += filters.best || filters.sort
                     ? fmt::format("; it stops with an error if over {} rows have to wait", filters.max_waiting)
                     : "";
    const std::size_t kind = filters_ ? 2 : search_.index();
    const std::array lines{"RepeatFinder", "ScoredFinder", "FilteredFinder"};
    const std::array circles{"circular_repeats", "circular_scored_repeats", "circular_filtered_repeats"};
    return {std::move(algorithm), std::move(guarantee),
            fmt::format("{}, with the {} kernel", (is_circular_ ? circles : lines)[kind], kernel_name())};
}

std::vector<std::string> ArmsJob::hints_after(const Tally& file, const std::string& limits,
                                              const std::string& advice) const {
    const bool drops = filters_ && (filters_->min_spacer > 0 || filters_->mask != Mask::none);
    return {file.has_answer || file.longest_record == 0
                ? ""
                : fmt::format("found no repeat with {}{}{}", limits, drops ? " that passes the filters" : "", advice),
            file.has_circle && !is_circular_
                ? "an entry says that it is circular; --circular also finds the repeats that cross its origin"
                : ""};
}

}  // namespace palstream::cli
