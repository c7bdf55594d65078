#include "search/longest_finders.hpp"

#include <variant>

#include "search/page_cache.hpp"
#include "search/recent_text.hpp"

namespace palstream::cli {
namespace {

Row row_of(const Result& result, std::string_view text, bool is_answer = true) {
    return {place_of(result), text, result.symbols, result.upper_bound, is_answer};
}

// Keeps an engine's answer so far, with its text.
class StreamingFinder : public Finder {
public:
    StreamingFinder(const Options& options, bool realtime, bool wide, std::uint64_t every, Found found)
        : Finder(std::move(found)),
          engine_(realtime ? Engine(RealtimeFinder(options)) : Engine(Scanner(options))),
          recent_(longest_text, wide),
          every_(every),
          max_length_(options.max_length) {}

    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override {
        std::visit([](auto& engine) { engine.reset(); }, engine_);
        recent_.reset();
        result_ = {};
        text_.clear();
    }

    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override {
        while (symbols.size() > 0) {
            const std::uint64_t until_row = every_ == 0 ? UINT64_MAX : every_ - result_.symbols % every_;
            const Symbols part = symbols.first(until_row);
            recent_.append(part.bytes, [&] { search(part); });
            symbols.remove_first(part.size());
            if (part.size() == until_row) {
                report(row_of(result_, text_, false));
            }
        }
    }

    void end() override { report(row_of(result_, text_)); }
    std::uint64_t max_length() const override { return max_length_; }

protected:
    const Result& result() const { return result_; }

private:
    using Engine = std::variant<Scanner, RealtimeFinder>;

    // An answer changes only with the symbol that ends it, so a short one lies within the recent text and these
    // symbols.
    void search(Symbols symbols) {
        const std::uint64_t before = result_.length;
        std::visit([&](auto& engine) { advance(engine, symbols); }, engine_);
        if (result_.length != before) {
            text_ = recent_.text_of(result_);
        }
    }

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
    std::uint64_t every_;
    std::uint64_t max_length_;
    Result result_;
    std::string text_;
};

// The first pass is the deterministic window alone, so an answer shorter than the window is certain. Once it reaches
// the window's length the pass has nothing more to tell: the rest of the record is only noted, and all of it is reread.
class ExactFinder final : public StreamingFinder {
public:
    ExactFinder(const Options& options, bool realtime, const Layout& layout, const Rereading& rereading, Found found)
        : StreamingFinder(options, realtime, layout.has_code_points(), 0, std::move(found)),
          options_(options),
          wide_(layout.has_code_points()),
          store_(layout.in_place && rereading.file != nullptr && rereading.file->seekable()
                     ? make_file_store(*rereading.file, layout)
                     : make_spool()),
          tick_(rereading.tick) {}

    void begin(std::string_view name, std::uint64_t offset) override {
        StreamingFinder::begin(name, offset);
        store_->begin(offset);
        symbols_ = 0;
    }

    void feed(Symbols symbols, std::uint64_t end_offset) override {
        store_->add(symbols.bytes, end_offset);
        symbols_ += symbols.size();
        if (is_certain()) {
            StreamingFinder::feed(symbols, end_offset);
        }
    }

    void end() override {
        if (is_certain()) {
            StreamingFinder::end();
            return;
        }
        const std::size_t width = Symbols::width_of(wide_);
        PageCache cache(*store_, symbols_ * width, tick_);
        const auto read = [&](std::uint64_t offset, auto into) {
            cache.read(offset * width, {reinterpret_cast<char*>(into.data()), into.size_bytes()});
        };
        const Result result =
            wide_ ? longest_wide(symbols_, read, options_.alphabet) : longest(symbols_, read, options_.alphabet);
        std::string text(result.length <= longest_text ? result.length * width : 0, '\0');
        read(result.start, std::span(text));
        report(row_of(result, text));
    }

private:
    bool is_certain() const { return result().length < options_.exact_below; }

    Options options_;
    bool wide_;
    std::unique_ptr<Store> store_;
    std::function<void()> tick_;
    std::uint64_t symbols_ = 0;
};

}  // namespace

std::unique_ptr<Finder> make_streaming_finder(const Options& options, bool realtime, const Layout& layout,
                                              std::uint64_t every, Finder::Found found) {
    return std::make_unique<StreamingFinder>(options, realtime, layout.has_code_points(), every, std::move(found));
}

std::unique_ptr<Finder> make_exact_finder(const Options& options, bool realtime, const Layout& layout,
                                          const Rereading& rereading, Finder::Found found) {
    return std::make_unique<ExactFinder>(options, realtime, layout, rereading, std::move(found));
}

}  // namespace palstream::cli
