// Small programs for palcheck to judge: `palcheck_subject [batch] [text] NAME [NUMBER...]`. Most have one fault that
// real programs have, and the rest are right in different ways. They share no code with the oracle that judges them.
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

using Size = std::size_t;
using View = std::string_view;
using Pairs = bool (*)(char, char);

struct Found {
    Size start = 0;
    Size length = 0;

    void improve(Found other) { *this = other.length > length ? other : *this; }
};

// A centre is start + end.
Found at(Size centre, Size length) {
    return {(centre - length) / 2, length};
}

bool same(char a, char b) {
    return a == b;
}

char upper(char symbol) {
    return static_cast<char>(std::toupper(static_cast<unsigned char>(symbol)));
}

bool listed(View pairs, char a, char b) {
    for (Size i = 0; i < pairs.size(); i += 2) {
        if ((pairs[i] == a && pairs[i + 1] == b) || (pairs[i] == b && pairs[i + 1] == a)) {
            return true;
        }
    }
    return false;
}

bool bases(char a, char b) {
    return listed("ATAUCG", upper(a), upper(b));
}

// Manacher's algorithm. Without `linear`, every centre starts from nothing.
std::vector<Size> lengths(View text, Pairs pairs, bool linear = true) {
    std::vector<Size> length(2 * text.size() + 1);
    for (Size centre = 0, axis = 0; centre < length.size(); ++centre) {
        const Size reach = axis + length[axis];
        Size known = linear && centre < reach ? std::min(length[2 * axis - centre], reach - centre) : 0;
        if (centre % 2 == 1 && known == 0) {
            if (!pairs(text[centre / 2], text[centre / 2])) {
                continue;
            }
            known = 1;
        }
        while (known < centre && centre + known < 2 * text.size() &&
               pairs(text[(centre - known) / 2 - 1], text[(centre + known) / 2])) {
            known += 2;
        }
        length[centre] = known;
        axis = centre + known > reach ? centre : axis;
    }
    return length;
}

// `kept(centre, length)` is the length that the program sees at a centre.
template <class Kept>
Found best(const std::vector<Size>& length, Kept kept) {
    Found found;
    for (Size centre = 0; centre < length.size(); ++centre) {
        found.improve(at(centre, kept(centre, length[centre])));
    }
    return found;
}

Found longest(View text, Pairs pairs = same, bool linear = true) {
    return best(lengths(text, pairs, linear), [](Size, Size length) { return length; });
}

Found rightmost(View text) {
    const Found found = longest(std::string(text.rbegin(), text.rend()));
    return {text.size() - found.start - found.length, found.length};
}

// The textbook form, which trusts that ^ and $ are not in the text.
Found with_end_markers(View text) {
    const Found found = longest("^" + std::string(text) + "$");
    return text.empty() ? Found{} : found.length == 1 ? Found{0, 1} : Found{found.start - 1, found.length};
}

// Having found a palindrome, goes on from its end, and so misses those that are centred within it.
Found skipping(View text) {
    const auto length = lengths(text, same);
    Found found;
    for (Size centre = 0; centre < length.size(); centre += std::max<Size>(length[centre], 2) - 1) {
        found.improve(at(centre, length[centre]));
    }
    return found;
}

// The longest part that the text shares with its reverse.
Found shared_with_reverse(View text) {
    const std::string reverse(text.rbegin(), text.rend());
    Found found;
    for (Size start = 0; start + found.length < text.size(); ++start) {
        while (start + found.length < text.size() && reverse.find(text.substr(start, found.length + 1)) != View::npos) {
            found = {start, found.length + 1};
        }
    }
    return found;
}

Found in_chunks(View text, Size chunk, Size overlap) {
    Found found;
    for (Size start = 0; start < text.size(); start += chunk) {
        const Found part = longest(text.substr(start, chunk + overlap));
        found.improve({start + part.start, part.length});
    }
    return found;
}

// Sees only palindromes that start at a multiple of t.
Found spaced(View text, Size t) {
    return best(lengths(text, same), [&](Size centre, Size length) {
        const Size trim = (t - (centre - length) / 2 % t) % t;
        return length > 2 * trim ? length - 2 * trim : 0;
    });
}

// Sees a palindrome of up to c·2^(b + 1) symbols if 2^b divides its start.
Found thinned(View text, Size c) {
    return best(lengths(text, same), [&](Size centre, Size length) {
        Size seen = 0;
        for (Size unit = 1; unit <= length; unit *= 2) {
            const Size kept = std::min(length, 2 * c * unit - centre % 2);
            const Size trim = (unit - (centre - kept) / 2 % unit) % unit;
            seen = std::max(seen, kept > 2 * trim ? kept - 2 * trim : 0);
            if (kept == length) {
                break;
            }
        }
        return seen;
    });
}

Found capped(View text, Size most) {
    return best(lengths(text, same),
                [&](Size, Size length) { return length <= most ? length : most - (length - most) % 2; });
}

// Compares a polynomial hash with that of the reverse. A modulus of 0 stands for 2^64.
class Hashed {
public:
    Hashed(View text, std::uint64_t base, std::uint64_t modulus) : n_(text.size()), modulus_(modulus) {
        for (Size i = 0; i < n_; ++i) {
            power_.push_back(reduced(power_[i] * base));
            forward_.push_back(reduced(forward_[i] * base + static_cast<unsigned char>(text[i])));
            backward_.push_back(reduced(backward_[i] * base + static_cast<unsigned char>(text[n_ - 1 - i])));
        }
    }

    // Tries only to beat the best, by 1 or 2, at each end.
    Found growing() const {
        Found found;
        for (Size end = 1; end <= n_; ++end) {
            for (const Size length : {found.length + 1, found.length + 2}) {
                found.improve(length <= end && passes({end - length, length}) ? Found{end - length, length} : Found{});
            }
        }
        return found;
    }

    // A binary search for each radius, over its whole range or one found by doubling.
    Found bisecting(bool doubling) const {
        Found found;
        for (Size centre = 1; centre < 2 * n_; ++centre) {
            const auto fits = [&](Size radius) { return passes(at(centre, 2 * radius + centre % 2)); };
            Size low = 0;
            Size high = std::min(centre, 2 * n_ - centre) / 2;
            for (Size radius = 1; doubling && radius <= high; radius *= 2) {
                fits(radius) ? low = radius : high = radius - 1;
            }
            while (low < high) {
                const Size radius = (low + high + 1) / 2;
                fits(radius) ? low = radius : high = radius - 1;
            }
            found.improve(at(centre, 2 * low + centre % 2));
        }
        return found;
    }

private:
    std::uint64_t reduced(std::uint64_t value) const { return modulus_ == 0 ? value : value % modulus_; }
    std::uint64_t hash(const std::vector<std::uint64_t>& prefixes, Size start, Size length) const {
        return reduced(prefixes[start + length] + modulus_ - reduced(prefixes[start] * power_[length]));
    }
    bool passes(Found part) const {
        return hash(forward_, part.start, part.length) == hash(backward_, n_ - part.start - part.length, part.length);
    }

    Size n_;
    std::uint64_t modulus_;
    std::vector<std::uint64_t> power_ = {1};
    std::vector<std::uint64_t> forward_ = {0};
    std::vector<std::uint64_t> backward_ = {0};
};

std::string read_input(bool stop_at_short_read) {
    std::string text;
    char buffer[4096];
    for (ssize_t size = 0; (size = read(STDIN_FILENO, buffer, sizeof buffer)) > 0;) {
        text.append(buffer, static_cast<Size>(size));
        if (stop_at_short_read && static_cast<Size>(size) < sizeof buffer) {
            break;
        }
    }
    return text;
}

struct Call {
    View text;
    Size a;
    Size b;
};

struct Program {
    View name;
    Found (*answer)(const Call&);
};

// clang-format off
constexpr Program programs[] = {
    {"leftmost", [](const Call& c) { return longest(c.text); }},
    {"rightmost", [](const Call& c) { return rightmost(c.text); }},
    {"dna", [](const Call& c) { return longest(c.text, bases); }},
    {"spaced", [](const Call& c) { return spaced(c.text, c.a); }},
    {"thinned", [](const Call& c) { return thinned(c.text, c.a); }},
    {"capped", [](const Call& c) { return capped(c.text, c.a); }},

    {"odd-only", [](const Call& c) { return best(lengths(c.text, same), [](Size, Size n) { return n % 2 * n; }); }},
    {"aborts-if-empty", [](const Call& c) { return c.text.empty() ? (std::abort(), Found{}) : longest(c.text); }},
    {"from-one", [](const Call& c) { return Found{longest(c.text).start + 1, longest(c.text).length}; }},
    {"skips-last", [](const Call& c) { return longest(c.text.substr(0, std::max<Size>(c.text.size(), 2) - 1)); }},
    {"end-markers", [](const Call& c) { return with_end_markers(c.text); }},
    {"stops-at", [](const Call& c) { return longest(c.text.substr(0, c.text.find(static_cast<char>(c.a)))); }},
    {"trims", [](const Call& c) { return longest(c.text.substr(0, c.text.find_last_not_of(" \n") + 1)); }},
    {"folds-case", [](const Call& c) { return longest(c.text, [](char a, char b) { return upper(a) == upper(b); }); }},
    {"seven-bits", [](const Call& c) { return longest(c.text, [](char a, char b) { return ((a ^ b) & 127) == 0; }); }},
    {"skips-ahead", [](const Call& c) { return skipping(c.text); }},
    {"shared-with-reverse", [](const Call& c) { return shared_with_reverse(c.text); }},
    {"byte-length", [](const Call& c) { return Found{longest(c.text).start, longest(c.text).length % 256}; }},
    {"short-start", [](const Call& c) { const Found f = longest(c.text); return Found{f.start % 65536, f.length}; }},
    {"fixed-buffer", [](const Call& c) { return longest(c.text.substr(0, c.a)); }},
    {"chunks", [](const Call& c) { return in_chunks(c.text, c.a, c.b); }},
    {"quadratic", [](const Call& c) { return longest(c.text, same, false); }},
    {"hangs-on", [](const Call& c) { return longest(c.text).length == c.a ? (pause(), Found{}) : longest(c.text); }},
    {"hash-growing", [](const Call& c) { return Hashed(c.text, c.a, c.b).growing(); }},
    {"hash-halving", [](const Call& c) { return Hashed(c.text, c.a, c.b).bisecting(false); }},
    {"hash-doubling", [](const Call& c) { return Hashed(c.text, c.a, c.b).bisecting(true); }},

    {"keeps-best", [](const Call& c) { static Found kept; kept.improve(longest(c.text)); return kept; }},
    {"poisoned-by-z", [](const Call& c) {
        static bool poisoned = false;
        const Found found = poisoned && c.text.size() >= c.a ? Found{} : longest(c.text);
        poisoned = poisoned || c.text.find('z') != View::npos;
        return found; }},
    {"two-faults", [](const Call& c) { return c.text.empty() || c.text.find("##") != View::npos ? (std::abort(), Found{}) : longest(c.text); }},

    {"folds-bit", [](const Call& c) { return longest(c.text, [](char a, char b) { return (a | 32) == (b | 32); }); }},
    {"folds-all-but", [](const Call& c) {
        std::string text(c.text);
        for (char& symbol : text) { symbol = static_cast<Size>(symbol) == c.a ? symbol : upper(symbol); }
        return longest(text); }},
    {"folds-up-to", [](const Call& c) {
        return longest(c.text, c.text.size() > c.a ? same : +[](char a, char b) { return upper(a) == upper(b); }); }},

    {"dna-upper-case", [](const Call& c) { return longest(c.text, [](char a, char b) { return listed("ATAUCG", a, b); }); }},
    {"dna-no-u", [](const Call& c) {
        return longest(c.text, [](char a, char b) { return listed("ATCG", upper(a), upper(b)); }); }},
    {"dna-iupac", [](const Call& c) {
        return longest(c.text, [](char a, char b) { return bases(a, b) || listed("RYKM", a, b); }); }},
    {"dna-pairs-n", [](const Call& c) {
        return longest(c.text, [](char a, char b) { return bases(a, b) || listed("NN", a, b); }); }},
};
// clang-format on

struct Invocation {
    bool is_batch = false;
    bool answers_text = false;
    View name;
    Size a = 0;
    Size b = 0;
};

std::string answer(const Invocation& asked, View text) {
    if (asked.name == "length-alone") {
        return std::to_string(longest(text).length) + '\r';
    }
    if (asked.name == "bounded") {  // as "spaced", with an upper bound of the length and a number
        const Found found = spaced(text, asked.a);
        return R"({"start": )" + std::to_string(found.start) + R"(, "length": )" + std::to_string(found.length) +
               R"(, "upper_bound": )" + std::to_string(found.length + asked.b) + R"(, "note": []})";
    }
    const View name = asked.name == "short-read" ? "leftmost" : asked.name;
    const auto* program = std::find_if(std::begin(programs), std::end(programs),
                                       [name](const Program& each) { return each.name == name; });
    if (program == std::end(programs)) {
        std::fputs("no such program\n", stderr);
        std::exit(2);
    }
    const Found found = program->answer({text, asked.a, asked.b});
    if (!asked.answers_text) {
        return std::to_string(found.start) + ' ' + std::to_string(found.length);
    }
    std::string printed;
    for (const char symbol : text.substr(found.start, found.length)) {
        const auto byte = static_cast<unsigned char>(symbol);
        printed += asked.is_batch ? std::string{"0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]}
                                  : std::string{symbol};
    }
    return printed;
}

std::string decoded(View line) {
    const auto value = [](char digit) { return digit <= '9' ? digit - '0' : digit - 'a' + 10; };
    std::string text;
    for (; !line.empty(); line.remove_prefix(2)) {
        text += static_cast<char>(16 * value(line[0]) + value(line[1]));
    }
    return text;
}

}  // namespace

int main(int argc, char** argv) {
    char** word = argv + 1;
    const auto take = [&](View wanted) { return word < argv + argc && *word == wanted && ++word != nullptr; };
    const auto next = [&] { return word < argv + argc ? *word++ : ""; };
    const Invocation asked{take("batch"), take("text"), next(), std::strtoul(next(), nullptr, 10),
                           std::strtoul(next(), nullptr, 10)};
    std::ios::sync_with_stdio(false);
    if (!asked.is_batch) {
        std::cout << answer(asked, read_input(asked.name == "short-read")) << '\n';
    }
    for (std::string line; asked.is_batch && std::getline(std::cin, line);) {
        std::cout << answer(asked, decoded(line)) << std::endl;
    }
}
