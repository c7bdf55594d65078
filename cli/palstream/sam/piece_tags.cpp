#include "sam/piece_tags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/utf8.hpp"
#include "sam/modifications.hpp"

namespace palstream::cli {
namespace {

enum class Cut { modifications, length, each_base, each_base_reversed, runs, place, nothing };

struct TagRule {
    std::string_view name;
    std::string_view types;  // one name can mean different things to two makers
    Cut cut;
};

// clang-format off
constexpr auto tag_rules = std::to_array<TagRule>({
    {"MM", "Z", Cut::modifications}, {"ML", "B", Cut::modifications}, {"MN", "i", Cut::length},
    {"Mm", "Z", Cut::modifications}, {"Ml", "B", Cut::modifications},
    // Of SAM itself.
    {"OQ", "Z", Cut::each_base}, {"BQ", "Z", Cut::each_base}, {"E2", "Z", Cut::each_base}, {"U2", "Z", Cut::each_base},
    // PacBio's.
    {"ip", "B", Cut::each_base}, {"pw", "B", Cut::each_base}, {"fi", "B", Cut::each_base}, {"fp", "B", Cut::each_base},
    {"sm", "B", Cut::each_base}, {"sx", "B", Cut::each_base}, {"dq", "ZB", Cut::each_base}, {"dt", "ZB", Cut::each_base},
    {"iq", "ZB", Cut::each_base}, {"mq", "ZB", Cut::each_base}, {"sq", "ZB", Cut::each_base}, {"st", "ZB", Cut::each_base},
    {"ri", "B", Cut::each_base_reversed}, {"rp", "B", Cut::each_base_reversed}, {"sa", "B", Cut::runs},
    {"qs", "if", Cut::place}, {"qe", "i", Cut::place},
    // PacBio's for each pulse. Nanopore's pa and pt place a poly(A) tail.
    {"pc", "ZB", Cut::nothing}, {"pq", "ZB", Cut::nothing}, {"pt", "ZBi", Cut::nothing}, {"pv", "ZB", Cut::nothing},
    {"pg", "ZB", Cut::nothing}, {"pa", "B", Cut::nothing}, {"pm", "B", Cut::nothing}, {"ps", "B", Cut::nothing},
    {"pi", "B", Cut::nothing}, {"pd", "B", Cut::nothing}, {"px", "B", Cut::nothing}, {"pe", "B", Cut::nothing},
    {"sf", "B", Cut::nothing},
    // Nanopore's for the raw signal, and for barcodes.
    {"mv", "B", Cut::nothing}, {"ts", "i", Cut::nothing}, {"ns", "i", Cut::nothing}, {"du", "fi", Cut::nothing},
    {"sp", "i", Cut::nothing}, {"bi", "B", Cut::nothing}});
// clang-format on
static_assert(tag_rules.size() <= 64);

std::size_t rule_for(const Tag& tag) {
    const auto is_its = [&](const TagRule& rule) {
        return rule.name == tag.name && rule.types.find(tag.type) != std::string_view::npos;
    };
    return static_cast<std::size_t>(std::find_if(tag_rules.begin(), tag_rules.end(), is_its) - tag_rules.begin());
}

}  // namespace

std::string piece_name(std::string_view name, std::size_t start, std::size_t end) {
    constexpr std::size_t longest_name = 254;
    std::string suffix = fmt::format(":{}-{}", start + 1, end);
    if (name.size() + suffix.size() > longest_name) {
        std::uint64_t hash = 0xCBF2'9CE4'8422'2325;  // FNV-1a
        for (const char c : name) {
            hash = (hash ^ byte_of(c)) * 0x100'0000'01B3;
        }
        suffix = fmt::format("~{:016x}{}", hash, suffix);
        std::size_t kept = longest_name - suffix.size();
        while (kept > 0 && (byte_of(name[kept]) & 0xC0) == 0x80) {
            --kept;
        }
        name = name.substr(0, kept);
    }
    return std::string(name).append(suffix);
}

std::string names_of(DroppedTags dropped) {
    std::string names;
    for (std::size_t rule = 0; rule < tag_rules.size(); ++rule) {
        if ((dropped >> rule & 1) != 0) {
            names.append(names.empty() ? "" : ", ").append(tag_rules[rule].name);
        }
    }
    return names;
}

// SAM allows each name once. Of one that has a rule, a second is dropped, so the work does not grow with their number.
PieceTags::PieceTags(std::string_view tags, TagForm form, std::string_view name, std::string_view bases)
    : form_(form), bases_(bases) {
    Tag last{"\t"};
    bool has_parent = false;
    DroppedTags seen = 0;
    while (!tags.empty()) {
        const Tag tag = take_tag(tags, form);
        last = tag.type != 0 ? tag : last;
        has_parent |= tag.name == "pi" && tag.type != 'B';
        if (const std::size_t rule = rule_for(tag); rule == tag_rules.size()) {
            last_ += tag.whole;
        } else if (const DroppedTags bit = DroppedTags{1} << rule; (seen & bit) != 0) {
            dropped_ |= bit;
        } else {
            seen |= bit;
            parts_.push_back({std::exchange(last_, {}), tag, rule});
        }
    }
    for (Part& part : parts_) {
        part.write = writer_for(part);
        dropped_ |= part.write ? 0 : DroppedTags{1} << part.rule;
    }
    if (!has_parent && (form == TagForm::bam || last.type != 0)) {
        append_text_tag(last_, {last.whole, "pi"}, form, name);
    }
}

std::string PieceTags::between(std::size_t start, std::size_t end) const {
    std::string tags;
    for (const Part& part : parts_) {
        tags += part.kept;
        if (part.write) {
            part.write(tags, start, end);
        }
    }
    return tags + last_;
}

const Tag* PieceTags::find(std::string_view name, char type) const {
    const auto found = std::find_if(parts_.begin(), parts_.end(),
                                    [&](const Part& part) { return part.tag.name == name && part.tag.type == type; });
    return found == parts_.end() ? nullptr : &found->tag;
}

PieceTags::Write PieceTags::writer_for(const Part& part) const {
    const Tag& tag = part.tag;
    const Cut cut = tag_rules[part.rule].cut;
    // Kinetics may be empty. Nanopore's st is the time at which the read started.
    const bool has_no_values =
        (cut == Cut::each_base || cut == Cut::each_base_reversed || cut == Cut::runs) && tag.value.empty();
    if (has_no_values || (tag.name == "st" && tag.type == 'Z' && tag.value.size() != bases_.size())) {
        return [tag](std::string& out, std::size_t /*start*/, std::size_t /*end*/) { out += tag.whole; };
    }
    switch (cut) {
        case Cut::modifications:
        case Cut::length:
            return modifications(tag);
        case Cut::each_base:
        case Cut::each_base_reversed:
            return each_base(tag, cut == Cut::each_base_reversed);
        case Cut::runs:
            return runs(tag);
        case Cut::place:
            return place(tag);
        default:
            return nullptr;
    }
}

PieceTags::Write PieceTags::each_base(const Tag& tag, bool is_reversed) const {
    const std::size_t size = bases_.size();
    const Elements values(tag.type == 'B' ? tag : Tag{}, form_);
    if ((tag.type == 'B' ? values.size() : tag.value.size()) != size) {
        return nullptr;
    }
    return [=, form = form_](std::string& out, std::size_t start, std::size_t end) {
        const std::size_t from = is_reversed ? size - end : start;
        if (tag.type == 'B') {
            append_array_tag(out, tag, form, values.between(from, from + end - start));
        } else {
            append_text_tag(out, tag, form, tag.value.substr(from, end - start));
        }
    };
}

// Pairs of a run's length and its value.
PieceTags::Write PieceTags::runs(const Tag& tag) const {
    const Elements values(tag, form_);
    std::vector<std::uint32_t> starts{0};
    for (std::size_t index = 0; index < values.size(); index += 2) {
        const std::uint64_t length = values.count_at(index);
        if (length == 0 || starts.back() + length > bases_.size()) {
            return nullptr;
        }
        starts.push_back(static_cast<std::uint32_t>(starts.back() + length));
    }
    if (values.size() % 2 != 0 || starts.back() != bases_.size()) {
        return nullptr;
    }
    return [=, form = form_](std::string& out, std::size_t start, std::size_t end) {
        std::string elements;
        for (auto run =
                 static_cast<std::size_t>(std::upper_bound(starts.begin(), starts.end(), start) - starts.begin()) - 1;
             start < end && starts[run] < end; ++run) {
            elements += as_element(
                tag, form, std::min<std::size_t>(starts[run + 1], end) - std::max<std::size_t>(starts[run], start));
            elements += values.between(2 * run + 1, 2 * run + 2);
        }
        append_array_tag(out, tag, form, elements);
    };
}

// Without a qe, qs is nanopore's mean quality, which older basecallers wrote as a whole number.
PieceTags::Write PieceTags::place(const Tag& tag) const {
    const Tag* const first = find("qs", 'i');
    const Tag* const last = find("qe", 'i');
    const std::int64_t origin = first != nullptr ? first->number : tag.number - std::ssize(bases_);
    if (tag.type != 'i' || last == nullptr || origin < 0 || origin + std::ssize(bases_) > UINT32_MAX) {
        return nullptr;
    }
    return [=, form = form_](std::string& out, std::size_t start, std::size_t end) {
        append_number_tag(out, tag, form, origin + static_cast<std::int64_t>(tag.name == "qs" ? start : end));
    };
}

// MM, ML and MN stand or fall together.
PieceTags::Write PieceTags::modifications(const Tag& tag) const {
    const bool is_older = tag.name == "Mm" || tag.name == "Ml" || (tag.name == "MN" && find("MM", 'Z') == nullptr);
    const Tag* const calls = find(is_older ? "Mm" : "MM", 'Z');
    const Tag* const chances = find(is_older ? "Ml" : "ML", 'B');
    const Tag* const length = find("MN", 'i');
    std::optional<Modifications> read = Modifications::of(calls != nullptr ? calls->value : "", bases_);
    const Elements values(chances != nullptr ? *chances : Tag{}, form_);
    if (!read || (length != nullptr && length->number != std::ssize(bases_)) ||
        (chances != nullptr && values.size() != read->values())) {
        return nullptr;
    }
    return [=, form = form_, read = std::move(*read)](std::string& out, std::size_t start, std::size_t end) mutable {
        if (tag.type == 'i') {
            append_number_tag(out, tag, form, static_cast<std::int64_t>(end - start));
            return;
        }
        const Modifications::Piece piece = read.between(start, end);
        if (tag.type == 'Z') {
            append_text_tag(out, tag, form, piece.text);
            return;
        }
        std::string elements;
        for (const auto& [from, to] : piece.values) {
            elements += values.between(from, to);
        }
        append_array_tag(out, tag, form, elements);
    };
}

}  // namespace palstream::cli
