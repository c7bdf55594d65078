// The tags of a read, in either of their forms: the bytes of BAM, or text such as ML:B:C,12,200 in a header.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace palstream::cli {

enum class TagForm { bam, text };

struct Tag {
    std::string_view whole;  // as it was written; in text, with the white space before it
    std::string_view name = {};
    char type = 0;     // A, i, f, Z, H or B. Every whole number is an i. 0 for a word of a header that is no tag
    char element = 0;  // of a B
    std::string_view value = {};  // the characters of a Z, or the elements of a B, which in text each follow a comma
    std::int64_t number = 0;      // of an i
};

// Takes the next one off the front. In text, one that follows a tab ends at the next tab, and another at any white
// space. Throws ParseError for bytes of BAM that are no tag.
Tag take_tag(std::string_view& tags, TagForm form);

// The elements of a B.
class Elements {
public:
    Elements(const Tag& tag, TagForm form);

    std::size_t size() const { return size_; }
    // As they were written.
    std::string_view between(std::size_t from, std::size_t to) const;
    // 0 if it is no whole number, or a negative one.
    std::uint64_t count_at(std::size_t index) const;

private:
    std::size_t offset_of(std::size_t index) const;

    std::string_view value_;
    char element_;
    std::size_t width_;  // 0 in text
    std::size_t size_ = 0;
    std::vector<std::size_t> offsets_;  // in text, of every 64th
};

// Each writes a tag like this one, with another value.
void append_text_tag(std::string& out, const Tag& like, TagForm form, std::string_view value);
void append_number_tag(std::string& out, const Tag& like, TagForm form, std::int64_t number);
void append_array_tag(std::string& out, const Tag& like, TagForm form, std::string_view elements);

// One element for that last.
std::string as_element(const Tag& like, TagForm form, std::uint64_t count);

}  // namespace palstream::cli
