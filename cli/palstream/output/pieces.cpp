#include "output/pieces.hpp"

#include <algorithm>
#include <array>

#include "input/characters.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

// A SAM tag that counts along the bases of the whole read, and would be wrong for a piece: modified bases (Mm and Ml in
// the draft of that standard), and the moves of a basecaller.
bool indexes_the_bases(std::string_view word) {
    constexpr std::array<std::string_view, 6> tags{"MM:Z:", "ML:B:", "MN:i:", "mv:B:", "Mm:Z:", "Ml:B:"};
    return std::any_of(tags.begin(), tags.end(), [&](std::string_view tag) { return word.starts_with(tag); });
}

std::string without_such_tags(std::string_view rest) {
    std::string kept;
    while (!rest.empty()) {
        const std::string_view word = trim_start(rest).substr(0, span_of_word(trim_start(rest)));
        const std::size_t size = rest.size() - trim_start(rest).size() + word.size();
        kept += indexes_the_bases(word) ? "" : rest.substr(0, size);
        rest.remove_prefix(size);
    }
    return kept;
}

}  // namespace

void write_pieces(const Read& read, const std::function<void(std::string_view)>& write) {
    const auto write_record = [&](std::string_view header, std::string_view separator, std::size_t start,
                                  std::size_t end) {
        const auto part_of = [&](std::string_view text) { return text.substr(start, end - start); };
        for (const std::string_view text :
             {read.is_fastq ? std::string_view("@") : ">", header, {"\n"}, part_of(read.bases), {"\n"}}) {
            write(text);
        }
        if (read.is_fastq) {
            for (const std::string_view text :
                 {{"+"}, separator, {"\n"}, part_of(read.quality), std::string_view("\n")}) {
                write(text);
            }
        }
    };
    if (read.folds.empty()) {
        write_record(read.header, read.separator, 0, read.bases.size());
        return;
    }
    const std::string_view header = trim_start(read.header);
    const std::string name(header.substr(0, span_of_word(header)));
    const std::string rest = without_such_tags(header.substr(name.size()));
    for (std::size_t piece = 0, start = 0; piece <= read.folds.size(); ++piece) {
        const std::size_t end = piece < read.folds.size() ? read.folds[piece].position : read.bases.size();
        const std::string region = ':' + std::to_string(start + 1) + '-' + std::to_string(end);
        write_record(std::string(name).append(region).append(rest), "", start, end);
        start = end;
    }
}

}  // namespace palstream::cli
