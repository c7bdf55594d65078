#include "search/arm_finders.hpp"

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

template <class Options>
class CircleFinder final : public Finder {
public:
    CircleFinder(const Options& options, Found found) : Finder(std::move(found)), options_(options) {}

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
        if constexpr (std::is_same_v<Options, RepeatOptions>) {
            given_up_ = circular_repeats(record_, options_, add_text);
        } else {
            circular_scored_repeats(record_, options_, add_text);
        }
    }
    GivenUp given_up() const override { return given_up_; }

private:
    Options options_;
    std::string record_;
    std::string text_;
    GivenUp given_up_;
};

}  // namespace

std::unique_ptr<Finder> line_finder(const RepeatOptions& options, std::uint64_t kept, Finder::Found found) {
    return std::make_unique<LineFinder<RepeatFinder>>(options, kept, std::move(found));
}

std::unique_ptr<Finder> line_finder(const ScoreOptions& options, std::uint64_t kept, Finder::Found found) {
    return std::make_unique<LineFinder<ScoredFinder>>(options, kept, std::move(found));
}

std::unique_ptr<Finder> circle_finder(const RepeatOptions& options, Finder::Found found) {
    return std::make_unique<CircleFinder<RepeatOptions>>(options, std::move(found));
}

std::unique_ptr<Finder> circle_finder(const ScoreOptions& options, Finder::Found found) {
    return std::make_unique<CircleFinder<ScoreOptions>>(options, std::move(found));
}

}  // namespace palstream::cli
