#include "quoting.hpp"

#include <fmt/format.h>

namespace palcheck {
namespace {

bool printable(unsigned char byte) {
    return byte >= ' ' && byte <= '~';
}

std::string hexadecimal(unsigned char byte) {
    return fmt::format("\\x{:02x}", byte);
}

// `escape` gives the replacement for a byte, or nothing to keep it.
template <class Escape>
std::string escaped(std::string_view bytes, Escape escape) {
    std::string text;
    for (const char byte : bytes) {
        const std::string replacement = escape(static_cast<unsigned char>(byte));
        text += replacement.empty() ? std::string(1, byte) : replacement;
    }
    return text;
}

std::string c_escape(unsigned char byte) {
    if (const auto index = std::string_view("\n\r\t\\\"").find(static_cast<char>(byte));
        index != std::string_view::npos) {
        return {'\\', "nrt\\\""[index]};
    }
    return printable(byte) ? "" : hexadecimal(byte);
}

}  // namespace

std::string for_reader(std::string_view bytes) {
    constexpr std::size_t edge = 40;
    const auto quoted = [](std::string_view part) { return '"' + escaped(part, c_escape) + '"'; };
    return bytes.size() <= 6 * edge
               ? quoted(bytes)
               : quoted(bytes.substr(0, edge)) + " ... " + quoted(bytes.substr(bytes.size() - edge));
}

std::string for_shell(std::string_view word) {
    constexpr std::string_view safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@";
    if (!word.empty() && word.find_first_not_of(safe) == std::string_view::npos) {
        return std::string(word);
    }
    return '\'' + escaped(word, [](unsigned char byte) { return byte == '\'' ? R"('\'')" : ""; }) + '\'';
}

std::string for_shell(const Command& command) {
    std::string line;
    for (const std::string& word : command) {
        line.append(line.empty() ? "" : " ").append(for_shell(word));
    }
    return line;
}

std::string printf_command(std::string_view bytes) {
    const auto octal = [](unsigned char byte) {
        const bool special = std::string_view("%\\'-").find(static_cast<char>(byte)) != std::string_view::npos;
        return printable(byte) && !special ? "" : fmt::format("\\{:03o}", byte);
    };
    return "printf '" + escaped(bytes, octal) + '\'';
}

std::string for_xml(std::string_view bytes) {
    return escaped(bytes, [](unsigned char byte) -> std::string {
        if (byte == '&' || byte == '<' || byte == '>' || byte == '"') {
            return fmt::format("&#{};", byte);
        }
        return printable(byte) || byte == '\n' ? "" : hexadecimal(byte);
    });
}

std::string for_terminal(std::string_view bytes) {
    return escaped(bytes, [](unsigned char byte) { return printable(byte) || byte == '\n' ? "" : hexadecimal(byte); });
}

}  // namespace palcheck
