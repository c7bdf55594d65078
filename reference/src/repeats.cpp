#include <algorithm>
#include <array>
#include <reference/repeats.hpp>
#include <string_view>

namespace palstream::reference {
namespace {

// Each entry is a code, and the bases that it stands for.
std::string_view bases_named_by(Symbol symbol, Pairing pairing) {
    static constexpr std::array<std::string_view, 15> codes{"AA",  "CC",  "GG",  "TT",   "UT",   "RAG",  "YCT", "SCG",
                                                            "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT", "VACG"};
    static constexpr auto by_letter = [] {
        std::array<std::string_view, 128> table{};
        for (const std::string_view code : codes) {
            table[static_cast<unsigned char>(code[0])] = code.substr(1);
        }
        return table;
    }();
    const std::string_view& bases = by_letter[symbol < by_letter.size() ? upper_case(symbol) : 0];
    return bases.size() == 1 || pairing == Pairing::iupac ? bases : std::string_view();
}

bool bases_pair(char left, char right, Pairing pairing) {
    const auto are = [&](char one, char other) {
        return (left == one && right == other) || (left == other && right == one);
    };
    if (pairing == Pairing::mirror) {
        return left == right;
    }
    return are('A', 'T') || are('C', 'G') || (pairing == Pairing::wobble && are('G', 'T'));
}

// The pairs around one centre, which is left_end + right_start, from the inside out.
class Diagonal {
public:
    struct Candidate {
        std::uint64_t inner;
        std::uint64_t outer;
    };

    Diagonal(TextView text, const RepeatRules& rules, std::uint64_t centre)
        : text_(text), rules_(rules), left_(centre / 2), right_(centre - centre / 2) {}

    [[nodiscard]] std::uint64_t size() const { return std::min(left_, text_.size() - right_); }
    [[nodiscard]] std::uint64_t spacer(std::uint64_t inner) const { return right_ - left_ + 2 * inner; }
    [[nodiscard]] bool holds(std::uint64_t pair) const {
        return pairs(text_[left_ - 1 - pair], text_[right_ + pair], rules_);
    }
    [[nodiscard]] std::uint64_t failures(Candidate candidate) const {
        std::uint64_t count = 0;
        for (std::uint64_t pair = candidate.inner; pair <= candidate.outer; ++pair) {
            count += holds(pair) ? 0 : 1;
        }
        return count;
    }

    // Lists every candidate, and compares each with every other.
    [[nodiscard]] std::vector<Candidate> outermost() const {
        std::vector<Candidate> candidates;
        for (std::uint64_t inner = 0; inner < size(); ++inner) {
            for (std::uint64_t outer = inner; outer < size(); ++outer) {
                if (holds(inner) && holds(outer)) {
                    if (failures({inner, outer}) > rules_.mismatches) {
                        break;
                    }
                    candidates.push_back({inner, outer});
                }
            }
        }
        std::vector<Candidate> kept;
        for (const Candidate& one : candidates) {
            if (std::none_of(candidates.begin(), candidates.end(), [&](const Candidate& other) {
                    return &other != &one && other.inner <= one.inner && one.outer <= other.outer;
                })) {
                kept.push_back(one);
            }
        }
        return kept;
    }

    // Of the candidates that lie inside no other, in the order of their spacers.
    void add_rows(const std::vector<Candidate>& outermost, std::vector<InvertedRepeat>& rows) const {
        for (auto [inner, outer] : outermost) {
            if (outer - inner + 1 < rules_.min_arm || spacer(inner) > rules_.max_spacer) {
                continue;
            }
            const bool complete = outer - inner + 1 <= rules_.max_arm;
            while (outer - inner + 1 > rules_.max_arm || !holds(outer)) {
                --outer;
            }
            rows.push_back({left_ - 1 - outer, left_ - inner, right_ + inner, right_ + outer + 1,
                            failures({inner, outer}), complete});
            if (!complete) {
                return;
            }
        }
    }

private:
    TextView text_;
    const RepeatRules& rules_;
    std::uint64_t left_;
    std::uint64_t right_;
};

}  // namespace

bool pairs(Symbol left, Symbol right, const RepeatRules& rules) {
    if (rules.alphabet != Alphabet::dna) {
        return pairs(left, right, rules.alphabet);
    }
    const std::string_view others = bases_named_by(right, rules.pairing);
    for (const char one : bases_named_by(left, rules.pairing)) {
        for (const char other : others) {
            if (bases_pair(one, other, rules.pairing)) {
                return true;
            }
        }
    }
    return false;
}

std::vector<InvertedRepeat> repeats_by_definition(TextView text, const RepeatRules& rules) {
    std::vector<InvertedRepeat> rows;
    for (std::uint64_t centre = 0; centre <= 2 * text.size(); ++centre) {
        const Diagonal diagonal(text, rules, centre);
        diagonal.add_rows(diagonal.outermost(), rows);
    }
    return rows;
}

// Each side of each axis in turn. The circle is cut open at the other side, which leaves a text with this one in its
// middle.
std::vector<InvertedRepeat> circular_repeats(TextView text, const RepeatRules& rules) {
    const std::uint64_t n = text.size();
    std::vector<InvertedRepeat> rows;
    for (std::uint64_t side = 0; side < 2 * n; ++side) {
        const std::uint64_t pairs = (n - side % 2) / 2;
        const std::uint64_t first = (side / 2 + n - pairs) % n;
        Text opened;
        while (opened.size() < 2 * pairs + side % 2) {
            opened.push_back(text[(first + opened.size()) % n]);
        }
        const Diagonal diagonal(opened, rules, opened.size());
        std::vector<Diagonal::Candidate> candidates = diagonal.outermost();
        std::erase_if(candidates, [&](Diagonal::Candidate one) {
            const std::uint64_t spacer = diagonal.spacer(one.inner);
            const std::uint64_t arm = one.outer - one.inner + 1;
            const std::uint64_t left_start = first + pairs - 1 - one.outer;
            return std::pair(spacer, left_start % n) > std::pair(n - 2 * arm - spacer, (left_start + arm + spacer) % n);
        });
        std::vector<InvertedRepeat> found;
        diagonal.add_rows(candidates, found);
        for (const InvertedRepeat& row : found) {
            const std::uint64_t start = (first + row.left_start) % n;
            const auto unrolled = [&](std::uint64_t position) { return start + (position - row.left_start); };
            rows.push_back({start, unrolled(row.left_end), unrolled(row.right_start), unrolled(row.right_end),
                            row.differences, row.complete});
        }
    }
    return rows;
}

// The first pair that a candidate from `inner` cannot take in only ever moves outwards.
std::vector<InvertedRepeat> inverted_repeats(TextView text, const RepeatRules& rules) {
    std::vector<InvertedRepeat> rows;
    for (std::uint64_t centre = 0; centre <= 2 * text.size(); ++centre) {
        const Diagonal diagonal(text, rules, centre);
        std::vector<Diagonal::Candidate> outermost;
        std::vector<std::uint8_t> held;  // the pairs up to that one
        std::uint64_t failures = 0;
        std::uint64_t outer = 0;
        for (std::uint64_t inner = 0; inner < diagonal.size() && diagonal.spacer(inner) <= rules.max_spacer; ++inner) {
            while (held.size() < diagonal.size() && failures <= rules.mismatches) {
                held.push_back(diagonal.holds(held.size()));
                outer = held.back() ? held.size() - 1 : outer;
                failures += held.back() ? 0 : 1;
            }
            if (held[inner] && (outermost.empty() || outer > outermost.back().outer)) {
                outermost.push_back({inner, outer});
            }
            failures -= held[inner] ? 0 : 1;
        }
        diagonal.add_rows(outermost, rows);
    }
    return rows;
}

}  // namespace palstream::reference
