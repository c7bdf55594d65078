// --all: every maximal palindrome.
#include "jobs/palindromes.hpp"
#include "rows/columns.hpp"
#include "search/recent_text.hpp"

namespace palstream::cli {
namespace {

std::uint64_t window_of(const Options& options) {
    return std::min(options.exact_below, options.max_length);
}

class AllFinder final : public Finder {
public:
    AllFinder(std::uint64_t min_length, const Options& options, bool wide, Found found)
        : Finder(std::move(found)),
          finder_(
              min_length,
              [this](const Result& result) {
                  report({place_of(result), recent_.text_of(result)});
              },
              options),
          recent_(window_of(options) + 2, wide) {}

    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override { recent_.reset(); }
    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        recent_.append(symbols.bytes, [&] { symbols.feed_to(finder_); });
    }
    void end() override { finder_.finish(); }
    void abandon() override { finder_.reset(); }

private:
    MaximalFinder finder_;
    RecentText recent_;
};

// One that outgrew the window can at most reach back to the start of the record.
std::uint64_t own_upper_bound(const Row& row) {
    return row.place.complete ? row.length() : row.place.left_start + row.place.right_end;
}

constexpr auto all_columns = columns::of_palindromes(columns::end_of, own_upper_bound);

class AllJob final : public Job {
public:
    explicit AllJob(const Flags& flags)
        : Job(flags),
          min_length_(flags.count("--all", 1).value_or(1)),
          options_(engine_options(*this, flags, min_length_)) {
        options_.guarantee = ShortOnly{};
        rows = {"palindrome", span_shape, columns_of<all_columns>()};
        reading.has_early_rows = true;
    }

    Explanation explanation() const override {
        return {in_window(options_.exact_below) + ", reporting every centre",
                fmt::format("every maximal palindrome of at least {} symbols; one that outgrows the window is cut "
                            "and marked as not exact",
                            min_length_),
                "MaximalFinder"};
    }

    // A report may come a whole window after its text, so the window's symbols are kept as they were written.
    std::uint64_t memory() const override {
        return memory_required(options_) +
               window_of(options_) * Symbols::width_of(reading.alphabet == AlphabetChoice::unicode);
    }
    std::string_view ways_to_need_less() const override { return "lower --all or --exact-below"; }

    // A row comes within a window of its centre, and depends on less than a window before that.
    Sharing sharing() const override { return {.overlap = Overlap{2 * (window_of(options_) + 2), 1}}; }

    std::unique_ptr<Finder> finder(const Layout& layout, const Rereading& /*rereading*/,
                                   Finder::Found found) const override {
        return std::make_unique<AllFinder>(min_length_, in_alphabet(options_, layout), layout.has_code_points(),
                                           std::move(found));
    }

    std::string_view hint_after_cut() const override {
        return "a palindrome outgrew the window; a larger --exact-below finds all of it";
    }

private:
    std::uint64_t min_length_;
    Options options_;
};

}  // namespace

// It has an engine of its own, so --realtime changes nothing.
extern const JobKind all_job{{"--all"}, {{"--all"}, {"--exact-below"}, {"--realtime", false}}, make_job<AllJob>};

}  // namespace palstream::cli
