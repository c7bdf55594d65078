// What the lines before its sequence say of an entry of GenBank or EMBL.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/records.hpp"

namespace palstream::cli {

class EntryHeader {
public:
    // The entry's first line, after LOCUS or ID.
    EntryHeader(std::string_view first_line, bool is_embl);

    // Each further line in turn, without its indent.
    void add(std::string_view line, std::size_t indent);
    // Whether `add` would use more of this line than its start.
    bool wants_whole(std::string_view line, std::size_t indent) const;

    struct Facts {
        std::string id;
        std::optional<std::uint64_t> length;
        bool may_hold_length = false;  // the id ran into the length, and nothing tells where it ends
        bool is_circular = false;
    };
    Facts facts() const;
    std::string name(NameChoice choice) const;

private:
    bool is_embl_;
    Facts first_line_;
    std::string accession_;
    std::string revision_;  // EMBL's SV, if it is a bare number
    std::string version_;
    std::string description_;
    bool in_description_ = false;
    bool in_features_ = false;
    std::uint64_t source_end_ = 0;
};

}  // namespace palstream::cli
