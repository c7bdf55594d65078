#include "api/bytes.hpp"
#include "field/random_base.hpp"
#include "palstream/palstream.hpp"
#include "reread/verified_search.hpp"

namespace palstream {
namespace {

// Any base of large order would do. The small field halves the time on runs and Fibonacci words.
constexpr core::Field61 first_base(0x13C6'EF37'2FE9'4F83);

template <class Symbol, class... Source>
Result longest_of(Alphabet alphabet, const Source&... source) {
    core::check_alphabet(alphabet);
    core::Tape<Symbol> tape(source..., alphabet, core::chosen_kernels());
    const core::Tuning tuning = core::tuning_for_longest<Symbol>();
    const core::Palindrome best = core::find_longest(
        tape, first_base, [] { return core::random_base(std::nullopt); }, tuning);
    return {best.start, best.length, best.length, tape.size()};
}

}  // namespace

Result longest(std::string_view symbols, Alphabet alphabet) {
    return longest(core::as_octets(symbols), alphabet);
}

Result longest(std::span<const std::byte> symbols, Alphabet alphabet) {
    return longest(core::as_octets(symbols), alphabet);
}

Result longest(std::span<const std::uint8_t> symbols, Alphabet alphabet) {
    return longest_of<std::uint8_t>(alphabet, symbols);
}

Result longest(std::span<const std::uint32_t> symbols, Alphabet alphabet) {
    return longest_of<std::uint32_t>(alphabet, symbols);
}

Result longest(std::uint64_t size, const ReadBytes& read, Alphabet alphabet) {
    const core::Tape<std::uint8_t>::Read read_octets = [&read](std::uint64_t offset, std::span<std::uint8_t> into) {
        read(offset, std::as_writable_bytes(into));
    };
    return longest_of<std::uint8_t>(alphabet, size, read_octets);
}

Result longest_wide(std::uint64_t size, const ReadWide& read, Alphabet alphabet) {
    return longest_of<std::uint32_t>(alphabet, size, read);
}

}  // namespace palstream
