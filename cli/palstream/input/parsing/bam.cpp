// BAM, once it is unpacked. It gives the reads that `samtools fastq` does, as they were sequenced. Only a read that is
// stored backwards is held, and then as it is packed.
#include <fmt/format.h>

#include <algorithm>

#include "common/errors.hpp"
#include "input/parsing/parsers.hpp"
#include "sam/bam_record.hpp"

namespace palstream::cli {
namespace {

class BamParser {
public:
    BamParser(Cursor& cursor, RecordSink& sink)
        : cursor_(cursor), sink_(sink), keeps_all_(cursor.keeps_whole_lines()) {}

    void read_header() {
        kept_ = keeps_all_ ? &held_ : nullptr;
        if (take(bam_magic.size()) != bam_magic) {
            throw ParseError("it does not start as BAM does");
        }
        skip(take_length("its text"));
        for (std::size_t references = take_length("its list of references"); references > 0; --references) {
            skip(take_length("the name of a reference") + 4);
        }
        kept_ = nullptr;
        if (keeps_all_) {
            sink_.bam_header(held_);
        }
    }

    void read_record() {
        name_.clear();
        held_.clear();
        kept_ = &held_;
        const BamFields fields(take(BamFields::bytes));
        const std::string_view name = take(fields.name_bytes);
        kept_ = nullptr;
        if (name.find('\0') != name.size() - 1) {
            throw ParseError("its name does not end where its length says");
        }
        const unsigned part =
            (fields.flags & BamFields::paired) != 0 ? fields.flags & (BamFields::first | BamFields::last) : 0;
        name_.append(name.substr(0, name.size() - 1))
            .append(part == BamFields::first  ? "/1"
                    : part == BamFields::last ? "/2"
                                              : "");
        admit(fields);
        if (!keeps_all_ && (fields.bases == 0 || (fields.flags & BamFields::not_primary) != 0)) {
            skip(fields.size - held_.size());
            return;
        }
        sink_.begin(name_, cursor_.offset());
        if (keeps_all_) {
            sink_.extra_text(RecordPart::bam, held_);
        }
        skip(fields.cigar_bytes);
        (fields.flags & BamFields::reversed) != 0 ? read_backwards(fields.bases) : read_forwards(fields.bases);
        for_each_part(fields.size - fields.qualities_at(), [this](std::string_view bytes) { hand_on(bytes); });
        sink_.end();
    }

    // Of the record that is being read, as far as that is known.
    const std::string& name() const { return name_; }

private:
    void admit(const BamFields& fields) const {
        if (keeps_all_ && fields.is_aligned()) {
            throw ParseError(
                "it is aligned, and the alignments of its pieces would be false; take the reads out first, "
                "as with samtools reset, or samtools fastq -T '*'");
        }
        if (keeps_all_ && fields.size > limits::whole_record.value) {
            throw ParseError(
                fmt::format("its {} bytes are past the limit of {}", fields.size, limits::whole_record.text));
        }
        if ((fields.flags & (BamFields::reversed | BamFields::not_primary)) == BamFields::reversed &&
            fields.bases > limits::read.value) {
            throw ParseError(fmt::format("its {} bases are past the limit of {} for a read on the reverse strand",
                                         fields.bases, limits::read.text));
        }
    }

    void read_forwards(std::size_t bases) {
        for_each_part((bases + 1) / 2, [&](std::string_view packed) {
            hand_on(packed);
            letters_.resize(2 * packed.size());
            for (std::size_t index = 0; index < packed.size(); ++index) {
                letters_[2 * index] = codes[static_cast<std::uint8_t>(packed[index]) >> 4];
                letters_[2 * index + 1] = codes[packed[index] & 0xF];
            }
            letters_.resize(std::min(letters_.size(), bases));
            bases -= letters_.size();
            sink_.piece(letters_, cursor_.offset());
        });
    }

    void read_backwards(std::size_t bases) {
        const std::string_view packed = take((bases + 1) / 2);
        while (bases > 0) {
            letters_.resize(std::min(bases, chunk_size));
            for (char& letter : letters_) {
                --bases;
                letter = complements[static_cast<std::uint8_t>(packed[bases / 2]) >> (bases % 2 == 0 ? 4 : 0) & 0xF];
            }
            sink_.piece(letters_, cursor_.offset());
        }
    }

    void hand_on(std::string_view bytes) {
        if (keeps_all_) {
            sink_.extra_text(RecordPart::bam, bytes);
        }
    }

    template <class Use>
    void for_each_part(std::size_t count, Use use) {
        while (count > 0) {
            const std::string_view part = cursor_.rest().substr(0, std::min(count, chunk_size / 2));
            if (part.empty()) {
                throw ParseError("the input is truncated");
            }
            cursor_.advance(part.size());
            count -= part.size();
            if (kept_ != nullptr) {
                *kept_ += part;
            }
            use(part);
        }
    }

    void skip(std::size_t count) {
        for_each_part(count, [](std::string_view /*bytes*/) {});
    }

    // Valid until the next call.
    std::string_view take(std::size_t count) {
        taken_.clear();
        for_each_part(count, [this](std::string_view bytes) { taken_ += bytes; });
        return taken_;
    }

    std::size_t take_length(std::string_view of) {
        const std::uint32_t length = unsigned_of(take(4));
        if (length > INT32_MAX) {
            throw ParseError(fmt::format("the length of {} is negative", of));
        }
        if (keeps_all_ && held_.size() + length > limits::whole_line.value) {
            throw ParseError(fmt::format("it is longer than the limit of {}", limits::whole_line.text));
        }
        return length;
    }

    static constexpr std::string_view codes = "=ACMGRSVTWYHKDBN";
    static constexpr std::string_view complements = "=TGKCYSBAWRDMHVN";

    Cursor& cursor_;
    RecordSink& sink_;
    bool keeps_all_;
    std::string* kept_ = nullptr;  // gets all that is read
    std::string held_;             // the header, or a record up to the end of its name
    std::string taken_;
    std::string name_;
    std::string letters_;
};

}  // namespace

void parse_bam(Cursor& cursor, RecordSink& sink, NameChoice /*naming*/) {
    BamParser parser(cursor, sink);
    std::uint64_t number = 0;
    try {
        if (!cursor.rest().empty()) {
            parser.read_header();
        }
        while (!cursor.rest().empty()) {
            ++number;
            parser.read_record();
        }
    } catch (const ParseError& error) {
        throw ParseError(fmt::format("{}{}: {}", number == 0 ? "the BAM header" : fmt::format("BAM entry {}", number),
                                     parser.name().empty() ? "" : ", " + describe_record(parser.name()), error.what()));
    }
}

}  // namespace palstream::cli
