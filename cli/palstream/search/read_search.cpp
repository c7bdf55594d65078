#include "search/read_search.hpp"

#include <fmt/format.h>

#include "errors.hpp"

namespace palstream::cli {

void ReadSearch::begin(std::string_view name, std::uint64_t /*offset*/) {
    read_.is_fastq = layout_.format == InputFormat::fastq;
    read_.name = read_.header = name;
    read_.bases.clear();
    read_.separator.clear();
    read_.quality.clear();
}

void ReadSearch::piece(std::string_view text, std::uint64_t /*end_offset*/) {
    // Only now, because empty input is no error.
    if (!layout_.has_headers()) {
        throw InputError("--folds and --split take sequence files, such as FASTA or FASTQ, and this is none");
    }
    if (layout_.alphabet != AlphabetChoice::dna) {
        throw InputError(
            "--folds and --split are for DNA, and this was not taken for it; if it is, add --alphabet dna");
    }
    const std::uint64_t most = settings_.engine.max_length;
    if (text.size() > most - read_.bases.size()) {
        throw InputError(
            fmt::format("{}: more than {} bases, which is {}", describe_record(read_.name), most,
                        most == longest_read ? "the limit for a read; for a genome, use --arm" : "the --max-length"));
    }
    read_.bases += text;
}

void ReadSearch::extra_text(RecordPart part, std::string_view text) {
    if (part == RecordPart::quality) {
        read_.quality += text;
    } else {
        (part == RecordPart::header ? read_.header : read_.separator) = text;
    }
}

void ReadSearch::end() {
    if (settings_.split && layout_.format == InputFormat::gfa && read_.bases.find('>') != std::string::npos) {
        throw InputError(describe_record(read_.name) + ": its sequence holds '>', which FASTA cannot");
    }
    if (layout_.has_headers()) {
        FoundFolds found = search_folds(read_.bases, *settings_.folds);
        omissions_.add_record(read_.name, read_.bases.size(), found.given_up);
        read_.folds = std::move(found.folds);
        report_(read_);
    }
}

}  // namespace palstream::cli
