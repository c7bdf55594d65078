// The first byte says what the others are: tags in either form, or changes to a small BAM with a folded read.
#include <cstdio>
#include <cstdlib>

#include "pipeline.hpp"
#include "sam/bam_record.hpp"
#include "sam/piece_tags.hpp"

namespace palstream::cli::testing {
namespace {

void require(bool holds, const char* claim) {
    if (!holds) {
        std::fprintf(stderr, "not true: %s\n", claim);
        std::abort();
    }
}

// A run that changed no tag or cut no read has shown nothing, so CTest fails it on a 0.
struct Tally {
    std::size_t tags = 0;
    std::size_t reads = 0;

    ~Tally() { std::fprintf(stderr, "checked: %zu cut tags, %zu cut reads\n", tags, reads); }
} tally;

// A piece's tags are true of it, so none is dropped if it is cut again, and that gives what one cut would.
void check_tags(std::string_view tags, TagForm form, std::size_t first_cut, std::size_t second_cut) {
    constexpr std::string_view bases = "ACCGTCNC";
    std::optional<PieceTags> whole;
    try {
        whole.emplace(tags, form, "r", bases);
    } catch (const ParseError&) {
        require(form == TagForm::bam, "any text is a header");
        return;
    }
    const std::string piece = whole->between(first_cut, bases.size());
    const PieceTags again(piece, form, "r", bases.substr(first_cut));
    const std::string twice = again.between(0, second_cut - first_cut);
    // In text, what is left can join a neighbour. And a time in st can be as long as a piece.
    if (form == TagForm::bam && tags.find("stZ") == std::string_view::npos) {
        require(again.dropped() == 0, "a piece's tags are true");
        require(twice == whole->between(first_cut, second_cut), "two cuts give what one does");
    }
    tally.tags += twice != piece ? 1 : 0;
}

std::string small_bam() {
    std::string bam(bam_magic);
    append_bytes(bam, 9, 4);
    bam += "@RG\tID:a\n";
    append_bytes(bam, 0, 4);
    std::string fields;
    for (const auto& [value, bytes] :
         {std::pair{UINT64_MAX, 8U}, {2, 6}, {BamFields::unmapped, 2}, {48, 4}, {UINT64_MAX, 8}, {0, 4}}) {
        append_bytes(fields, value, bytes);
    }
    using namespace std::string_view_literals;
    fields +=
        "r\0"
        "\x41\x88\x12\x14\x42\x18\x21\x12\x48\x82\x14\x41"
        "\x82\x28\x41\x12\x48\x84\x18\x42\x28\x48\x11\x82"sv;
    fields.append(48, '\x20').append("MMZC+m,1,4;\0MLBC\2\0\0\0\7\7MNC\x30"sv);
    for (int copy = 0; copy < 2; ++copy) {
        append_bytes(bam, fields.size(), 4);
        bam += fields;
    }
    return bam;
}

Outcome run_on(std::string_view bytes, const char* job, std::size_t read_size) {
    SplitSource source(bytes, reads_of(read_size), false);
    return run_pipeline(source, settings_of({{{"--arm", "20"}, {"--max-length", "999"}, {job, ""}}, {}}));
}

// Each two bytes are a place, and what is written there. A last one cuts the file.
void check_bam(std::string_view changes, bool splits) {
    std::string bam = small_bam();
    for (; changes.size() >= 2; changes.remove_prefix(2)) {
        bam[bam_magic.size() + static_cast<std::uint8_t>(changes[0])] = changes[1];
    }
    bam.resize(changes.empty() ? bam.size() : bam_magic.size() + static_cast<std::uint8_t>(changes[0]));
    const char* const job = splits ? "--split" : "--folds";
    const Outcome whole = run_on(bam, job, chunk_size);
    const auto held = [splits](Outcome outcome) {
        outcome.output = splits ? block_sums(outcome.output) : outcome.output;
        return outcome;
    };
    require(held(run_on(bam, job, 7)) == held(whole), "the split changes nothing");
    if (splits && !whole.output.empty()) {
        const Outcome again = run_on(whole.output, job, chunk_size);
        require(whole.error.empty() ? again.error.empty() : again.error.starts_with("the BGZF end marker is missing"),
                "what was written can be read, and ends as a whole file does just if it is one");
        tally.reads += run_on(bam, "--folds", chunk_size).output.find("\tr\t48\t24\t") != std::string::npos ? 1 : 0;
    }
}

}  // namespace
}  // namespace palstream::cli::testing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace palstream::cli;
    if (size == 0) {
        return 0;
    }
    const std::string_view rest(reinterpret_cast<const char*>(data) + 1, size - 1);
    if (data[0] % 8 >= 6) {
        testing::check_bam(rest.substr(0, 1 + data[0] / 16U), data[0] % 8 == 6);
    } else {
        testing::check_tags(rest, data[0] % 2 == 0 ? TagForm::bam : TagForm::text, data[0] / 8U % 4,
                            4 + data[0] / 32U % 5);
    }
    return 0;
}
