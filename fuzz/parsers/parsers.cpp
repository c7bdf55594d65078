// Reads any bytes under flags that the first four choose, and checks that
//   - nothing but an InputError escapes, and no sanitizer objects;
//   - the split of the input between reads does not change the outcome, and threads change no output;
//   - rereading a file for --exact gives what spooling it gives;
//   - rows are UTF-8 with no control characters but their own tabs and line ends;
//   - --folds gives the folds of each whole read, and --split cuts there and loses no base or quality.
#include <sys/mman.h>
#include <zlib.h>

#include <cstdio>
#include <cstdlib>
#include <sstream>

#include <palstream/folds.hpp>

#include "common/utf8.hpp"
#include "input/unpacking/unpacker.hpp"
#include "pipeline.hpp"

namespace palstream::cli::testing {
namespace {

void require(bool holds, const char* claim, const Outcome& one, const Outcome& other = {}) {
    if (!holds) {
        std::fprintf(stderr, "not true: %s\n", claim);
        for (const Outcome& outcome : {one, other}) {
            std::fprintf(stderr, "---\n%s%s%s\n", outcome.output.c_str(), outcome.notes.c_str(), outcome.error.c_str());
        }
        std::abort();
    }
}

std::string name_among(std::span<const std::string_view> names, unsigned choice) {
    return std::string(names[choice % names.size()]);
}

Flags flags_from(unsigned reading, unsigned searching) {
    Flags flags;
    auto& given = flags.given;
    given = {{"--input", name_among(input_format_names, reading)},
             {"--alphabet", name_among(alphabet_names, reading / 9)},
             {"--name", name_among(name_choice_names, searching)},
             {"--max-length", searching >= 240 ? "20" : "64K"}};
    const unsigned amount = 1 + searching / 4 % 32;
    unsigned format = reading / 45 % 4;
    if (searching % 8 == 4) {
        given.insert({{"--arm", "2"},
                      {"--spacer", std::to_string(amount / 4)},
                      {"--max-arm", "4"},
                      {"--mismatches", std::to_string(amount / 2 % 2)}});
        given["--alphabet"] = given["--alphabet"] == "unicode" ? "auto" : given["--alphabet"];
        format = amount > 16 ? 4 + format % 3 : format;
        if (amount % 3 == 0) {
            given["--circular"];
        }
        if (amount % 5 == 0) {
            given.insert({{"--best", ""}, {"--sort", ""}, {"--cigar", ""}, {"--mask", "lower"}});
        }
    } else {
        given["--exact-below"] = "4";
        given[std::array{"--short-only", "--exact", "--all", "--short-only"}[searching % 4]] = std::to_string(amount);
        if (searching % 4 == 3) {
            given["--every"] = std::to_string(amount);
            format %= 2;
        }
    }
    given["--format"] = all_formats()[format]->name;
    return flags;
}

FoldOptions fold_options(unsigned searching) {
    return {.min_arm = 20, .identity = 65.0 + searching / 2 % 8 * 5};
}

Flags flags_for_reads(unsigned reading, unsigned searching) {
    const auto input = static_cast<InputFormat>(reading % 16);
    Flags flags;
    flags.given = {{"--input", input >= InputFormat::fasta && input <= InputFormat::gff3 ? name_of(input) : "auto"},
                   {"--alphabet", reading / 16 % 2 == 0 ? "auto" : "dna"},
                   {"--name", name_among(name_choice_names, searching)},
                   {"--arm", std::to_string(fold_options(searching).min_arm)},
                   {"--identity", std::to_string(fold_options(searching).identity)},
                   {"--max-length", searching >= 240 ? "50" : "150"},
                   {searching % 2 == 0 ? "--split" : "--folds", ""}};
    if (searching % 2 != 0) {
        flags.given["--format"] = std::array{"tsv", "tsv", "tsv", "tsv", "jsonl", "bed", "bedpe", "svg"}[reading / 32];
    }
    return flags;
}

// Random bytes never fold, so the harness makes a read of each line: a base for each byte, and then up to two passes
// back. The reads are short, because aligning is slow under the sanitizers.
std::string as_folded_reads(std::string_view bytes, bool is_fastq) {
    std::string reads;
    std::istringstream lines{std::string(bytes.substr(0, 40))};
    for (std::string line; std::getline(lines, line);) {
        std::string out;
        std::string back;
        for (const char c : line) {
            out += "ACGT"[byte_of(c) % 4];
            back.insert(0, 1, "TGCA"[byte_of(c) % 4]);
        }
        const unsigned turns = (byte_of(line[0]) + 1U) % 3;
        const std::string bases = out + (turns > 0 ? back : "") + (turns > 1 ? out : "");
        std::string quality;
        while (quality.size() < bases.size()) {
            quality += static_cast<char>('!' + (byte_of(line[quality.size() % line.size()]) + quality.size()) % 94);
        }
        reads.append(is_fastq ? "@" : ">").append(line, 0, 8).append("\n").append(bases);
        reads.append(is_fastq ? "\n+\n" + quality : "").append("\n");
    }
    return reads;
}

// A run that met no fold has shown nothing about folds, so CTest fails it on a 0.
struct Tally {
    std::size_t fasta = 0;
    std::size_t fastq = 0;
    std::size_t rows = 0;

    ~Tally() { std::fprintf(stderr, "folds checked: %zu in FASTA, %zu in FASTQ, %zu in rows\n", fasta, fastq, rows); }
} tally;

// Goes through the output of --folds or --split, and compares it with each read as the parser gives it.
class ReadChecker final : public RecordSink {
public:
    ReadChecker(const FoldOptions& options, bool splits, const Outcome& outcome)
        : options_(options), splits_(splits), outcome_(outcome) {
        if (!splits) {
            next_line();  // the header
        }
    }

    void open(const Layout& layout) override {
        has_reads_ = layout.has_headers();
        is_packed_ = splits_ && layout.format == InputFormat::bam;  // which has a fuzzer of its own
        is_fastq_ = layout.format == InputFormat::fastq;
    }
    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override {
        bases_.clear();
        quality_.clear();
    }
    void piece(std::string_view text, std::uint64_t /*end_offset*/) override { bases_ += text; }
    void extra_text(RecordPart part, std::string_view text) override {
        quality_ += part == RecordPart::quality ? text : "";
    }
    void end() override {
        // The output may stop at a read that was refused, and input without a format has none.
        if (is_packed_ || (is_done() && (!outcome_.error.empty() || !has_reads_))) {
            return;
        }
        std::size_t start = 0;
        for (const Fold& fold : find_folds(bases_, options_)) {  // no read here is long enough for a wide spacer
            splits_ ? expect_piece(std::exchange(start, fold.position), fold.position) : expect_row(fold);
            ++(!splits_ ? tally.rows : is_fastq_ ? tally.fastq : tally.fasta);
        }
        if (splits_) {
            expect_piece(start, bases_.size());
        }
    }

    bool is_done() { return is_packed_ || output_.peek() == EOF; }

private:
    std::string next_line() {
        std::string line;
        require(std::getline(output_, line).good(), "no line is missing", outcome_);
        return line;
    }

    void expect_row(const Fold& fold) {
        const std::string figures = '\t' + std::to_string(bases_.size()) + '\t' + std::to_string(fold.position) + '\t';
        const std::string row = next_line();
        require(row.find(figures) == row.find('\t', 2), "a row has its read's length and fold", outcome_);
    }

    void expect_piece(std::size_t start, std::size_t end) {
        require(next_line().starts_with(is_fastq_ ? '@' : '>'), "a piece has a header", outcome_);
        require(next_line() == bases_.substr(start, end - start), "a piece has its bases", outcome_);
        if (is_fastq_) {
            require(next_line().starts_with('+') && quality_.size() == bases_.size() &&
                        next_line() == quality_.substr(start, end - start),
                    "a piece has its qualities", outcome_);
        }
    }

    FoldOptions options_;
    bool splits_;
    const Outcome& outcome_;
    std::istringstream output_{outcome_.output};
    bool has_reads_ = false;
    bool is_fastq_ = false;
    bool is_packed_ = false;
    std::string bases_;
    std::string quality_;
};

void check_reads(std::string_view bytes, const ReadOptions& reading, const FoldOptions& options,
                 const Outcome& outcome) {
    ReadChecker checker(options, reading.keeps_whole_records, outcome);
    SplitSource source(bytes, reads_of(chunk_size), false);
    try {
        read_records(source, reading, {}, checker);
    } catch (const InputError&) {
        require(!outcome.error.empty(), "damaged reads give an error", outcome);
    }
    require(checker.is_done(), "nothing is written but for whole reads", outcome);
}

// Random bytes never carry a right checksum, so the harness packs them itself: stored, in two gzip members.
std::string in_gzip_members(std::string_view bytes) {
    std::string packed;
    const auto append_number = [&](std::uint64_t number, int size) {
        for (; size > 0; --size, number >>= 8) {
            packed += static_cast<char>(number);
        }
    };
    for (const std::string_view part : {bytes.substr(0, bytes.size() / 2), bytes.substr(bytes.size() / 2)}) {
        packed.append("\x1F\x8B\x08\0\0\0\0\0\0\x03\x01", 11);
        append_number(part.size(), 2);
        append_number(~part.size(), 2);
        packed += part;
        append_number(crc32(0, reinterpret_cast<const Bytef*>(part.data()), static_cast<uInt>(part.size())), 4);
        append_number(part.size(), 4);
    }
    return packed;
}

Outcome read_from_file(std::string_view bytes, const Settings& settings) {
    const Descriptor file(::memfd_create("input", 0));
    write_all(file.number(), bytes);
    FileSource source("/proc/self/fd/" + std::to_string(file.number()));
    return run_pipeline(source, settings, false, &source);
}

bool is_clean(std::string_view output) {
    while (!output.empty()) {
        const auto [value, size, cut] = first_code_point(output);
        if (size == 0 || (value < ' ' && value != '\t' && value != '\n') || (value >= 0x7F && value < 0xA0)) {
            return false;
        }
        output.remove_prefix(size);
    }
    return true;
}

// Damaged packed data can be noticed a little earlier or later, with the size of the reads.
bool agree(const Outcome& one, const Outcome& other, bool packed) {
    return one == other || (packed && !one.error.empty() && !other.error.empty());
}

void check(std::string_view input) {
    const unsigned job = byte_of(input[3]) / 4 % 8;  // 6 takes the bytes for reads, and 7 makes reads of them
    Flags flags = (job >= 6 ? flags_for_reads : flags_from)(byte_of(input[0]), byte_of(input[1]));
    flags.given["--input"] = job == 7 ? "auto" : flags.given["--input"];
    const Settings settings = settings_of(flags);
    const std::size_t read_size = 1 + byte_of(input[2]);
    const bool repack = byte_of(input[3]) % 4 == 0;
    const std::string bytes =
        job == 7 ? as_folded_reads(input.substr(4), input.size() % 2 == 0) : std::string(input.substr(4));
    const auto read = [&](std::string_view data, std::size_t size) {
        SplitSource source(data, reads_of(size), false);
        return run_pipeline(source, settings);
    };

    const bool unpacks = flags.text("--input") != "raw";
    const bool packed = unpacks && detect_packing(bytes, true) != Packing::none;
    const Outcome whole = read(bytes, chunk_size);
    require(flags.has("--split") || is_clean(whole.output), "the output is clean text", whole);
    if (job >= 6 && flags.text("--format").value_or("tsv") == "tsv") {
        check_reads(bytes, settings.job->reading, fold_options(byte_of(input[1])), whole);
    }
    const Outcome split = read(bytes, read_size);
    require(agree(whole, split, packed), "the split changes nothing", whole, split);
    if (byte_of(input[3]) >= 224) {
        flags.given["--threads"] = "2";
        SplitSource source(bytes, reads_of(read_size), false);
        const Outcome shared = run_pipeline(
            source,
            settings_of(flags, {.batch = 100, .least_record = 8, .longest_record = 60, .overlaps_per_piece = 2}));
        require(shared.output == split.output && shared.error == split.error, "threads change nothing", split, shared);
    }
    if (flags.has("--exact")) {
        const Outcome reread = read_from_file(bytes, settings);
        require(agree(whole, reread, packed), "rereading equals spooling", whole, reread);
    }
    if (repack && unpacks && !packed && bytes.size() < chunk_size) {
        const Outcome unpacked = read(in_gzip_members(bytes), read_size);
        require(whole.output == unpacked.output && whole.error.empty() == unpacked.error.empty() &&
                    whole.notes.empty() == unpacked.notes.empty(),
                "packing changes nothing but the advice", whole, unpacked);
    }
}

}  // namespace
}  // namespace palstream::cli::testing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size >= 4) {
        palstream::cli::testing::check({reinterpret_cast<const char*>(data), size});
    }
    return 0;
}
