#include "sam/tags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "common/errors.hpp"
#include "sam/bam_record.hpp"

namespace palstream::cli {
namespace {

constexpr std::string_view tag_spaces = " \t\v\f\r";
constexpr std::size_t elements_per_offset = 64;

// 0 for what is no type of number.
std::size_t width_of_type(char type) {
    const std::size_t index = std::string_view("cCsSiIf").find(type);
    return index == std::string_view::npos ? 0 : std::size_t{1} << std::min<std::size_t>(index / 2, 2);
}

std::int64_t number_of_type(char type, std::string_view bytes) {
    const std::int64_t value = unsigned_of(bytes);
    const std::int64_t half = std::int64_t{1} << (8 * bytes.size() - 1);
    return type >= 'a' && value >= half ? value - 2 * half : value;
}

bool reads_as_number(std::string_view text, std::int64_t& number) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() && number >= INT32_MIN && number <= UINT32_MAX;
}

Tag first_bam_tag(std::string_view tags) {
    Tag tag{tags, tags.substr(0, 2)};
    const auto require = [&](bool holds, std::string_view cause) {
        if (!holds) {
            throw ParseError(fmt::format("its tag '{}' {}", tag.name, cause));
        }
    };
    constexpr std::string_view too_long = "runs past the end of the record";
    require(tags.size() > 3, too_long);
    tag.type = tags[2];
    std::size_t size = 3 + (tag.type == 'A' ? 1 : width_of_type(tag.type));
    if (tag.type == 'Z' || tag.type == 'H') {
        tag.value = tags.substr(3, tags.find('\0', 3) - 3);
        size += tag.value.size() + 1;
    } else if (tag.type == 'B') {
        tag.element = tags[3];
        require(tags.size() >= 8, too_long);
        require(width_of_type(tag.element) > 0, "has an unknown type");
        size = 8 + unsigned_of(tags.substr(4, 4)) * width_of_type(tag.element);
        tag.value = tags.substr(8, size - 8);
    }
    require(size > 3, "has an unknown type");
    require(size <= tags.size(), too_long);
    tag.whole = tags.substr(0, size);
    if (width_of_type(tag.type) > 0 && tag.type != 'f') {
        tag.number = number_of_type(tag.type, tag.whole.substr(3));
        tag.type = 'i';
    }
    return tag;
}

// `start` is where its word begins.
Tag text_tag_of(std::string_view whole, std::size_t start) {
    const std::string_view word = whole.substr(start);
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    if (word.size() < 5 || !is_letter(word[0]) || tag_spaces.find(word[1]) != std::string_view::npos ||
        word[2] != ':' || word[4] != ':') {
        return {whole};
    }
    Tag tag{whole, word.substr(0, 2), word[3], 0, word.substr(5)};
    if (tag.type == 'B' && !tag.value.empty()) {
        tag.element = tag.value.front();
        tag.value.remove_prefix(1);
    }
    const bool is_word = tag.value.find_first_of(tag_spaces) == std::string_view::npos;
    const bool is_tag =
        tag.type == 'B'   ? is_word && width_of_type(tag.element) > 0 && (tag.value.empty() || tag.value[0] == ',')
        : tag.type == 'i' ? reads_as_number(tag.value, tag.number)
                          : tag.type == 'Z' || (is_word && (tag.type == 'A' || tag.type == 'f' || tag.type == 'H'));
    return is_tag ? tag : Tag{whole};
}

Tag first_text_tag(std::string_view tags) {
    const std::size_t start = std::min(tags.find_first_not_of(tag_spaces), tags.size());
    if (start > 0 && tags[start - 1] == '\t') {
        if (const Tag tag = text_tag_of(tags.substr(0, tags.find('\t', start)), start); tag.type != 0) {
            return tag;
        }
    }
    return text_tag_of(tags.substr(0, tags.find_first_of(tag_spaces, start)), start);
}

// Its name and its type.
void append_start(std::string& out, const Tag& like, TagForm form, char type) {
    if (form == TagForm::bam) {
        (out += like.name) += type;
    } else {
        out += fmt::format("{}{}:{}:", like.whole.substr(0, like.whole.find_first_not_of(tag_spaces)), like.name, type);
    }
}

}  // namespace

Tag take_tag(std::string_view& tags, TagForm form) {
    const Tag tag = form == TagForm::bam ? first_bam_tag(tags) : first_text_tag(tags);
    tags.remove_prefix(tag.whole.size());
    return tag;
}

Elements::Elements(const Tag& tag, TagForm form)
    : value_(tag.value), element_(tag.element), width_(form == TagForm::bam ? width_of_type(tag.element) : 0) {
    if (width_ > 0) {
        size_ = value_.size() / width_;
        return;
    }
    for (std::size_t at = 0; at < value_.size(); at = value_.find(',', at + 1)) {
        if (size_++ % elements_per_offset == 0) {
            offsets_.push_back(at);
        }
    }
}

std::size_t Elements::offset_of(std::size_t index) const {
    if (width_ > 0 || index == size_) {
        return index == size_ ? value_.size() : index * width_;
    }
    std::size_t at = offsets_[index / elements_per_offset];
    for (index %= elements_per_offset; index > 0; --index) {
        at = value_.find(',', at + 1);
    }
    return at;
}

std::string_view Elements::between(std::size_t from, std::size_t to) const {
    const std::size_t start = offset_of(from);
    return value_.substr(start, offset_of(to) - start);
}

std::uint64_t Elements::count_at(std::size_t index) const {
    const std::string_view written = between(index, index + 1);
    std::int64_t number = width_ > 0 ? number_of_type(element_, written) : 0;
    const bool is_count = element_ != 'f' && (width_ > 0 || reads_as_number(written.substr(1), number)) && number > 0;
    return is_count ? static_cast<std::uint64_t>(number) : 0;
}

void append_text_tag(std::string& out, const Tag& like, TagForm form, std::string_view value) {
    append_start(out, like, form, 'Z');
    out.append(value).append(form == TagForm::bam ? 1 : 0, '\0');
}

void append_number_tag(std::string& out, const Tag& like, TagForm form, std::int64_t number) {
    append_start(out, like, form, form == TagForm::bam && number > INT32_MAX ? 'I' : 'i');
    if (form == TagForm::bam) {
        append_bytes(out, static_cast<std::uint64_t>(number), 4);
    } else {
        out += std::to_string(number);
    }
}

void append_array_tag(std::string& out, const Tag& like, TagForm form, std::string_view elements) {
    append_start(out, like, form, 'B');
    out += like.element;
    if (form == TagForm::bam) {
        append_bytes(out, elements.size() / std::max<std::size_t>(width_of_type(like.element), 1), 4);
    }
    out += elements;
}

std::string as_element(const Tag& like, TagForm form, std::uint64_t count) {
    std::string element = form == TagForm::text ? ',' + std::to_string(count) : "";
    append_bytes(element, count, form == TagForm::bam ? width_of_type(like.element) : 0);
    return element;
}

}  // namespace palstream::cli
