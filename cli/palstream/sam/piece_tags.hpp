// The name and the tags of a piece of a read. Each base keeps the values that it had in its read.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sam/tags.hpp"

namespace palstream::cli {

// NAME:START-END, 1-based and closed. To fit the 254 bytes of SAM, the end of a long name gives way to its hash.
std::string piece_name(std::string_view name, std::size_t start, std::size_t end);

// A bit for each name of a tag that could not be made true.
using DroppedTags = std::uint64_t;
std::string names_of(DroppedTags dropped);

class PieceTags {
public:
    // In text, the tags are all of a header that follows the name. The views must outlive it. Throws ParseError.
    PieceTags(std::string_view tags, TagForm form, std::string_view name, std::string_view bases);

    std::string between(std::size_t start, std::size_t end) const;
    DroppedTags dropped() const { return dropped_; }

private:
    using Write = std::function<void(std::string& out, std::size_t start, std::size_t end)>;

    // A tag that a rule names, after a stretch that is kept as it is.
    struct Part {
        std::string kept;
        Tag tag;
        std::size_t rule;
        Write write = nullptr;  // none if it is dropped
    };

    const Tag* find(std::string_view name, char type) const;
    Write writer_for(const Part& part) const;
    Write each_base(const Tag& tag, bool is_reversed) const;
    Write runs(const Tag& tag) const;
    Write place(const Tag& tag) const;
    Write modifications(const Tag& tag) const;

    TagForm form_;
    std::string_view bases_;
    std::vector<Part> parts_;
    std::string last_;  // the rest that is kept, and the name of the read
    DroppedTags dropped_ = 0;
};

}  // namespace palstream::cli
