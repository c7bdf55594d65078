#include "reread/verified_search.hpp"
#include "support/budgets.hpp"
#include "support/reader.hpp"

namespace palstream::support {
namespace {

template <class Symbol>
std::optional<Result> attempt(std::span<const Symbol> symbols, Alphabet alphabet, Access access, Variant variant) {
    using Tape = core::Tape<Symbol>;
    const typename Tape::Read read = reader_of(symbols);
    Tape tape = access == Access::in_memory ? Tape(symbols, alphabet, kernels_of(variant))
                                            : Tape(symbols.size(), read, alphabet, kernels_of(variant));
    core::Tuning tuning =
        variant.budgets == Variant::shipped_budgets ? core::tuning_for_longest<Symbol>() : tuning_of(variant);
    tuning.chunk = std::min(tuning.chunk, Tape::max_chunk);
    const auto found = core::attempt_longest(tape, core::Field61(0x0A54'FF53'A5F1'D36F), tuning);
    if (!found) {
        return std::nullopt;
    }
    return Result{found->start, found->length, found->length, symbols.size()};
}

}  // namespace

std::optional<Result> internal_longest(std::span<const std::uint8_t> symbols, Alphabet alphabet, Access access,
                                       Variant variant) {
    return attempt(symbols, alphabet, access, variant);
}

std::optional<Result> internal_longest(std::span<const std::uint32_t> symbols, Alphabet alphabet, Access access,
                                       Variant variant) {
    return attempt(symbols, alphabet, access, variant);
}

}  // namespace palstream::support
