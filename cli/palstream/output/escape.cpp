#include "output/escape.hpp"

#include <array>

#include "common/utf8.hpp"
#include "input/characters.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

// The bytes that stand for themselves.
using Plain = std::array<bool, 256>;

constexpr Plain printable_but(std::string_view reserved) {
    Plain plain{};
    for (char c = ' '; c <= '~'; ++c) {
        plain[byte_of(c)] = reserved.find(c) == std::string_view::npos;
    }
    return plain;
}

void append_hex(std::string& out, std::string_view prefix, std::uint32_t byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    out += prefix;
    out += digits[byte >> 4];
    out += digits[byte & 15];
}

// `escape` gets each reserved or control character, in UTF-8, and each byte that is not UTF-8.
template <class Escape>
void append_escaped(std::string& out, std::string_view text, const Plain& plain, Escape escape) {
    constexpr std::uint32_t first_after_controls = 0xA0;
    while (true) {
        // Sequence is plain in every format, and a long one is quick to pass.
        std::size_t run = text.size() >= 16 ? span_of_sequence(text) : 0;
        while (run < text.size() && plain[byte_of(text[run])]) {
            ++run;
        }
        out.append(text.data(), run);
        text.remove_prefix(run);
        if (text.empty()) {
            return;
        }
        const CodePoint point = first_code_point(text);
        const std::string_view character = text.substr(0, std::max<std::size_t>(point.size, 1));
        if (point.value >= first_after_controls) {
            out += character;
        } else {
            escape(character);
        }
        text.remove_prefix(character.size());
    }
}

// False if the character has no escape of two bytes.
bool append_short_escape(std::string& out, char c) {
    const std::size_t index = std::string_view("\t\n\r\\\"").find(c);
    if (index != std::string_view::npos) {
        out += '\\';
        out += "tnr\\\""[index];
    }
    return index != std::string_view::npos;
}

void append_backslashed(std::string& out, std::string_view text, const Plain& plain) {
    append_escaped(out, text, plain, [&](std::string_view character) {
        for (const char c : character) {
            if (!append_short_escape(out, c)) {
                append_hex(out, "\\x", byte_of(c));
            }
        }
    });
}

// `guarded` escapes the first character as well.
void append_tabular(std::string& out, std::string_view text, bool guarded) {
    static constexpr Plain plain = printable_but("\\");
    if (guarded) {
        append_hex(out, "\\x", byte_of(text.front()));
        text.remove_prefix(1);
    }
    append_backslashed(out, text, plain);
}

}  // namespace

void append_tsv(std::string& out, std::string_view text) {
    const char first = text.empty() || text == "-" ? ' ' : text.front();
    append_tabular(out, text, first == '=' || first == '+' || first == '-' || first == '@' || first == '"');
}

// The last byte of a control character in UTF-8 is its code point.
void append_json(std::string& out, std::string_view text) {
    static constexpr Plain plain = printable_but("\\\"");
    append_escaped(out, text, plain, [&](std::string_view character) {
        if (!append_short_escape(out, character.back())) {
            append_hex(out, "\\u00", byte_of(character.back()));
        }
    });
}

// Other tools look the name up, so it is left alone unless bedtools would skip its row as a comment or a header.
void append_bed_name(std::string& out, std::string_view text) {
    const auto opens_with = [&](std::string_view word) {
        return text.size() >= word.size() &&
               std::equal(word.begin(), word.end(), text.begin(), [](char own, char c) { return own == folded(c); });
    };
    const bool is_header = text.find_first_of("#!>") == 0 || opens_with("track") || opens_with("browser") ||
                           opens_with("visibility") || (opens_with("chrom") && text.size() == 5);
    append_tabular(out, text.empty() ? "." : text, is_header);
}

void append_gff3_name(std::string& out, std::string_view text) {
    for (const char c : text.empty() ? "." : text) {
        if (is_letter(c) || is_digit(c) || std::string_view(".:^*$@!+_?-|").find(c) != std::string::npos) {
            out += c;
        } else {
            append_hex(out, "%", byte_of(c));
        }
    }
}

void append_gff3_value(std::string& out, std::string_view text) {
    static constexpr Plain plain = printable_but("%;=&,");
    append_escaped(out, text, plain, [&](std::string_view character) {
        for (const char c : character) {
            append_hex(out, "%", byte_of(c));
        }
    });
}

void append_message(std::string& out, std::string_view text) {
    static constexpr Plain plain = printable_but("");
    append_backslashed(out, text, plain);
}

// XML has no way to write U+FFFE and U+FFFF.
void append_xml(std::string& out, std::string_view message) {
    while (!message.empty()) {
        const bool is_barred = message.starts_with("\xEF\xBF\xBE") || message.starts_with("\xEF\xBF\xBF");
        for (const char c : message.substr(0, is_barred ? 3 : 1)) {
            if (is_barred) {
                append_hex(out, "\\x", byte_of(c));
            } else {
                out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string_view(&c, 1);
            }
        }
        message.remove_prefix(is_barred ? 3 : 1);
    }
}

}  // namespace palstream::cli
