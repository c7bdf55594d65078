// The longest palindrome of a stream, in one pass and in memory that is fixed in advance.
//
// Positions are 0-based. An object is used by one thread at a time; separate objects share nothing.
// Bad options throw std::invalid_argument. Input past Options::max_length throws std::length_error and changes nothing.
// An object that was moved from may only be assigned to or destroyed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)
namespace palstream {

// White space is a symbol like any other. Under `dna` a line end breaks a palindrome, so remove those first.
enum class Alphabet {
    bytes,    // a symbol pairs with itself
    letters,  // the same, ignoring ASCII case
    dna,      // A pairs with T or U, C with G, in either case; anything else pairs with nothing
};

// A stream is too long to keep, so the answer may be shorter than the longest palindrome, whose length we call L. It is
// always a real palindrome. It is the longest one whenever L is less than Options::exact_below. For a greater L, the
// caller chooses one of these three guarantees.

// The answer is at most `error` symbols short. Memory grows with max_length / error.
struct Additive {
    std::uint64_t error;
};
// The answer is at least L / (1 + epsilon): with 0.05, at least 952,381 for an L of a million. Epsilon is finite and
// positive, and memory grows with 1 / epsilon.
struct Multiplicative {
    double epsilon;
};
// The answer only shows that L is that great: it has exact_below symbols, or one more. No randomness is used.
struct ShortOnly {};

struct Options {
    std::variant<Multiplicative, Additive, ShortOnly> guarantee = Multiplicative{0.05};
    // So many of the latest symbols, the window, are kept in memory. The answer is exact while L is less than this.
    // With 0 there is no window, and only the guarantee holds.
    std::uint64_t exact_below = 65536;
    Alphabet alphabet = Alphabet::bytes;
    // The most symbols in one stream, at most 2^48. Additive callers set it: their memory grows with it.
    std::uint64_t max_length = std::uint64_t{1} << 40;
    // Options that need more bytes than this are refused.
    std::uint64_t memory_limit = std::uint64_t{1} << 30;
    // Replaces the system's entropy. Whoever knows the seed can craft an input that gets a wrong answer.
    std::optional<std::uint64_t> seed = std::nullopt;
};

// A palindrome [start, start + length), with length <= L <= upper_bound. With no palindrome, start and length are 0.
struct Result {
    std::uint64_t start = 0;
    std::uint64_t length = 0;
    std::uint64_t upper_bound = 0;
    std::uint64_t symbols = 0;  // read so far

    [[nodiscard]] std::uint64_t end() const { return start + length; }
    // If so, this is the leftmost longest palindrome.
    [[nodiscard]] bool exact() const { return length == upper_bound; }
    friend bool operator==(const Result&, const Result&) = default;
};

namespace detail {
// Destroys an engine and returns its bytes to the resource that they came from.
template <class Engine>
struct Release {
    std::pmr::memory_resource* memory;
    void operator()(Engine* engine) const noexcept;
};
template <class Engine>
using Owned = std::unique_ptr<Engine, Release<Engine>>;
}  // namespace detail

// The next two classes can be saved at any position, and restored in another process or by any later version. A
// restored engine gives the results of one that never stopped. Keep a state private: it holds recent input and the
// secret base.
//
// A state has saved_size() <= memory_required bytes. save(into) returns that size and allocates nothing, or throws
// std::length_error and writes nothing. These change no result, but a Scanner does work in them that it had put off, so
// two threads may not call them at once. restore throws std::invalid_argument with the cause if the state is cut,
// changed, of a later version or of the other class, or if its options need more than memory_limit bytes.

// Worst-case O(1) steps for push, result and reset. All memory is taken in the constructor; the resource must outlive
// the object.
class RealtimeFinder {
public:
    explicit RealtimeFinder(const Options& options = {},
                            std::pmr::memory_resource* memory = std::pmr::get_default_resource());
    RealtimeFinder(RealtimeFinder&& other) noexcept;
    RealtimeFinder& operator=(RealtimeFinder&& other) noexcept;
    ~RealtimeFinder();

    void push(std::uint32_t symbol);
    [[nodiscard]] Result result() const noexcept;
    void reset() noexcept;

    [[nodiscard]] std::vector<std::byte> save() const;
    [[nodiscard]] std::size_t save(std::span<std::byte> into) const;
    [[nodiscard]] std::size_t saved_size() const;
    [[nodiscard]] static RealtimeFinder restore(std::span<const std::byte> state,
                                                std::pmr::memory_resource* memory = std::pmr::get_default_resource(),
                                                std::uint64_t memory_limit = Options{}.memory_limit);

private:
    RealtimeFinder(std::span<const std::byte> state, std::pmr::memory_resource* memory, std::uint64_t memory_limit);

    struct Engine;
    detail::Owned<Engine> engine_;
};

// The same answers as RealtimeFinder, for throughput: amortised O(1) a symbol, with vector kernels.
// How the input is split between calls never changes a result. result and reset are O(1).
class Scanner {
public:
    explicit Scanner(const Options& options = {}, std::pmr::memory_resource* memory = std::pmr::get_default_resource());
    Scanner(Scanner&& other) noexcept;
    Scanner& operator=(Scanner&& other) noexcept;
    ~Scanner();

    void feed(std::string_view symbols);
    void feed(std::span<const std::byte> symbols);
    void feed(std::span<const std::uint8_t> symbols);
    void feed(std::span<const std::uint32_t> symbols);
    [[nodiscard]] Result result() const noexcept;
    void reset() noexcept;

    [[nodiscard]] std::vector<std::byte> save() const;
    [[nodiscard]] std::size_t save(std::span<std::byte> into) const;
    [[nodiscard]] std::size_t saved_size() const;
    [[nodiscard]] static Scanner restore(std::span<const std::byte> state,
                                         std::pmr::memory_resource* memory = std::pmr::get_default_resource(),
                                         std::uint64_t memory_limit = Options{}.memory_limit);

private:
    Scanner(std::span<const std::byte> state, std::pmr::memory_resource* memory, std::uint64_t memory_limit);

    struct Engine;
    detail::Owned<Engine> engine_;
};

// Reports every maximal palindrome of at least min_length >= 1 symbols, in the order of their centres. Deterministic
// and linear. The window is exact_below, raised to min_length; guarantee and seed play no part.
//
// In a report, `symbols` is the palindrome's end. One that outgrows the window is reported once, cut to the window's
// length or one more: it is not exact(), and its upper_bound is start + end. A report comes before more than
// window + 2 symbols from its start have been read. If the callback throws, reset the finder before using it again.
class MaximalFinder {
public:
    using Callback = std::function<void(const Result&)>;

    MaximalFinder(std::uint64_t min_length, Callback report, const Options& options = {},
                  std::pmr::memory_resource* memory = std::pmr::get_default_resource());
    MaximalFinder(MaximalFinder&& other) noexcept;
    MaximalFinder& operator=(MaximalFinder&& other) noexcept;
    ~MaximalFinder();

    void feed(std::string_view symbols);
    void feed(std::span<const std::byte> symbols);
    void feed(std::span<const std::uint8_t> symbols);
    void feed(std::span<const std::uint32_t> symbols);
    // Ends the stream: reports the palindromes that were waiting for more symbols, then resets.
    void finish();
    void reset() noexcept;

private:
    struct Engine;
    detail::Owned<Engine> engine_;
};

// The leftmost longest palindrome of data that can be read again: exact, certain, expected linear time, no allocation.
[[nodiscard]] Result longest(std::string_view symbols, Alphabet alphabet = Alphabet::bytes);
[[nodiscard]] Result longest(std::span<const std::byte> symbols, Alphabet alphabet = Alphabet::bytes);
[[nodiscard]] Result longest(std::span<const std::uint8_t> symbols, Alphabet alphabet = Alphabet::bytes);
[[nodiscard]] Result longest(std::span<const std::uint32_t> symbols, Alphabet alphabet = Alphabet::bytes);

// The same for data in a file. `read` fills the whole span with the symbols from `offset` on, or throws. It is never
// asked for a symbol past `size`, and must give the same symbols every time.
using ReadBytes = std::function<void(std::uint64_t offset, std::span<std::byte> into)>;
using ReadWide = std::function<void(std::uint64_t offset, std::span<std::uint32_t> into)>;
[[nodiscard]] Result longest(std::uint64_t size, const ReadBytes& read, Alphabet alphabet = Alphabet::bytes);
[[nodiscard]] Result longest_wide(std::uint64_t size, const ReadWide& read, Alphabet alphabet = Alphabet::bytes);

// An upper bound on the bytes that RealtimeFinder or Scanner takes, whatever the input. It checks the options, but not
// against memory_limit.
[[nodiscard]] std::size_t memory_required(const Options& options);
// The same for a MaximalFinder.
[[nodiscard]] std::size_t maximal_memory_required(std::uint64_t min_length, const Options& options);

// The options of a saved state, with the default memory_limit and no seed. Throws as restore does if the state is cut,
// changed or of a later version.
[[nodiscard]] Options saved_options(std::span<const std::byte> state);

// An upper bound on the probability that a fingerprint collision spoils any result within this many symbols.
[[nodiscard]] double collision_bound(std::uint64_t symbols) noexcept;

// The vector kernel in use: "portable", "avx2" or "avx512". The environment variable PALSTREAM_KERNEL forces one. If it
// names no kernel that this processor has, this function, longest and the constructors of Scanner and
// RepeatFinder throw std::invalid_argument.
[[nodiscard]] std::string_view kernel_name();

[[nodiscard]] std::string_view version() noexcept;

}  // namespace palstream
#pragma GCC visibility pop
