#include "input/reader.hpp"

#include <algorithm>
#include <utility>

#include "errors.hpp"
#include "input/characters.hpp"
#include "input/detecting/alphabet_chooser.hpp"
#include "input/detecting/annotated.hpp"
#include "input/detecting/detect.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/raw_review.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/parsing/parsers.hpp"
#include "input/reading/lookahead.hpp"
#include "input/reading/read_ahead.hpp"
#include "input/unpacking/unpacker.hpp"

namespace palstream::cli {
namespace {

class WatchedSource final : public Source {
public:
    WatchedSource(Source& source, const std::function<void()>& watcher) : source_(source), watcher_(watcher) {}
    std::string_view next() override {
        watcher_();
        return source_.next();
    }

private:
    Source& source_;
    const std::function<void()>& watcher_;
};

// Ends where the packed data does, so that the last record gets its row before the error about what follows.
class UpToTrailingBytes final : public Source {
public:
    explicit UpToTrailingBytes(Source& source) : source_(source) {}

    std::string_view next() override {
        try {
            return fault_.empty() ? source_.next() : std::string_view();
        } catch (const TrailingBytes& error) {
            fault_ = error.what();
            return {};
        }
    }
    const std::string& fault() const { return fault_; }

private:
    Source& source_;
    std::string fault_;
};

// Up to the first line of the format. Comments are skipped without a word.
void skip_titles(Cursor& cursor, const Detected& detected) {
    bool warned = false;
    for (std::size_t title = 0; title < detected.titles; ++title) {
        if (!starts_comment(cursor.skip_space().value_or('#')) && !std::exchange(warned, true)) {
            cursor.warn("skipped the text above the first line of " + title_of(detected.format));
        }
        cursor.skip_line();
    }
    if (detected.after_tags) {
        cursor.skip_space();
        const std::string_view line = cursor.peek_line(foreign_span);
        cursor.advance(line.size() - without_tags(line).size());
    }
}

// Reads input that is not packed, or no longer.
class TextReader {
public:
    TextReader(Source& source, Packing packing, const ReadOptions& options, const ReadEvents& events)
        : input_(source, detection_limit), packing_(packing), options_(options), events_(events) {}

    void read(RecordSink& sink) {
        const bool as_bytes = options_.alphabet != AlphabetChoice::dna && options_.alphabet != AlphabetChoice::unicode;
        if (options_.format != InputFormat::raw || !as_bytes) {
            mark_ = input_.examine(detect_mark);
        }
        const Detected detected = choose_format();
        Layout layout{detected.format, options_.alphabet};
        if (!layout.has_headers() && layout.alphabet == AlphabetChoice::automatic) {
            layout.alphabet = AlphabetChoice::bytes;
        }

        const Mark obeyed = layout.format == InputFormat::raw && as_bytes ? Mark{} : mark_;
        if (obeyed.encoding == Encoding::utf32) {
            throw InputError(utf32_text.message(packing_));
        }
        if (options_.needs_dna && options_.format == InputFormat::automatic && layout.format == InputFormat::raw &&
            as_bytes) {
            refuse_all_but_symbols();
        }
        input_.skip(obeyed.size);
        layout.in_place = packing_ == Packing::none && !obeyed.utf16();
        TextDecoder decoder(input_, obeyed);
        WatchedSource text(obeyed.utf16() || layout.has_code_points() ? static_cast<Source&>(decoder) : input_,
                           events_.chunk);
        Cursor cursor(text, obeyed.size, events_.warning);
        if (options_.keeps_whole_records) {
            cursor.keep_whole_lines();
        }
        try {
            skip_titles(cursor, detected);
            parse_choosing_alphabet(cursor, layout, sink);
        } catch (const InputError& error) {
            cursor.count_further_warnings();
            if (options_.format != InputFormat::automatic || dynamic_cast<const ParseError*>(&error) == nullptr) {
                throw;
            }
            throw ParseError(std::string(error.what()) + " (if this is not " + title_of(layout.format) +
                             ", use --input raw)");
        }
        cursor.count_further_warnings();
        if (layout.format != InputFormat::raw && cursor.offset() == obeyed.size) {
            events_.hint("the input is empty");
        }
    }

private:
    Detected choose_format() {
        if (options_.format == InputFormat::raw) {
            return {};
        }
        // How much of the text is sure to have arrived with the symbol after which the first row is due.
        const std::uint64_t bytes = options_.every > 0 ? options_.every : UINT64_MAX;
        const auto patience = static_cast<std::size_t>(std::min<std::uint64_t>(
            (bytes - std::min<std::uint64_t>(bytes, mark_.size)) / (mark_.utf16() ? 2 : 1), SIZE_MAX));
        const Detected detected = input_.examine([&](std::string_view head, bool complete) {
            return detect_format(head_as_text(head, mark_), complete, options_.format, patience,
                                 options_.has_early_rows && !options_.never_stalls ? 1 : SIZE_MAX);
        });
        const InputFormat asked = options_.format;
        const InputFormat format = detected.format;
        const Foreign* const foreign = detected.foreign;
        if (foreign == nullptr && (asked == InputFormat::automatic || asked == format)) {
            return detected;
        }
        if (asked == InputFormat::fasta && format == InputFormat::gff3) {
            return detected;  // which is how its FASTA is read
        }
        const std::string message = foreign != nullptr ? foreign->message(packing_) : misnamed(format);
        if (asked != InputFormat::lines || (foreign != nullptr && foreign->binary)) {
            throw InputError(message);
        }
        events_.warning("read line by line, as asked, but " + message);
        return {asked};
    }

    // The search would advise --alphabet dna, under which titles and annotations count as bases.
    void refuse_all_but_symbols() {
        const std::string text = input_.examine([&](std::string_view head, bool complete) {
            return complete ? std::optional(head_as_text(head, mark_)) : std::nullopt;
        });
        if (count_of(text, is_sequence) + count_of(text, is_space) < text.size()) {
            const std::string guess = guess_about_format(text);
            throw InputError(
                "--pairing and --identity are for DNA, but this is not bases alone, and no format was recognised; " +
                (guess.empty() ? "if one starts further down, name it with --input" : guess));
        }
    }

    void parse_choosing_alphabet(Cursor& cursor, const Layout& layout, RecordSink& sink) {
        if (layout.alphabet != AlphabetChoice::automatic) {
            parse(cursor, layout, sink);
            return;
        }
        AlphabetChooser chooser(sink, options_.every, events_.chose_letters);
        try {
            parse(cursor, layout, chooser);
        } catch (const InputError&) {
            chooser.release();
            throw;
        }
        chooser.release();
    }

    void parse(Cursor& cursor, const Layout& layout, RecordSink& sink) {
        sink.open(layout);
        switch (layout.format) {
            case InputFormat::fasta:
                return parse_fasta(cursor, sink, options_.name);
            case InputFormat::fastq:
                return parse_fastq(cursor, sink, options_.name);
            case InputFormat::genbank:
                return parse_genbank(cursor, sink, options_.name);
            case InputFormat::embl:
                return parse_embl(cursor, sink, options_.name);
            case InputFormat::gfa:
                return parse_gfa(cursor, sink);
            case InputFormat::gff3:
                return parse_gff3(cursor, sink, options_.name);
            case InputFormat::lines:
                parse_lines(cursor, sink);
                return review_lines(cursor);
            default:
                return parse_raw(cursor, sink);
        }
    }

    void parse_raw(Cursor& cursor, RecordSink& sink) {
        cursor.stop_naming_lines();
        sink.begin("-", cursor.offset());
        RawReview review(input_,
                         {options_.format == InputFormat::automatic, options_.alphabet == AlphabetChoice::automatic,
                          packing_, mark_},
                         events_.hint);
        for (std::string_view text = cursor.rest(); !text.empty(); text = cursor.rest()) {
            cursor.advance(text.size());
            sink.piece(text, cursor.offset());
            review.add(text);
        }
        review.add({});
        sink.end();
    }

    void review_lines(const Cursor& cursor) const {
        const std::string_view head = input_.head();
        if (cursor.line() == 1 && std::count(head.begin(), head.end(), '\r') > 0) {
            events_.hint("read as one line, because a CR alone ends none; tr '\\r' '\\n' converts such line ends");
        }
        if (options_.hints_at_dna_lines && options_.alphabet == AlphabetChoice::automatic &&
            looks_like_dna(head_as_text(head, mark_))) {
            events_.hint(bare_dna_hint);
        }
    }

    Lookahead input_;
    Packing packing_;
    const ReadOptions& options_;
    const ReadEvents& events_;
    Mark mark_;
};

// Damaged data can unpack to nonsense well before its checksum says so. If that comes soon, it is the cause to name.
void look_for_damage(Source& unpacked, const ParseError& symptom) {
    constexpr std::size_t furthest = std::size_t{16} << 20;
    try {
        for (std::size_t read = 0, size = 1; read < furthest && size > 0; read += size) {
            size = unpacked.next().size();
        }
    } catch (const InputError& damage) {
        throw InputError(std::string(damage.what()) + "; before that, " + symptom.what());
    }
}

}  // namespace

void read_records(Source& source, const ReadOptions& options, const ReadEvents& events, RecordSink& sink) {
    Lookahead input(source, longest_magic);
    const Packing packing = input.examine([&](std::string_view head, bool complete) {
        // Rare zstd files start with one of the letters from Q on. A live stream of letters must not wait for that.
        const bool row_is_due = options.every == 1 && !head.empty() && head[0] >= 'Q' && head[0] <= '_';
        return options.format == InputFormat::raw || row_is_due ? Packing::none : detect_packing(head, complete);
    });
    if (packing == Packing::none) {
        TextReader(input, packing, options, events).read(sink);
        return;
    }

    const bool threaded = options.never_stalls && ReadAhead::pays();
    Unpacker unpacker(input, packing, threaded ? ReadAhead::slots : 1);
    std::optional<ReadAhead> ahead;
    try {
        if (threaded) {
            ahead.emplace(unpacker);
        }
    } catch (const std::system_error&) {
        // One thread does the same work.
    }
    UpToTrailingBytes unpacked(ahead ? static_cast<Source&>(*ahead) : unpacker);
    try {
        TextReader(unpacked, packing, options, events).read(sink);
    } catch (const ParseError& error) {
        if (!unpacked.fault().empty()) {
            throw InputError(unpacked.fault() + "; before that, " + error.what());
        }
        if (options.never_stalls) {
            look_for_damage(unpacked, error);
        }
        throw;
    }
    if (!unpacked.fault().empty()) {
        throw InputError(unpacked.fault());
    }
    if (unpacker.lacks_end_marker()) {
        events.warning("the BGZF end marker is missing, so the file may be truncated");
    }
}

}  // namespace palstream::cli
