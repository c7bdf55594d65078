#include "input/detecting/alphabet_chooser.hpp"

#include <utility>

#include "input/characters.hpp"

namespace palstream::cli {
namespace {

constexpr std::uint64_t sample_size = 4096;
// Gaps, masks and empty records never fill the sample, so they must not be held without end.
constexpr std::size_t most_held = std::size_t{2} << 20;

}  // namespace

bool AlphabetChooser::sample_is_full() const {
    return sampled_ == sample_size || (every_ > 0 && seen_ == every_) || held_bytes_ >= most_held;
}

// X masks bases and residues alike, and a run of N at the start says as little.
void AlphabetChooser::sample(char symbol) {
    if (is_letter(symbol) && !is_one_of(symbol, sampled_ == 0 ? "xn" : "x")) {
        ++sampled_;
        nucleotides_ += is_nucleotide(symbol) ? 1 : 0;
        amino_acids_ += is_amino_acid_only(symbol) ? 1 : 0;
    }
}

void AlphabetChooser::begin(std::string_view name, std::uint64_t offset) {
    if (released_) {
        sink_.begin(name, offset);
        return;
    }
    held_.push_back({std::string(name), offset});
    held_bytes_ += sizeof(Held) + name.size();
    if (sample_is_full()) {
        release();
    }
}

void AlphabetChooser::piece(std::string_view text, std::uint64_t end_offset) {
    if (!released_) {
        for (std::size_t i = 0; i < text.size() && !sample_is_full(); ++i, ++seen_, ++held_bytes_) {
            sample(text[i]);
        }
        if (!sample_is_full()) {
            held_.back().text += text;
            held_.back().end_offset = end_offset;
            return;
        }
        release();
    }
    sink_.piece(text, end_offset);
}

void AlphabetChooser::extra_text(RecordPart part, std::string_view text) {
    if (released_) {
        sink_.extra_text(part, text);
        return;
    }
    // How a quality was split into pieces must not change when the choice is made.
    auto& parts = held_.back().parts;
    if (parts.empty() || parts.back().first != part) {
        parts.emplace_back(part, "");
    }
    parts.back().second += text;
    held_bytes_ += text.size();
}

void AlphabetChooser::end() {
    if (released_) {
        sink_.end();
        return;
    }
    held_.back().ended = true;
    if (every_ > 0 && seen_ > 0) {
        release();
    }
}

void AlphabetChooser::release() {
    if (std::exchange(released_, true)) {
        return;
    }
    // Three residues of a protein in ten are no code of a base, and about as many are A, C, G, T or N.
    const bool is_dna = amino_acids_ * 50 <= sampled_ || nucleotides_ * 4 >= sampled_ * 3;
    layout_.alphabet = is_dna ? AlphabetChoice::dna : AlphabetChoice::letters;
    if (!is_dna) {
        on_letters_();
    }
    sink_.open(layout_);
    for (const Held& record : std::exchange(held_, {})) {
        sink_.begin(record.name, record.offset);
        if (!record.text.empty()) {
            sink_.piece(record.text, record.end_offset);
        }
        for (const auto& [part, text] : record.parts) {
            sink_.extra_text(part, text);
        }
        if (record.ended) {
            sink_.end();
        }
    }
}

}  // namespace palstream::cli
