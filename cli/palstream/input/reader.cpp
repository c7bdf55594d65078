#include "input/reader.hpp"

#include <algorithm>
#include <utility>

#include "common/errors.hpp"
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

template <class Next>
class SourceOf final : public Source {
public:
    explicit SourceOf(Next next) : next_(next) {}
    std::string_view next() override { return next_(); }

private:
    Next next_;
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

    InputFormat read(RecordSink& sink) {
        // The byte-order mark, the format and the alphabet, in that order. Raw bytes have no mark.
        const bool as_bytes = options_.alphabet != AlphabetChoice::dna && options_.alphabet != AlphabetChoice::unicode;
        mark_ = options_.format == InputFormat::raw && as_bytes ? Mark{} : input_.examine(detect_mark);
        const Detected detected = options_.format == InputFormat::raw ? Detected{} : choose_format();
        const bool is_raw_bytes = detected.format == InputFormat::raw && as_bytes;
        const Mark obeyed = is_raw_bytes ? Mark{} : mark_;
        if (obeyed.encoding == Encoding::utf32) {
            throw InputError(utf32_text.message(packing_));
        }
        if (is_raw_bytes && options_.needs_dna && options_.format == InputFormat::automatic) {
            refuse_all_but_symbols();
        }
        const bool is_bam = detected.format == InputFormat::bam;
        Layout layout{detected.format, options_.alphabet, packing_ == Packing::none && !obeyed.utf16() && !is_bam};
        if ((is_bam || !layout.has_headers()) && layout.alphabet == AlphabetChoice::automatic) {
            layout.alphabet = is_bam ? AlphabetChoice::dna : AlphabetChoice::bytes;
        }

        input_.skip(obeyed.size);
        TextDecoder decoder(input_, obeyed);
        SourceOf text([&] {
            events_.chunk();
            return obeyed.utf16() || layout.has_code_points() ? decoder.next() : input_.next();
        });
        Cursor cursor(text, obeyed.size, events_.warning, options_.keeps_whole_records);
        AlphabetChooser chooser(sink, options_.every, events_.chose_letters);
        try {
            try {
                skip_titles(cursor, detected);
                parse(cursor, layout, layout.alphabet == AlphabetChoice::automatic ? chooser : sink);
            } catch (const InputError&) {
                chooser.release();
                throw;
            }
            chooser.release();
        } catch (const InputError& error) {
            cursor.count_further_warnings();
            if (options_.format == InputFormat::automatic && !is_bam &&
                dynamic_cast<const ParseError*>(&error) != nullptr) {
                throw ParseError(error.what() + (" (if this is not " + title_of(layout.format)) + ", use --input raw)");
            }
            throw;
        }
        cursor.count_further_warnings();
        if (layout.format != InputFormat::raw && cursor.offset() == obeyed.size) {
            events_.hint("the input is empty");
        }
        return layout.format;
    }

private:
    Detected choose_format() {
        const InputFormat asked = options_.format;
        // How much of the text is sure to have arrived with the symbol after which the first row is due.
        const std::size_t bytes = options_.every > 0 ? options_.every : SIZE_MAX;
        const std::size_t patience = (bytes - std::min(bytes, mark_.size)) / (mark_.utf16() ? 2 : 1);
        const Detected found = input_.examine([&](std::string_view head, bool complete) {
            return detect_format(head_as_text(head, mark_), complete, asked, patience,
                                 options_.has_early_rows && !options_.never_stalls ? 1 : SIZE_MAX);
        });
        // The FASTA of GFF3 is read as GFF3.
        if ((found.foreign == nullptr && (asked == InputFormat::automatic || asked == found.format)) ||
            (asked == InputFormat::fasta && found.format == InputFormat::gff3)) {
            return found;
        }
        const std::string message =
            found.foreign != nullptr ? found.foreign->message(packing_) : misnamed(found.format);
        if (asked != InputFormat::lines || found.format == InputFormat::bam ||
            (found.foreign != nullptr && found.foreign->binary)) {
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
            throw InputError("these flags are for DNA, but this is not bases alone, and no format was recognised; " +
                             (guess.empty() ? "if one starts further down, name it with --input" : guess));
        }
    }

    void parse(Cursor& cursor, const Layout& layout, RecordSink& sink) {
        // In the order of InputFormat.
        static constexpr std::array with_headers{parse_fasta, parse_fastq, parse_genbank, parse_embl,
                                                 parse_gfa,   parse_gff3,  parse_bam};
        sink.open(layout);
        if (layout.has_headers()) {
            const auto index = static_cast<std::size_t>(layout.format) - static_cast<std::size_t>(InputFormat::fasta);
            with_headers.at(index)(cursor, sink, options_.name);
        } else if (layout.format == InputFormat::lines) {
            parse_lines(cursor, sink);
            review_lines(cursor);
        } else {
            parse_raw(cursor, sink);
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

    const bool threaded = options.never_stalls && options.may_start_thread && usable_processors() > 1;
    Unpacker unpacker(input, packing, threaded ? ReadAhead::slots : 1);
    std::optional<ReadAhead> ahead;
    try {
        if (threaded) {
            ahead.emplace(unpacker);
        }
    } catch (const std::system_error&) {
        // One thread does the same work.
    }
    // It ends where the packed data does, so that the last record gets its row before the error about what follows.
    std::string trailing;
    SourceOf unpacked([&] {
        try {
            return !trailing.empty() ? std::string_view() : ahead ? ahead->next() : unpacker.next();
        } catch (const TrailingBytes& error) {
            trailing = error.what();
            return std::string_view();
        }
    });
    InputFormat format{};
    try {
        format = TextReader(unpacked, packing, options, events).read(sink);
    } catch (const ParseError& error) {
        if (!trailing.empty()) {
            throw InputError(trailing + "; before that, " + error.what());
        }
        if (options.never_stalls) {
            look_for_damage(unpacked, error);
        }
        throw;
    }
    if (!trailing.empty()) {
        throw InputError(trailing);
    }
    if (unpacker.lacks_end_marker()) {
        constexpr const char* cause = "the BGZF end marker is missing, so the file may be truncated";
        // A copy that ended with one would pass for whole.
        if (format == InputFormat::bam && options.keeps_whole_records) {
            throw InputError(cause);
        }
        events.warning(cause);
    }
}

}  // namespace palstream::cli
