// Reads any bytes under flags that the first four choose, and checks that
//   - nothing but an InputError escapes, and no sanitizer objects;
//   - the split of the input between reads does not change the outcome;
//   - rereading a file for --exact gives what spooling it gives;
//   - the output is UTF-8 with no control characters but its own tabs and line ends.
#include <sys/mman.h>
#include <zlib.h>

#include <cstdio>
#include <cstdlib>

#include "input/unpacking/unpacker.hpp"
#include "pipeline.hpp"
#include "utf8.hpp"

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

Settings settings_from(unsigned reading, unsigned searching) {
    Settings settings;
    settings.input = static_cast<InputFormat>(reading % input_format_names.size());
    reading /= input_format_names.size();
    settings.alphabet = static_cast<AlphabetChoice>(reading % 5);
    settings.format = static_cast<OutputFormat>(reading / 5 % 4);
    settings.engine.guarantee = ShortOnly{};
    settings.engine.exact_below = 4;
    settings.engine.max_length = searching >= 240 ? 20 : 1 << 16;
    const unsigned amount = 1 + searching / 4 % 32;
    settings.exact = searching % 4 == 1;
    settings.all = searching % 4 == 2 ? amount : 0;
    settings.every = searching % 4 == 3 ? amount : 0;
    if (searching % 8 == 4) {
        settings.repeats = RepeatOptions{
            .min_arm = 2, .max_spacer = amount / 4, .max_arm = 4, .tolerance = Mismatches{amount / 2 % 2}};
        settings.alphabet =
            settings.alphabet == AlphabetChoice::unicode ? AlphabetChoice::automatic : settings.alphabet;
        settings.format = amount > 16 ? static_cast<OutputFormat>(4 + reading / 5 % 3) : settings.format;
        settings.circular = amount % 3 == 0;
    }
    settings.name = static_cast<NameChoice>(searching % 3);
    settle(settings);
    return settings;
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
    FileSource source("/proc/self/fd/" + std::to_string(file.number()), [] {});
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
    const Settings settings = settings_from(byte_of(input[0]), byte_of(input[1]));
    const std::size_t read_size = 1 + byte_of(input[2]);
    const bool repack = byte_of(input[3]) % 4 == 0;
    const std::string_view bytes = input.substr(4);
    const auto read = [&](std::string_view data, std::size_t size) {
        SplitSource source(data, reads_of(size), false);
        return run_pipeline(source, settings);
    };

    const bool unpacks = settings.input != InputFormat::raw;
    const bool packed = unpacks && detect_packing(bytes, true) != Packing::none;
    const Outcome whole = read(bytes, chunk_size);
    require(is_clean(whole.output), "the output is clean text", whole);
    const Outcome split = read(bytes, read_size);
    require(agree(whole, split, packed), "the split changes nothing", whole, split);
    if (settings.exact) {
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
