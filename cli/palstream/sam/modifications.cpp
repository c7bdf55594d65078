#include "sam/modifications.hpp"

#include <algorithm>
#include <charconv>

namespace palstream::cli {
namespace {

constexpr std::size_t any_base = 4;
// More would be no real tag, and each takes far more room than its text.
constexpr std::size_t most_entries = 4096;

// U is T.
std::size_t index_of_base(char base) {
    const std::size_t index = std::string_view("acgtnu").find(static_cast<char>(base | 0x20));
    return index == any_base + 1 ? 3 : index;
}

}  // namespace

std::optional<Modifications> Modifications::of(std::string_view text, std::string_view bases) {
    Modifications read;
    read.bases_ = bases;
    const Counts all = read.counts_before(bases.size());
    while (!text.empty()) {
        const std::string_view entry = text.substr(0, text.find(';'));
        if (read.entries_.size() == most_entries || !read.add(entry, all)) {
            return std::nullopt;
        }
        text.remove_prefix(std::min(entry.size() + 1, text.size()));
    }
    return read;
}

bool Modifications::add(std::string_view entry, const Counts& all) {
    const std::string_view head = entry.substr(0, entry.find(','));
    if (head.size() < 3 || index_of_base(head[0]) > any_base || (head[1] != '+' && head[1] != '-')) {
        return false;
    }
    const std::string_view codes = head.substr(2, head.size() - (head.back() == '.' || head.back() == '?' ? 3 : 2));
    const auto is_all = [&](char low, char high, int folded) {
        return std::all_of(codes.begin(), codes.end(),
                           [=](char c) { return (c | folded) >= low && (c | folded) <= high; });
    };
    if (codes.empty() || !(is_all('0', '9', 0) || is_all('a', 'z', 0x20))) {
        return false;
    }
    Entry added{head, index_of_base(head[0]), is_all('0', '9', 0) ? 1 : codes.size(), values_, {}};
    std::size_t rank = 0;
    for (const char *at = entry.data() + head.size(), *const end = entry.data() + entry.size(); at != end; ++rank) {
        std::uint32_t skip = 0;
        const auto [after, error] = std::from_chars(at + 1, end, skip);
        rank += skip;
        if (*at != ',' || error != std::errc() || rank >= all[added.base]) {
            return false;
        }
        added.ranks.push_back(static_cast<std::uint32_t>(rank));
        at = after;
    }
    values_ += added.codes * added.ranks.size();
    entries_.push_back(std::move(added));
    return true;
}

Modifications::Counts Modifications::counts_before(std::size_t position) {
    counted_ = position < counted_[any_base] ? Counts{} : counted_;
    for (std::size_t& at = counted_[any_base]; at < position; ++at) {
        if (const std::size_t base = index_of_base(bases_[at]); base < any_base) {
            ++counted_[base];
        }
    }
    return counted_;
}

Modifications::Piece Modifications::between(std::size_t start, std::size_t end) {
    const Counts before = counts_before(start);
    const Counts through = counts_before(end);
    Piece piece;
    for (const auto& [head, base, codes, first_value, ranks] : entries_) {
        const auto calls_before = [&ranks = ranks](std::size_t rank) {
            return static_cast<std::size_t>(std::lower_bound(ranks.begin(), ranks.end(), rank) - ranks.begin());
        };
        const std::size_t first = calls_before(before[base]);
        const std::size_t last = calls_before(through[base]);
        piece.text += head;
        for (std::size_t call = first, next = before[base]; call < last; next = ranks[call++] + std::size_t{1}) {
            (piece.text += ',') += std::to_string(ranks[call] - next);
        }
        piece.text += ';';
        piece.values.emplace_back(first_value + codes * first, first_value + codes * last);
    }
    return piece;
}

}  // namespace palstream::cli
