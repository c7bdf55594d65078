#include "input/parsing/entry_header.hpp"

#include <algorithm>
#include <charconv>

#include "input/characters.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

// Removes the next word from the text, and gives it without the semicolon that ends a field of EMBL.
std::string_view take_word(std::string_view& text) {
    text = trim_start(text);
    std::string_view word = text.substr(0, span_of_word(text));
    text.remove_prefix(word.size());
    word.remove_suffix(word.ends_with(';') ? 1 : 0);
    return word;
}

std::optional<std::uint64_t> number_in(std::string_view word) {
    std::uint64_t number = 0;
    const bool is_read =
        is_number(word) && std::from_chars(word.data(), word.data() + word.size(), number).ec == std::errc{};
    return is_read ? std::optional(number) : std::nullopt;
}

// Of a location such as 1..176 or join(<1..50,51..>176).
std::uint64_t greatest_position(std::string_view location) {
    std::uint64_t greatest = 0;
    while (!location.empty()) {
        const std::size_t digits = std::min(location.size(), location.find_first_not_of("0123456789"));
        greatest = std::max(greatest, number_in(location.substr(0, digits)).value_or(0));
        location.remove_prefix(std::max<std::size_t>(digits, 1));
    }
    return greatest;
}

bool is_unit(std::string_view word) {
    return word == "bp" || word == "aa" || word == "BP" || word == "AA" || word == "BP." || word == "AA.";
}

}  // namespace

EntryHeader::EntryHeader(std::string_view first_line, bool is_embl) : is_embl_(is_embl) {
    std::string_view before = take_word(first_line);
    // An entry without a name starts with its next field: a length with its unit, or an old EMBL entry's class.
    const bool is_length = before.ends_with("bp") && is_number(before.substr(0, before.size() - 2));
    first_line_.id = is_length || (is_embl && before == "standard") ? "" : before;
    for (bool is_second = true; !trim_start(first_line).empty(); is_second = false) {
        const std::string_view word = take_word(first_line);
        if (is_unit(word) && !first_line_.length) {
            first_line_.length = number_in(before);
            first_line_.may_hold_length |= is_second && !before.empty() && is_digit(before.back());
        }
        revision_ = before == "SV" && is_number(word) ? word : revision_;
        first_line_.is_circular |= word == "circular" || word == "CIRCULAR" || word == "Circular";
        before = word;
    }
}

bool EntryHeader::wants_whole(std::string_view line, std::size_t indent) const {
    return indent > 0 ? in_description_ && !is_embl_ : take_word(line) == (is_embl_ ? "DE" : "DEFINITION");
}

void EntryHeader::add(std::string_view line, std::size_t indent) {
    in_description_ = wants_whole(line, indent);
    const std::string_view keyword = indent == 0 ? take_word(line) : "";
    in_features_ = indent == 0 ? keyword == "FEATURES" : in_features_;
    if (in_description_) {
        // Enough to show that it is past the limit for a name.
        const std::string_view text = trim_end(trim_start(line));
        if (!text.empty() && description_.size() <= limits::name.value) {
            description_.append(description_.empty() ? "" : " ").append(text);
        }
    } else if (keyword == (is_embl_ ? "SV" : "VERSION")) {
        version_ = take_word(line);
        version_ = version_.starts_with("GI:") ? "" : version_;
    } else if (is_embl_ && keyword == "AC" && accession_.empty()) {
        accession_ = take_word(line);
    } else if (constexpr std::size_t qualifier_indent = 21;
               in_features_ && indent < qualifier_indent && take_word(line) == "source") {
        source_end_ = std::max(source_end_, greatest_position(take_word(line)));
    }
}

// Where the word before the unit is the first, it is a length without a name, or Prokka has run the two together. The
// feature `source` covers the whole sequence, so it tells the length.
EntryHeader::Facts EntryHeader::facts() const {
    Facts facts = first_line_;
    const std::string length = std::to_string(source_end_);
    constexpr std::size_t longest_length = 12;  // digits; a name must be longer than that to reach its length
    if (facts.may_hold_length && facts.length && facts.id.size() <= longest_length) {
        facts = {"", facts.length, false, facts.is_circular};
    } else if (facts.may_hold_length && source_end_ > 0 && facts.id.ends_with(length)) {
        facts = {facts.id.substr(0, facts.id.size() - length.size()), source_end_, false, facts.is_circular};
    }
    return facts;
}

// Editors write a full stop for a field that they have nothing for.
std::string EntryHeader::name(NameChoice choice) const {
    const std::string id = facts().id;
    const auto or_id = [&](const std::string& text) { return text.empty() || text == "." ? id : text; };
    if (choice == NameChoice::version && version_.empty() && !revision_.empty() && !or_id(accession_).empty()) {
        return or_id(accession_) + '.' + revision_;
    }
    return choice == NameChoice::id ? id : or_id(choice == NameChoice::version ? version_ : description_);
}

}  // namespace palstream::cli
