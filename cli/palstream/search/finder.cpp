#include "search/finder.hpp"

#include <variant>

#include "search/page_cache.hpp"
#include "search/recent_text.hpp"

namespace palstream::cli {
namespace {

// An engine's answer so far, with its text.
class Tracker {
public:
    Tracker(const Options& options, bool realtime, bool wide)
        : engine_(realtime ? Engine(RealtimeFinder(options)) : Engine(Scanner(options))), recent_(longest_text, wide) {}

    void reset() {
        std::visit([](auto& engine) { engine.reset(); }, engine_);
        recent_.reset();
        result_ = {};
        text_.clear();
    }

    // An answer changes only with the symbol that ends it, so a short one lies within the recent text and these
    // symbols.
    void feed(Symbols symbols) {
        const Result before = result_;
        std::visit([&](auto& engine) { advance(engine, symbols); }, engine_);
        if (result_.length != before.length) {
            recent_.copy_text(result_, symbols.bytes, text_);
        }
        recent_.append(symbols.bytes);
    }

    const Result& result() const { return result_; }
    std::string_view text() const { return text_; }

private:
    using Engine = std::variant<Scanner, RealtimeFinder>;

    void advance(Scanner& scanner, Symbols symbols) {
        symbols.feed_to(scanner);
        result_ = scanner.result();
    }

    void advance(RealtimeFinder& finder, Symbols symbols) {
        for (std::size_t i = 0; i < symbols.size(); ++i) {
            finder.push(symbols.wide ? symbols.code_points()[i] : static_cast<std::uint8_t>(symbols.bytes[i]));
        }
        result_ = finder.result();
    }

    Engine engine_;
    RecentText recent_;
    Result result_;
    std::string text_;
};

class StreamingFinder final : public Finder {
public:
    StreamingFinder(Tracker tracker, std::uint64_t every, Found found)
        : tracker_(std::move(tracker)), every_(every), found_(std::move(found)) {}

    void begin(std::uint64_t /*offset*/) override { tracker_.reset(); }

    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        while (symbols.size() > 0) {
            const std::uint64_t until_row = every_ == 0 ? UINT64_MAX : every_ - tracker_.result().symbols % every_;
            const Symbols part = symbols.first(until_row);
            tracker_.feed(part);
            symbols.remove_first(part.size());
            if (part.size() == until_row) {
                found_(tracker_.result(), tracker_.text(), false);
            }
        }
    }

    void end() override { found_(tracker_.result(), tracker_.text(), true); }

private:
    Tracker tracker_;
    std::uint64_t every_;
    Found found_;
};

// The first pass is the deterministic window alone, so an answer shorter than the window is certain. Once it reaches
// the window's length the pass has nothing more to tell: the rest of the record is only noted, and all of it is reread.
class ExactFinder final : public Finder {
public:
    ExactFinder(Tracker tracker, const Options& options, bool wide, std::unique_ptr<Store> store,
                std::function<void()> tick, Found found)
        : tracker_(std::move(tracker)),
          options_(options),
          wide_(wide),
          store_(std::move(store)),
          tick_(std::move(tick)),
          found_(std::move(found)) {}

    void begin(std::uint64_t offset) override {
        tracker_.reset();
        store_->begin(offset);
        symbols_ = 0;
    }

    void feed(Symbols symbols, std::uint64_t end_offset) override {
        store_->add(symbols.bytes, end_offset);
        symbols_ += symbols.size();
        if (is_certain()) {
            tracker_.feed(symbols);
        }
    }

    void end() override {
        if (is_certain()) {
            found_(tracker_.result(), tracker_.text(), true);
            return;
        }
        const std::size_t width = Symbols::width_of(wide_);
        PageCache cache(*store_, symbols_ * width, tick_);
        const auto read = [&](std::uint64_t offset, auto into) {
            cache.read(offset * width, {reinterpret_cast<char*>(into.data()), into.size_bytes()});
        };
        const Result result =
            wide_ ? longest_wide(symbols_, read, options_.alphabet) : longest(symbols_, read, options_.alphabet);
        text_.resize(result.length <= longest_text ? result.length * width : 0);
        read(result.start, std::span(text_));
        found_(result, text_, true);
    }

private:
    bool is_certain() const { return tracker_.result().length < options_.exact_below; }

    Tracker tracker_;
    Options options_;
    bool wide_;
    std::unique_ptr<Store> store_;
    std::function<void()> tick_;
    Found found_;
    std::uint64_t symbols_ = 0;
    std::string text_;
};

class AllFinder final : public Finder {
public:
    AllFinder(std::uint64_t min_length, const Options& options, bool wide, Found found)
        : finder_(
              min_length, [this](const Result& result) { report(result); }, options),
          recent_(std::min(options.exact_below, options.max_length) + 2, wide),
          found_(std::move(found)) {}

    void begin(std::uint64_t /*offset*/) override { recent_.reset(); }

    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        feeding_ = symbols.bytes;
        symbols.feed_to(finder_);
        recent_.append(std::exchange(feeding_, {}));
    }

    void end() override { finder_.finish(); }

private:
    void report(const Result& result) {
        recent_.copy_text(result, feeding_, text_);
        found_(result, text_, true);
    }

    MaximalFinder finder_;
    RecentText recent_;
    Found found_;
    std::string_view feeding_;
    std::string text_;
};

class ArmFinder final : public Finder {
public:
    ArmFinder(const RepeatOptions& options, FoundRepeat found)
        : finder_(options, [this](const Repeat& repeat) { report(repeat); }),
          recent_(repeat_delay(options), false),
          found_(std::move(found)) {}

    void begin(std::uint64_t /*offset*/) override { recent_.reset(); }

    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        feeding_ = symbols.bytes;
        finder_.feed(feeding_);
        recent_.append(std::exchange(feeding_, {}));
    }

    void end() override { finder_.finish(); }
    GivenUp given_up() const override { return finder_.given_up(); }

private:
    void report(const Repeat& repeat) {
        recent_.copy_text({repeat.left_start, repeat.right_end - repeat.left_start}, feeding_, text_);
        found_(repeat, text_);
    }

    RepeatFinder finder_;
    RecentText recent_;
    FoundRepeat found_;
    std::string_view feeding_;
    std::string text_;
};

class CircleFinder final : public Finder {
public:
    CircleFinder(const RepeatOptions& options, FoundRepeat found) : options_(options), found_(std::move(found)) {}

    void begin(std::uint64_t /*offset*/) override {
        record_.clear();
        given_up_ = {};
    }
    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override { record_ += symbols.bytes; }
    void end() override {
        given_up_ = circular_repeats(record_, options_, [this](const Repeat& repeat) { report(repeat); });
    }
    GivenUp given_up() const override { return given_up_; }

private:
    void report(const Repeat& repeat) {
        const std::uint64_t span = repeat.right_end - repeat.left_start;
        const std::uint64_t shown = span <= longest_text ? span : 0;
        text_.assign(record_, repeat.left_start, shown);
        found_(repeat, text_.append(record_, 0, shown - text_.size()));
    }

    RepeatOptions options_;
    FoundRepeat found_;
    std::string record_;
    std::string text_;
    GivenUp given_up_;
};

}  // namespace

std::unique_ptr<Finder> make_repeat_finder(const RepeatOptions& options, bool circular, const FoundRepeat& found) {
    if (circular) {
        return std::make_unique<CircleFinder>(options, found);
    }
    return std::make_unique<ArmFinder>(options, found);
}

std::unique_ptr<Finder> make_finder(const Settings& settings, const Options& options, const Layout& layout,
                                    const Rereading& rereading, const Finder::Found& found) {
    const bool wide = layout.has_code_points();
    if (settings.all > 0) {
        return std::make_unique<AllFinder>(settings.all, options, wide, found);
    }
    Tracker tracker(options, settings.realtime, wide);
    if (!settings.exact) {
        return std::make_unique<StreamingFinder>(std::move(tracker), settings.every, found);
    }
    const bool can_seek = layout.in_place && rereading.file != nullptr && rereading.file->seekable();
    return std::make_unique<ExactFinder>(std::move(tracker), options, wide,
                                         can_seek ? make_file_store(*rereading.file, layout) : make_spool(),
                                         rereading.tick, found);
}

}  // namespace palstream::cli
