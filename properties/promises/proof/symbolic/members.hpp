// A member that a theorem did not forget would keep its first value, and hide the states that have another.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <set>
#include <stdexcept>

namespace palstream::proof {

#ifdef __clang__

// A structured binding compiles only with one name for each member, however small that is.
template <class Whole, class... Members>
bool are_all_members(const Whole& whole, const Members&... members) {
    using Addresses = std::multiset<const void*>;
    const auto addresses_of = [](const auto&... bound) { return Addresses{&bound...}; };
#define PALSTREAM_BIND(count, ...)                                    \
    if constexpr (sizeof...(Members) == (count)) {                    \
        const auto& [__VA_ARGS__] = whole;                            \
        return addresses_of(__VA_ARGS__) == addresses_of(members...); \
    }
    PALSTREAM_BIND(1, a)
    PALSTREAM_BIND(2, a, b)
    PALSTREAM_BIND(3, a, b, c)
    PALSTREAM_BIND(4, a, b, c, d)
    PALSTREAM_BIND(5, a, b, c, d, e)
    PALSTREAM_BIND(6, a, b, c, d, e, f)
    PALSTREAM_BIND(7, a, b, c, d, e, f, g)
    PALSTREAM_BIND(8, a, b, c, d, e, f, g, h)
    PALSTREAM_BIND(9, a, b, c, d, e, f, g, h, i)
    PALSTREAM_BIND(10, a, b, c, d, e, f, g, h, i, j)
    PALSTREAM_BIND(11, a, b, c, d, e, f, g, h, i, j, k)
    PALSTREAM_BIND(12, a, b, c, d, e, f, g, h, i, j, k, l)
    PALSTREAM_BIND(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
    PALSTREAM_BIND(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
    PALSTREAM_BIND(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    PALSTREAM_BIND(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
    PALSTREAM_BIND(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
    PALSTREAM_BIND(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
    PALSTREAM_BIND(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
    PALSTREAM_BIND(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
#undef PALSTREAM_BIND
    static_assert(sizeof...(Members) <= 20, "add a line for this many members");
}

#else

// g++ binds no private member, even under -fno-access-control. But it can tell which bytes are padding, and each of the
// others must be in a member. A member that lies outside the whole is a reference, and accounts for one pointer.
template <class Whole, class... Members>
bool are_all_members(const Whole& whole, const Members&... members) {
    union Storage {
        Storage() {}
        ~Storage() {}
        Whole value;
    } storage;
    std::memset(static_cast<void*>(&storage), 0xFF, sizeof storage);
    __builtin_clear_padding(&storage);
    std::array<unsigned char, sizeof(Whole)> bytes;
    std::memcpy(bytes.data(), static_cast<const void*>(&storage), bytes.size());

    std::size_t in_references = 0;
    const auto clear = [&](const auto& member) {
        const auto offset = reinterpret_cast<std::uintptr_t>(&member) - reinterpret_cast<std::uintptr_t>(&whole);
        if (offset < sizeof(Whole)) {
            std::fill_n(bytes.begin() + offset, sizeof member, 0);
        } else {
            in_references += sizeof(void*);
        }
    };
    (clear(members), ...);
    return std::set<const void*>{&members...}.size() == sizeof...(Members) &&
           bytes.size() - static_cast<std::size_t>(std::count(bytes.begin(), bytes.end(), 0)) == in_references;
}

#endif

// Throws, or does not compile, unless these are all the members, in any order. A reference is given like any other.
template <class Whole, class... Members>
void has_only(const Whole& whole, const Members&... members) {
    if (!are_all_members(whole, members...)) {
        throw std::logic_error("the proof does not know every member");
    }
}

}  // namespace palstream::proof
