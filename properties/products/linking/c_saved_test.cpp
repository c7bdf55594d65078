// Saving and restoring through the C interface.
#include <array>
#include <string>
#include <vector>

#include "handles.hpp"

namespace palstream::linking {
namespace {

using Saved = std::vector<std::byte>;

struct OfScanner {
    using Opaque = palstream_scanner;
    using InCpp = Scanner;
    static constexpr auto make = make_scanner;
    static constexpr auto save = palstream_scanner_save;
    static constexpr auto restore = palstream_scanner_restore;
    static constexpr auto destroy = palstream_scanner_destroy;
    static palstream_status push(Opaque* scanner, char symbol) { return palstream_scanner_feed(scanner, &symbol, 1); }
};

struct OfRealtime {
    using Opaque = palstream_realtime;
    using InCpp = RealtimeFinder;
    static constexpr auto make = make_realtime;
    static constexpr auto save = palstream_realtime_save;
    static constexpr auto restore = palstream_realtime_restore;
    static constexpr auto destroy = palstream_realtime_destroy;
    static palstream_status push(Opaque* finder, char symbol) {
        return palstream_realtime_push(finder, static_cast<unsigned char>(symbol));
    }
};

template <class Calls>
class CSaved : public testing::Test {
protected:
    CSaved() {
        options_.alphabet = PALSTREAM_DNA;
        original_ = Calls::make(options_);
        read(original_, "CCCGAA");
        std::size_t size = 0;
        EXPECT_EQ(Calls::save(original_.get(), nullptr, 0, &size), PALSTREAM_NO_ROOM);
        state_.resize(size);
        EXPECT_EQ(Calls::save(original_.get(), state_.data(), size, &size), PALSTREAM_OK);
        EXPECT_EQ(size, state_.size());
    }

    static void read(const Owner<typename Calls::Opaque>& handle, std::string_view text) {
        for (const char symbol : text) {
            EXPECT_EQ(Calls::push(handle.get(), symbol), PALSTREAM_OK);
        }
    }

    palstream_status restore(const palstream_options* options) {
        auto* handle = original_.get();
        const palstream_status status =
            Calls::restore(state_.data(), state_.size(), options, &handle, message_.data(), message_.size());
        EXPECT_EQ(handle == nullptr, status != PALSTREAM_OK);
        restored_.reset(handle);
        return status;
    }

    palstream_options options_ = defaults();
    Owner<typename Calls::Opaque> original_{nullptr, Calls::destroy};
    Owner<typename Calls::Opaque> restored_{nullptr, Calls::destroy};
    Saved state_;
    std::array<char, 200> message_{'?'};
};
using SavedKinds = testing::Types<OfScanner, OfRealtime>;
TYPED_TEST_SUITE(CSaved, SavedKinds);

TYPED_TEST(CSaved, GoesOnInTheCallersArenaWithTheOptionsOfTheState) {
    EXPECT_EQ(TypeParam::InCpp::restore(this->state_).result(), result_of(this->original_));
    std::size_t bytes = 0;
    ASSERT_EQ(palstream_memory_required(&this->options_, &bytes), PALSTREAM_OK);
    palstream_options options = defaults();
    const Arena arena(bytes, options.allocator);
    ASSERT_EQ(this->restore(&options), PALSTREAM_OK);
    EXPECT_STREQ(this->message_.data(), "");
    this->read(this->restored_, "TTCAAA");
    EXPECT_EQ(result_of(this->restored_), (Result{3, 6, 6, 12}));
    this->restored_.reset();
}

TYPED_TEST(CSaved, HasAStatusAndACauseForEachFailure) {
    palstream_options options = defaults();
    options.memory_limit = 1000;
    EXPECT_EQ(this->restore(&options), PALSTREAM_BAD_STATE);
    EXPECT_NE(std::string(this->message_.data()).find("memory_limit of 1000"), std::string::npos);

    options = defaults();
    const Arena small(5000, options.allocator);
    EXPECT_EQ(this->restore(&options), PALSTREAM_NO_MEMORY);
    EXPECT_EQ(this->restore(nullptr), PALSTREAM_NULL_POINTER);
    this->state_.back() ^= std::byte{1};
    EXPECT_EQ(this->restore(&this->options_), PALSTREAM_BAD_STATE);
    EXPECT_STREQ(this->message_.data(), "the saved state has been changed: its checksum is wrong");

    const Saved untouched(this->state_.size() - 1);
    Saved buffer = untouched;
    std::size_t size = 0;
    auto* handle = this->original_.get();
    for (const palstream_status status :
         {TypeParam::save(nullptr, buffer.data(), 1, &size), TypeParam::save(handle, nullptr, 1, &size),
          TypeParam::save(handle, buffer.data(), 1, nullptr),
          TypeParam::restore(nullptr, 1, &options, &handle, nullptr, 0),
          TypeParam::restore(buffer.data(), 1, &options, nullptr, nullptr, 0)}) {
        EXPECT_EQ(status, PALSTREAM_NULL_POINTER);
    }
    EXPECT_EQ(TypeParam::save(this->original_.get(), buffer.data(), buffer.size(), &size), PALSTREAM_NO_ROOM);
    EXPECT_EQ(size, this->state_.size());
    EXPECT_EQ(buffer, untouched);
}

}  // namespace
}  // namespace palstream::linking
