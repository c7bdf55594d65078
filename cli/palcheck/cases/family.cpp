#include "cases/family.hpp"

#include <stdexcept>
#include <string>
#include <utility>

namespace palcheck {

const std::vector<Family>& families() {
    static const std::vector<Family> all = [] {
        std::vector<Family> joined;
        for (const auto& group : {symbol_families(), position_families(), word_families(), hash_families()}) {
            joined.insert(joined.end(), group.begin(), group.end());
        }
        return joined;
    }();
    return all;
}

const Family& family_named(std::string_view name) {
    for (const Family& family : families()) {
        if (family.name == name) {
            return family;
        }
    }
    throw std::invalid_argument("no family is called '" + std::string(name) + "'; see palcheck generate --list");
}

Text Case::text(const Claim& claim) const {
    if (length == 0) {
        return {};
    }
    Draw draw(claim, length, seed);
    Text text = family->build(draw);
    append(text, draw.filler(minus(length, text.size())));
    text.resize(length);
    text = claim.palette.conformed(std::move(text));
    // Mixing the cases keeps every palindrome, so each family still meets its aim, and tests the rule as well.
    if (claim.palette.alphabet() == Alphabet::letters && !draw.keeps_case && !draw.one_in(4)) {
        for (Symbol& symbol : text) {
            symbol = draw.one_in(2) ? claim.palette.other_case(symbol) : symbol;
        }
    }
    return text;
}

}  // namespace palcheck
