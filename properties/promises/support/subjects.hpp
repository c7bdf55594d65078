// The code under test, public and internal, behind one plain interface.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <palstream/palstream.hpp>

namespace palstream::support {

using State = std::vector<std::byte>;

class Engine {
public:
    virtual ~Engine() = default;

    virtual void feed(std::span<const std::uint8_t> symbols) = 0;
    virtual void feed(std::span<const std::uint32_t> symbols) = 0;
    // As if `origin` symbols that pair with nothing had been read. The public classes start only at 0.
    virtual void reset(std::uint64_t origin) = 0;
    virtual Result result() const = 0;
    // The invariants of every structure inside. The public classes hide them.
    virtual bool is_valid() const = 0;
    // Only of the public classes, and of the internal engines over the shipped field and strides, from 0.
    virtual State save() = 0;
};

// The choices that may change the speed of the fast path, but never an answer.
struct Variant {
    static constexpr std::uint32_t shipped_budgets = 0;
    // Sets 1 to this many send texts of a few symbols down each fallback. A higher number seeds small random budgets.
    static constexpr std::uint32_t least_budget_sets = 4;

    std::size_t kernel = 0;  // an index into supported_kernels(), which wraps round
    std::uint32_t budgets = shipped_budgets;
    bool counted = false;  // the portable kernel instead, with its work added to kernel_work()
};

// The names of the kernels that this processor has.
std::vector<std::string_view> supported_kernels();

struct KernelWork {
    std::uint64_t calls = 0;
    std::uint64_t filtered = 0;        // end positions that went through the pair filter
    std::uint64_t short_filtered = 0;  // those of them where it looked for at most 200 symbols
    std::uint64_t compared = 0;        // pairs of symbols, outside the filter
    std::uint64_t searched = 0;        // positions at which a pattern was looked for
    std::uint64_t summed = 0;          // bytes in dot products
    std::uint64_t periods = 0;         // bit p is set once the mirror image of a head with the period p has been found
};
KernelWork& kernel_work();

// The symbols that are searched, and fingerprinted, at a time.
std::size_t chunk_size(Variant variant);
std::size_t block_size(Variant variant);

// Hands out memory that is full of junk, so that a read before the first write shows. It aborts on a write just outside
// a block, and on a block that comes back with another size.
std::pmr::memory_resource* dirty_memory();

std::unique_ptr<Engine> public_realtime(const Options& options);
std::unique_ptr<Engine> public_scanner(const Options& options);
std::unique_ptr<Engine> internal_realtime(const Options& options, std::pmr::memory_resource* memory);
// With strides of 2 or 3 symbols. Each one that is completed is counted.
std::unique_ptr<Engine> short_strided(const Options& options, std::size_t stride, std::uint64_t& strides);
std::unique_ptr<Engine> internal_scanner(const Options& options, Variant variant, std::pmr::memory_resource* memory);
// The engine that saved the state, in dirty memory. A scanner must have had the same budgets.
std::unique_ptr<Engine> restored_public(const State& state);
std::unique_ptr<Engine> restored_internal(const State& state, Variant variant);

enum class Access { in_memory, through_reads };

// One attempt of `longest`, in the 61-bit field. Nothing if a collision spoiled it.
std::optional<Result> internal_longest(std::span<const std::uint8_t> symbols, Alphabet alphabet, Access access,
                                       Variant variant);
std::optional<Result> internal_longest(std::span<const std::uint32_t> symbols, Alphabet alphabet, Access access,
                                       Variant variant);

}  // namespace palstream::support
