#include "saved/format.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <stdexcept>
#include <string>
#include <string_view>

#include "saved/checksum.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core {
namespace {

constexpr std::string_view state_mark = "PALSTATE";
constexpr std::uint64_t state_version = 1;
// The mark, the version and the size.
constexpr std::size_t state_opening_bytes = 24;
constexpr std::size_t checksum_bytes = 4;

// These numbers are stored.
enum StoredGuarantee : std::uint64_t { stored_multiplicative, stored_additive, stored_short_only };
static_assert(Alphabet{0} == Alphabet::bytes && Alphabet{1} == Alphabet::letters && Alphabet{2} == Alphabet::dna);

void store_number(std::uint64_t value, std::size_t count, std::uint8_t* bytes) {
    for (std::size_t index = 0; index < count; ++index, value >>= 8) {
        bytes[index] = static_cast<std::uint8_t>(value);
    }
}

std::uint64_t load_number(const std::uint8_t* bytes, std::size_t count) {
    std::uint64_t value = 0;
    while (count > 0) {
        value = value << 8 | bytes[--count];
    }
    return value;
}

[[noreturn]] void refuse_state(const std::string& cause) {
    throw std::invalid_argument("the saved state " + cause);
}

}  // namespace

void require_in_state(bool holds, const char* fault) {
    if (!holds) {
        refuse_state(std::string("is not valid: ") + fault);
    }
}

StateWriter::StateWriter(std::span<std::byte> state, const StateHeader& header)
    : state_(state), code_bytes_(header.code_bytes) {
    const Options& options = header.options;
    StoredGuarantee guarantee = stored_short_only;
    std::uint64_t parameter = 0;
    if (const auto* multiplicative = std::get_if<Multiplicative>(&options.guarantee)) {
        guarantee = stored_multiplicative;
        parameter = std::bit_cast<std::uint64_t>(multiplicative->epsilon);
    } else if (const auto* additive = std::get_if<Additive>(&options.guarantee)) {
        guarantee = stored_additive;
        parameter = additive->error;
    }
    std::copy(state_mark.begin(), state_mark.end(), room(state_mark.size()));
    for (const std::uint64_t field : std::initializer_list<std::uint64_t>{
             state_version, state.size(), static_cast<std::uint64_t>(header.engine), guarantee, parameter,
             static_cast<std::uint64_t>(options.alphabet), options.exact_below, options.max_length, header.symbols,
             header.best.start, header.best.length, header.code_bytes, header.head, header.last_run}) {
        number(field);
    }
    residue(header.base);
    fingerprint(header.prefix);
}

void StateWriter::number(std::uint64_t value, std::size_t bytes) {
    store_number(value, bytes, room(bytes));
}

void StateWriter::residue(Field127 value) {
    number(static_cast<std::uint64_t>(value.value()));
    number(static_cast<std::uint64_t>(value.value() >> 64));
}

void StateWriter::fingerprint(const Fingerprint<Field127>& value) {
    residue(value.power);
    residue(value.forward);
    residue(value.backward);
}

void StateWriter::codes(std::span<const std::uint32_t> values) {
    const std::size_t width = code_bytes_;
    std::uint8_t* bytes = room(values.size() * width);
    for (const std::uint32_t value : values) {
        store_number(value, width, bytes);
        bytes += width;
    }
}

std::uint8_t* StateWriter::room(std::size_t bytes) {
    assert(written_ + bytes <= state_.size());
    written_ += bytes;
    return reinterpret_cast<std::uint8_t*>(state_.data() + (written_ - bytes));
}

void StateWriter::finish() {
    number(crc32_of(state_.first(written_)), checksum_bytes);
    assert(written_ == state_.size());
}

StateReader::StateReader(std::span<const std::byte> state) {
    open(state);
    const std::uint64_t engine = number();
    require_in_state(engine <= static_cast<std::uint64_t>(SavedBy::scanner), "its engine is unknown");
    // The elements of a braced list are read in their order.
    header_ = {static_cast<SavedBy>(engine),
               options(),
               number(),
               {number(), number()},
               number(),
               number(),
               number(),
               residue(),
               fingerprint()};

    const Palindrome best = header_.best;
    const bool is_dna = header_.options.alphabet == Alphabet::dna;
    require_in_state(header_.symbols <= header_.options.max_length, "it has more symbols than max_length");
    require_in_state(best.length <= header_.symbols && best.start <= header_.symbols - best.length,
                     "its answer ends after its symbols");
    require_in_state(!is_dna || best.length % 2 == 0, "its answer is DNA of an odd length");
    require_in_state(header_.code_bytes >= 1 && header_.code_bytes <= (is_dna ? 1 : sizeof(std::uint32_t)),
                     "its codes have the wrong width");
    require_in_state(header_.base != Field127(0), "its base is 0");
}

// A later version may differ in all that follows its number.
void StateReader::open(std::span<const std::byte> state) {
    const std::string_view start(reinterpret_cast<const char*>(state.data()),
                                 std::min(state.size(), state_mark.size()));
    if (!state_mark.starts_with(start)) {
        throw std::invalid_argument("these bytes are no saved state: they do not start with PALSTATE");
    }
    if (state.size() < state_opening_bytes + checksum_bytes) {
        refuse_state("is cut short: it has only " + std::to_string(state.size()) + " bytes");
    }
    left_ = state.subspan(state_mark.size());
    if (const std::uint64_t version = number(); version != state_version) {
        refuse_state("has the format version " + std::to_string(version) + ", and this library reads only version " +
                     std::to_string(state_version));
    }
    if (const std::uint64_t size = number(); size != state.size()) {
        refuse_state(std::string(size > state.size() ? "is cut short" : "has bytes after its end") + ": it has " +
                     std::to_string(state.size()) + " bytes, and was saved with " + std::to_string(size));
    }
    left_ = state.last(checksum_bytes);
    const std::span checked = state.first(state.size() - checksum_bytes);
    if (number(checksum_bytes) != crc32_of(checked)) {
        refuse_state("has been changed: its checksum is wrong");
    }
    left_ = checked.subspan(state_opening_bytes);
}

Options StateReader::options() {
    Options options;
    const std::uint64_t guarantee = number();
    const std::uint64_t parameter = number();
    if (guarantee == stored_multiplicative) {
        options.guarantee = Multiplicative{std::bit_cast<double>(parameter)};
    } else if (guarantee == stored_additive) {
        options.guarantee = Additive{parameter};
    } else {
        require_in_state(guarantee == stored_short_only && parameter == 0, "its guarantee is unknown");
        options.guarantee = ShortOnly{};
    }
    const std::uint64_t alphabet = number();
    require_in_state(alphabet <= static_cast<std::uint64_t>(Alphabet::dna), "its alphabet is unknown");
    options.alphabet = static_cast<Alphabet>(alphabet);
    options.exact_below = number();
    options.max_length = number();
    return options;
}

std::uint64_t StateReader::number(std::size_t bytes) {
    return load_number(take(bytes).data(), bytes);
}

Field127 StateReader::residue() {
    const Uint128 low = number();
    const Uint128 value = low + (Uint128{number()} << 64);
    require_in_state(value < Field127::modulus, "a number is not below the prime");
    return Field127(value);
}

Fingerprint<Field127> StateReader::fingerprint() {
    return {residue(), residue(), residue()};
}

void StateReader::symbols(std::span<std::uint32_t> into) {
    constexpr std::array<std::uint8_t, 5> bases{'A', 'C', 'G', 'T', 'N'};
    const Alphabet alphabet = header_.options.alphabet;
    const std::size_t width = header_.code_bytes;
    const std::uint8_t* const bytes = take(into.size() * width).data();
    std::uint32_t differences = 0;
    for (std::size_t index = 0; index < into.size(); ++index) {
        const auto code = static_cast<std::uint32_t>(load_number(bytes + index * width, width));
        into[index] = alphabet == Alphabet::dna ? bases[std::min<std::uint32_t>(code, unpaired_code)] : code;
        differences |= code_of(alphabet, into[index]) ^ code;
    }
    require_in_state(differences == 0, "its window has a code of no symbol");
}

std::span<const std::uint8_t> StateReader::take(std::size_t bytes) {
    require_in_state(bytes <= left_.size(), "it is too short for its contents");
    const auto* const taken = reinterpret_cast<const std::uint8_t*>(left_.data());
    left_ = left_.subspan(bytes);
    return {taken, bytes};
}

void StateReader::finish() const {
    require_in_state(left_.empty(), "it is too long for its contents");
}

}  // namespace palstream::core
