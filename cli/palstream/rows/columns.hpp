// The columns that several jobs share.
#pragma once

#include "rows/row.hpp"

namespace palstream::cli::columns {

using Type = Column::Type;

template <std::size_t... Size>
constexpr auto joined(const std::array<Column, Size>&... parts) {
    std::array<Column, (Size + ...)> all{};
    auto end = all.begin();
    ((end = std::copy(parts.begin(), parts.end(), end)), ...);
    return all;
}

inline constexpr Column file{"file", Type::file};
inline constexpr Column record{"record", Type::record};
inline constexpr Column alphabet{"alphabet", Type::alphabet};
inline constexpr Column text{"text", Type::text};
inline constexpr Column symbols{"symbols", Type::position, [](const Row& row) { return row.symbols; }};

inline std::uint64_t start_of(const Row& row) {
    return row.place.left_start;
}
inline std::uint64_t end_of(const Row& row) {
    return row.place.right_end;
}
inline std::uint64_t figure_of(const Row& row) {
    return row.figure;
}
inline std::uint64_t is_complete(const Row& row) {
    return row.place.complete ? 1 : 0;
}

constexpr auto of_palindromes(std::uint64_t (*symbols_read)(const Row&), std::uint64_t (*upper_bound)(const Row&)) {
    return std::to_array<Column>({file,
                                  record,
                                  alphabet,
                                  {symbols.name, Type::position, symbols_read},
                                  {"start", Type::position, start_of},
                                  {"end", Type::position, end_of},
                                  {"length", Type::number, [](const Row& row) { return row.length(); }},
                                  {"upper_bound", Type::number, upper_bound},
                                  {"exact", Type::truth, is_complete},
                                  text});
}

inline constexpr auto of_arms = std::to_array<Column>(
    {{"left_start", Type::position, start_of},
     {"left_end", Type::position, [](const Row& row) { return row.place.left_end; }},
     {"right_start", Type::position, [](const Row& row) { return row.place.right_start; }},
     {"right_end", Type::position, end_of},
     {"arm", Type::number, [](const Row& row) { return row.place.arm(); }},
     {"spacer", Type::number, [](const Row& row) { return row.place.spacer(); }},
     {"differences", Type::number, [](const Row& row) { return row.place.differences; }},
     {"identity", Type::hundredths, [](const Row& row) { return identity_in_hundredths(row.place); }}});

inline constexpr auto of_repeats =
    joined(std::array{file, record, alphabet}, of_arms, std::array{Column{"complete", Type::truth, is_complete}, text});

}  // namespace palstream::cli::columns
