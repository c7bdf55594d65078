// What the flags ask for.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <palstream/folds.hpp>
#include <palstream/palstream.hpp>
#include <palstream/repeats.hpp>

#include "input/reader.hpp"

namespace palstream::cli {

// Those from `stems` on are for repeats alone.
enum class OutputFormat { tsv, jsonl, bed, gff3, stems, bedpe, svg };
inline constexpr std::array<std::string_view, 7> output_format_names{"tsv",   "jsonl", "bed", "gff3",
                                                                     "stems", "bedpe", "svg"};
inline constexpr std::array<std::string_view, 4> pairing_names{"complement", "wobble", "iupac", "mirror"};

struct Settings {
    // For the streaming engine, but for the alphabet, which each input settles. --exact and --all run ShortOnly.
    Options engine;
    bool length_is_fitted = false;  // to the memory, so it may be lowered
    bool exact = false;
    std::uint64_t all = 0;                 // the least length; 0 for the longest palindrome alone
    std::uint64_t every = 0;               // 0 for final rows alone
    std::optional<RepeatOptions> repeats;  // with --arm, in place of the engine; each input settles the alphabet
    bool circular = false;
    std::optional<FoldOptions> folds;  // with --folds or --split, likewise
    bool split = false;
    bool needs_dna = false;  // for --pairing, --identity or folds
    bool realtime = false;
    InputFormat input = InputFormat::automatic;
    AlphabetChoice alphabet = AlphabetChoice::automatic;
    NameChoice name = NameChoice::id;
    OutputFormat format = OutputFormat::tsv;
    bool explain = false;
    bool quiet = false;
    std::vector<std::string> files;
};

// The library's name for an alphabet that has been chosen.
Alphabet alphabet_of(AlphabetChoice alphabet);

ReadOptions read_options(const Settings& settings, bool never_stalls);

// How many symbols must be kept as they were written, for the text of a repeat that is reported late.
std::uint64_t repeat_delay(const RepeatOptions& options);

// The bytes that --memory-limit applies to.
std::uint64_t memory_needed(const Settings& settings);

// Derives the engine's options from the flags. Throws UsageError if there is no such engine, or it needs too much.
void settle(Settings& settings);

// Such as "1.5 MiB".
std::string readable_size(std::uint64_t bytes);

}  // namespace palstream::cli
