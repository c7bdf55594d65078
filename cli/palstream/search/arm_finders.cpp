#include "search/arm_finders.hpp"

#include <fmt/format.h>

#include "common/errors.hpp"
#include "search/recent_text.hpp"

namespace palstream::cli {
namespace {

const Repeat& arms_of(const Repeat& repeat) {
    return repeat;
}

const Repeat& arms_of(const ScoredRepeat& scored) {
    return scored.repeat;
}

std::uint64_t score_of(const Repeat& /*repeat*/) {
    return 0;
}

std::uint64_t score_of(const ScoredRepeat& scored) {
    return scored.score;
}

template <class Search>
class LineFinder final : public Finder {
public:
    LineFinder(const auto& options, std::uint64_t kept, Found found)
        : Finder(std::move(found)),
          search_(options,
                  [this](const auto& repeat) {
                      const Repeat& arms = arms_of(repeat);
                      report({arms, recent_.text_of({arms.left_start, arms.right_end - arms.left_start}), 0,
                              score_of(repeat)});
                  }),
          recent_(kept, false) {}

    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override { recent_.reset(); }
    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        recent_.append(symbols.bytes, [&] { search_.feed(symbols.bytes); });
    }
    void end() override { search_.finish(); }
    void abandon() override { search_.reset(); }
    GivenUp given_up() const override {
        if constexpr (std::is_same_v<Search, RepeatFinder>) {
            return search_.given_up();
        }
        return {};
    }

private:
    Search search_;
    RecentText recent_;
};

Row row_of(const FilteredRepeat& found, std::uint64_t longest_shown, std::uint64_t symbols) {
    return {.place = found.repeat,
            .text = found.text.size() <= longest_shown ? found.text : "",
            .symbols = symbols,
            .figure = found.score,
            .cigar = found.cigar};
}

template <class Search>
void naming_the_limit(std::uint64_t max_waiting, Search search) {
    try {
        search();
    } catch (const std::overflow_error&) {
        throw InputError(fmt::format(
            "the rows are too dense: more than {} have to wait for --best or --sort; raise --memory-limit, or ask for "
            "fewer rows, such as with --mask dust",
            max_waiting));
    }
}

class FilteringFinder final : public Finder {
public:
    FilteringFinder(const SearchOptions& search, const Filters& filters, std::uint64_t longest_shown, Found found)
        : Finder(std::move(found)),
          max_waiting_(filters.max_waiting),
          search_(search, filters, [=, this](const FilteredRepeat& row) { report(row_of(row, longest_shown, 0)); }) {}

    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override {}
    void start_piece() override { search_.start_piece(); }
    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        naming_the_limit(max_waiting_, [&] { search_.feed(symbols.bytes); });
    }
    void end() override {
        naming_the_limit(max_waiting_, [&] { search_.finish(); });
    }
    void abandon() override { search_.reset(); }
    GivenUp given_up() const override { return search_.given_up(); }

private:
    std::uint64_t max_waiting_;
    FilteredFinder search_;
};

class CircleFinder final : public Finder {
public:
    CircleFinder(const SearchOptions& search, const std::optional<Filters>& filters, std::uint64_t longest_shown,
                 Found found)
        : Finder(std::move(found)), search_(search), filters_(filters), longest_shown_(longest_shown) {}

    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override {
        record_.clear();
        given_up_ = {};
    }
    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override { record_ += symbols.bytes; }
    void end() override {
        const auto add_text = [this](const auto& repeat) {
            const Repeat& arms = arms_of(repeat);
            const std::uint64_t span = arms.right_end - arms.left_start;
            const std::uint64_t shown = span <= longest_text ? span : 0;
            text_.assign(record_, arms.left_start, shown);
            report({arms, text_.append(record_, 0, shown - text_.size()), record_.size(), score_of(repeat)});
        };
        if (filters_) {
            naming_the_limit(filters_->max_waiting, [this] {
                given_up_ = circular_filtered_repeats(record_, search_, *filters_, [this](const FilteredRepeat& row) {
                    report(row_of(row, longest_shown_, record_.size()));
                });
            });
        } else if (const auto* const by_score = std::get_if<ScoreOptions>(&search_)) {
            circular_scored_repeats(record_, *by_score, add_text);
        } else {
            given_up_ = circular_repeats(record_, std::get<RepeatOptions>(search_), add_text);
        }
    }
    GivenUp given_up() const override { return given_up_; }

private:
    SearchOptions search_;
    std::optional<Filters> filters_;
    std::uint64_t longest_shown_;
    std::string record_;
    std::string text_;
    GivenUp given_up_;
};

}  // namespace

// A cut drops the failing pairs at its end.
bool may_show_text(const SearchOptions& search) {
    const auto* const options = std::get_if<RepeatOptions>(&search);
    const auto* const mismatches = options != nullptr ? std::get_if<Mismatches>(&options->tolerance) : nullptr;
    return options == nullptr ||
           2 * (options->min_arm - (mismatches != nullptr ? mismatches->most : 0)) <= longest_text;
}

std::unique_ptr<Finder> line_finder(const SearchOptions& search, std::uint64_t kept, Finder::Found found) {
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search)) {
        return std::make_unique<LineFinder<ScoredFinder>>(*by_score, kept, std::move(found));
    }
    return std::make_unique<LineFinder<RepeatFinder>>(std::get<RepeatOptions>(search), kept, std::move(found));
}

std::unique_ptr<Finder> filtered_finder(const SearchOptions& search, const Filters& filters,
                                        std::uint64_t longest_shown, Finder::Found found) {
    return std::make_unique<FilteringFinder>(search, filters, longest_shown, std::move(found));
}

std::unique_ptr<Finder> circle_finder(const SearchOptions& search, const std::optional<Filters>& filters,
                                      std::uint64_t longest_shown, Finder::Found found) {
    return std::make_unique<CircleFinder>(search, filters, longest_shown, std::move(found));
}

}  // namespace palstream::cli
