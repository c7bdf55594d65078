// The last symbols of a record as they were written, from which a palindrome's text is taken.
#pragma once

#include <algorithm>
#include <cassert>
#include <string>

#include "input/reading/source.hpp"
#include "rows/row.hpp"
#include "search/symbols.hpp"

namespace palstream::cli {

class RecentText {
public:
    RecentText(std::uint64_t symbols, bool wide) : width_(Symbols::width_of(wide)), ring_(symbols * width_) {}

    void reset() {
        size_ = 0;
        upcoming_ = {};
    }

    // While `search` runs, text_of can reach these bytes and the recent ones before them.
    template <class Search>
    void append(std::string_view bytes, Search search) {
        upcoming_ = bytes;
        search();
        upcoming_ = {};
        size_ += bytes.size();
        bytes.remove_prefix(bytes.size() - std::min(bytes.size(), ring_.size()));
        while (!bytes.empty()) {
            const std::size_t at = (size_ - bytes.size()) % ring_.size();
            bytes.remove_prefix(bytes.copy(ring_.data() + at, ring_.size() - at));
        }
    }

    // Valid until the next call of either function, or the end of that search.
    std::string_view text_of(const Result& palindrome) {
        if (palindrome.length == 0 || palindrome.length > longest_text) {
            return {};
        }
        std::uint64_t from = palindrome.start * width_;
        const std::uint64_t to = from + palindrome.length * width_;
        assert(from + ring_.size() >= size_ && to <= size_ + upcoming_.size());
        if (from >= size_) {
            return upcoming_.substr(from - size_, to - from);
        }
        text_.clear();
        for (const std::uint64_t stop = std::min(to, size_); from < stop;) {
            const std::size_t at = from % ring_.size();
            const std::size_t count = std::min<std::uint64_t>(stop - from, ring_.size() - at);
            text_.append(ring_.data() + at, count);
            from += count;
        }
        if (from < to) {
            text_ += upcoming_.substr(0, to - from);
        }
        return text_;
    }

private:
    std::size_t width_;
    Buffer ring_;
    std::uint64_t size_ = 0;  // bytes appended since the reset
    std::string_view upcoming_;
    std::string text_;
};

}  // namespace palstream::cli
