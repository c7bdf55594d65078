// The C handles with their lifetimes managed, for the tests.
#pragma once

#include <memory>
#include <vector>

#include <gtest/gtest.h>
#include <palstream/palstream.h>
#include <palstream/palstream.hpp>

namespace palstream::linking {

template <class Opaque>
using Owner = std::unique_ptr<Opaque, void (*)(Opaque*)>;

inline palstream_options defaults() {
    palstream_options options;
    EXPECT_EQ(palstream_options_init(&options), PALSTREAM_OK);
    return options;
}

inline Result to_cpp(const palstream_result& result) {
    return {result.start, result.length, result.upper_bound, result.symbols};
}

// Makes the allocator draw on so many bytes, and no more. Every block must be given back.
class Arena {
public:
    Arena(std::size_t bytes, palstream_allocator& allocator)
        : buffer_(bytes), resource_(buffer_.data(), bytes, std::pmr::null_memory_resource()) {
        allocator.context = this;
        allocator.allocate = [](void* context, std::size_t size, std::size_t alignment) {
            void* const block = static_cast<Arena*>(context)->resource_.allocate(size, alignment);
            ++static_cast<Arena*>(context)->blocks_;
            return block;
        };
        allocator.deallocate = [](void* context, void*, std::size_t, std::size_t) {
            --static_cast<Arena*>(context)->blocks_;
        };
    }
    ~Arena() { EXPECT_EQ(blocks_, 0U); }

private:
    std::vector<std::byte> buffer_;
    std::pmr::monotonic_buffer_resource resource_;
    std::size_t blocks_ = 0;
};

// The context is a vector of results.
inline int collect(void* context, const palstream_result* palindrome) {
    static_cast<std::vector<Result>*>(context)->push_back(to_cpp(*palindrome));
    return 0;
}

inline Owner<palstream_scanner> make_scanner(const palstream_options& options) {
    palstream_scanner* scanner = nullptr;
    EXPECT_EQ(palstream_scanner_create(&options, &scanner), PALSTREAM_OK);
    return {scanner, palstream_scanner_destroy};
}

inline Owner<palstream_realtime> make_realtime(const palstream_options& options) {
    palstream_realtime* realtime = nullptr;
    EXPECT_EQ(palstream_realtime_create(&options, &realtime), PALSTREAM_OK);
    return {realtime, palstream_realtime_destroy};
}

inline Owner<palstream_maximal> make_maximal(const palstream_options& options, void* context,
                                             palstream_report report = collect) {
    palstream_maximal* maximal = nullptr;
    EXPECT_EQ(palstream_maximal_create(&options, 3, report, context, &maximal), PALSTREAM_OK);
    return {maximal, palstream_maximal_destroy};
}

inline Result result_of(const Owner<palstream_scanner>& scanner) {
    palstream_result result{};
    EXPECT_EQ(palstream_scanner_result(scanner.get(), &result), PALSTREAM_OK);
    return to_cpp(result);
}

inline Result result_of(const Owner<palstream_realtime>& realtime) {
    palstream_result result{};
    EXPECT_EQ(palstream_realtime_result(realtime.get(), &result), PALSTREAM_OK);
    return to_cpp(result);
}

}  // namespace palstream::linking
