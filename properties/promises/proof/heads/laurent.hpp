// Exact polynomials in the base and its inverse, whose terms have at most one byte of a code as a further factor.
// Two that are equal have the same value for every text and every base but 0, modulo any odd prime.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <utility>
#include <vector>

namespace palstream::proof {

class Laurent {
public:
    // Like a native element that is given no value, it is equal to nothing that the code could compute.
    Laurent() : Laurent(byte(-1)) {}
    explicit Laurent(std::uint32_t constant) : Laurent({{{no_byte, 0}, 2 * std::int64_t{constant}}}) {}

    static Laurent base() { return Laurent({{{no_byte, 1}, 2}}); }
    static Laurent byte(int name) { return Laurent({{{name, 0}, 2}}); }

    static Laurent sum(const std::vector<Laurent>& parts) {
        std::vector<Monomial> all;
        for (const Laurent& part : parts) {
            all.insert(all.end(), part.terms_.begin(), part.terms_.end());
        }
        return Laurent(std::move(all));
    }

    Laurent operator+(const Laurent& other) const {
        std::vector<Monomial> all(terms_.size() + other.terms_.size());
        std::merge(terms_.begin(), terms_.end(), other.terms_.begin(), other.terms_.end(), all.begin());
        return Laurent(std::move(all));
    }
    Laurent operator-(const Laurent& other) const { return *this + other * Laurent({{{no_byte, 0}, -2}}); }
    Laurent operator*(const Laurent& other) const {
        std::vector<Monomial> all;
        for (const auto& [factors, halves] : terms_) {
            for (const auto& [more, times] : other.terms_) {
                expect((factors.first == no_byte || more.first == no_byte) && halves * times % 2 == 0);
                all.push_back(
                    {{std::max(factors.first, more.first), factors.second + more.second}, halves * times / 2});
            }
        }
        return Laurent(std::move(all));
    }

    // Of a power of the base, or of twice one.
    friend Laurent inverse_of(const Laurent& value) {
        const auto& [factors, halves] = value.terms_.at(0);
        expect(value.terms_.size() == 1 && factors.first == no_byte && (halves == 2 || halves == 4));
        return Laurent({{{no_byte, -factors.second}, 4 / halves}});
    }

    // There is no ==, so the code cannot branch on a value.
    [[nodiscard]] bool is(const Laurent& other) const { return terms_ == other.terms_; }

private:
    static constexpr int no_byte = -2;
    // The byte and the exponent of the base; and twice the coefficient.
    using Monomial = std::pair<std::pair<int, int>, std::int64_t>;

    explicit Laurent(std::vector<Monomial> terms) : terms_(std::move(terms)) {
        if (!std::is_sorted(terms_.begin(), terms_.end())) {
            std::sort(terms_.begin(), terms_.end());
        }
        for (std::size_t index = 1; index < terms_.size(); ++index) {
            if (terms_[index].first == terms_[index - 1].first) {
                terms_[index].second += std::exchange(terms_[index - 1].second, 0);
            }
        }
        std::erase_if(terms_, [](const Monomial& term) {
            expect(std::abs(term.second) < 1 << 30 && std::abs(term.first.second) < 1 << 30);
            return term.second == 0;
        });
    }

    static void expect(bool is_within_reach) {
        if (!is_within_reach) {
            throw std::logic_error("no such polynomial is modelled");
        }
    }

    std::vector<Monomial> terms_;  // in order, none of them 0
};

}  // namespace palstream::proof
