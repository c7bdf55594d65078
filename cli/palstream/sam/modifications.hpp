// The tag MM, such as C+mh?,2,0;A+a,1; and the place of each of its calls among the values of ML.
//
// An entry names a base, and then says how many such bases to skip before each call. So the calls of a piece are those
// whose rank among these bases lies between the counts of them before its start and before its end.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace palstream::cli {

class Modifications {
public:
    // Nothing if the text is malformed, or has a call past the last base. Both must outlive it.
    static std::optional<Modifications> of(std::string_view text, std::string_view bases);

    // That ML must have: one for each call and code.
    std::size_t values() const { return values_; }

    struct Piece {
        std::string text;
        std::vector<std::pair<std::size_t, std::size_t>> values;  // a range of ML for each entry
    };
    // It is quickest for pieces that follow each other.
    Piece between(std::size_t start, std::size_t end);

private:
    struct Entry {
        std::string_view head;  // up to its first skip
        std::size_t base;       // of A, C, G, T and N
        std::size_t codes;
        std::size_t first_value;
        std::vector<std::uint32_t> ranks;
    };
    using Counts = std::array<std::size_t, 5>;

    bool add(std::string_view entry, const Counts& all);
    Counts counts_before(std::size_t position);

    std::string_view bases_;
    std::vector<Entry> entries_;
    std::size_t values_ = 0;
    Counts counted_{};  // the last of them is the position that they are before
};

}  // namespace palstream::cli
