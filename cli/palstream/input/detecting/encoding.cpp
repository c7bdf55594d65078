#include "input/detecting/encoding.hpp"

#include <fmt/format.h>

#include <array>

#include "common/errors.hpp"
#include "common/utf8.hpp"
#include "input/scan.hpp"

namespace palstream::cli {

using namespace std::string_view_literals;

std::optional<Mark> detect_mark(std::string_view head, bool complete) {
    constexpr std::array<std::pair<std::string_view, Encoding>, 5> marks{{
        {utf8_mark, Encoding::utf8},
        {"\xFF\xFE\0\0"sv, Encoding::utf32},
        {"\0\0\xFE\xFF"sv, Encoding::utf32},
        {"\xFF\xFE", Encoding::utf16_little},
        {"\xFE\xFF", Encoding::utf16_big},
    }};
    for (const auto& [bytes, encoding] : marks) {
        if (head.starts_with(bytes)) {
            return Mark{encoding, bytes.size()};
        }
        if (!complete && bytes.starts_with(head)) {
            return std::nullopt;
        }
    }
    return Mark{};
}

std::string head_as_text(std::string_view head, Mark mark) {
    head.remove_prefix(mark.size);
    if (!mark.utf16()) {
        return std::string(head);
    }
    MemorySource source(head);
    try {
        return std::string(TextDecoder(source, mark).next());
    } catch (const InputError&) {
        return {};  // not even one whole code point
    }
}

std::string_view TextDecoder::next() {
    while (!invalid_) {
        const std::size_t before = input_.size();
        const std::string_view text = mark_.utf16() ? take_utf16() : take_utf8();
        offset_ += before - input_.size();
        if (!text.empty()) {
            return text;
        }
        if (invalid_) {
            break;
        }
        joined_ = std::string(input_);
        input_ = source_.next();
        if (input_.empty() && joined_.empty()) {
            return {};
        }
        if (!joined_.empty()) {
            invalid_ = input_.empty();
            input_ = joined_.append(input_);
        }
    }
    if (mark_.utf16()) {
        throw InputError(fmt::format("invalid UTF-16 at byte offset {}", offset_));
    }
    throw InputError(
        fmt::format("invalid UTF-8 at byte offset {}; convert the text with iconv, or use --alphabet bytes", offset_));
}

std::string_view TextDecoder::take_utf8() {
    const std::string_view text = input_.substr(0, span_of_utf8(input_));
    input_.remove_prefix(text.size());
    invalid_ = !input_.empty() && !first_code_point(input_).cut;
    return text;
}

std::string_view TextDecoder::take_utf16() {
    const std::size_t high = mark_.encoding == Encoding::utf16_big ? 0 : 1;
    const auto unit = [&](std::size_t at) {
        return std::uint32_t{byte_of(input_[at + high])} << 8 | byte_of(input_[at + 1 - high]);
    };
    output_.clear();
    while (input_.size() >= 2) {
        std::uint32_t value = unit(0);
        const bool pair = (value & 0xFC00) == 0xD800;
        if (pair && input_.size() < 4) {
            break;
        }
        // A trailing surrogate stands after a leading one, and nowhere else.
        invalid_ = pair != ((unit(pair ? 2 : 0) & 0xFC00) == 0xDC00);
        if (invalid_) {
            break;
        }
        if (pair) {
            value = 0x10000 + ((value & 0x3FF) << 10 | (unit(2) & 0x3FF));
        }
        append_code_point(output_, value);
        input_.remove_prefix(pair ? 4 : 2);
    }
    return output_;
}

}  // namespace palstream::cli
