// Chooses between dna and letters for a sequence file, holding its first records back until it has.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "input/records.hpp"

namespace palstream::cli {

class AlphabetChooser final : public RecordSink {
public:
    // If `every` is not 0, the choice is made by the time the first row is due: at that symbol, or at the end of the
    // first record that has any.
    AlphabetChooser(RecordSink& sink, std::uint64_t every, std::function<void()> on_letters)
        : sink_(sink), every_(every), on_letters_(std::move(on_letters)) {}

    void open(const Layout& layout) override {
        layout_ = layout;
        released_ = false;
    }
    void begin(std::string_view name, std::uint64_t offset) override;
    void piece(std::string_view text, std::uint64_t end_offset) override;
    void extra_text(RecordPart part, std::string_view text) override;
    void note_circle() override { sink_.note_circle(); }
    void end() override;

    // Chooses by what has been seen, and hands on what was held. For the end of the input, clean or not.
    void release();

private:
    struct Held {
        std::string name;
        std::uint64_t offset;
        std::string text = {};
        std::uint64_t end_offset = 0;
        std::vector<std::pair<RecordPart, std::string>> parts = {};
        bool ended = false;
    };

    bool sample_is_full() const;
    void sample(char symbol);

    RecordSink& sink_;
    std::uint64_t every_;
    std::function<void()> on_letters_;
    Layout layout_;
    bool released_ = true;  // until it is opened, it holds nothing
    std::vector<Held> held_;
    std::size_t held_bytes_ = 0;
    std::uint64_t seen_ = 0;
    std::uint64_t sampled_ = 0;  // those seen that are letters and no mask
    std::uint64_t nucleotides_ = 0;
    std::uint64_t amino_acids_ = 0;
};

}  // namespace palstream::cli
