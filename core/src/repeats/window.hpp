// The part of a stream that a search for repeats can still need. It hands the search whole chunks, at places that do
// not depend on how the input was split.
//
// A Search has reach_of(options) and bytes_for(options), encode(symbols, codes), and advance(codes, from, to, report).
// A stream starts with from == 0. If fewer codes are ahead than the reach, the stream ends with them. One that keeps
// anything from chunk to chunk also has given_up() and is_valid().
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <span>

#include "kernels/recent_codes.hpp"
#include "repeats/repeat_plan.hpp"

namespace palstream::core {

template <class Search>
class RepeatWindow {
public:
    template <class... More>
    static std::uint64_t bytes_for(const auto& options, const More&... more) {
        return RecentCodes::bytes_for(size_for(options)) + Search::bytes_for(options, more...);
    }

    template <class... More>
    RepeatWindow(const auto& options, const Kernels& kernels, std::pmr::memory_resource* memory, const More&... more)
        : reach_(Search::reach_of(options)),
          codes_(size_for(options), memory),
          search_(options, kernels, memory, more...) {}

    [[nodiscard]] std::uint64_t symbols() const { return codes_.end(); }
    [[nodiscard]] GivenUp given_up() const { return given_up_; }

    void feed(std::span<const std::uint8_t> symbols, const auto& report) {
        if (codes_.end() == 0 && !symbols.empty()) {
            given_up_ = {};
        }
        while (!symbols.empty()) {
            const std::uint64_t due = done_ + reach_.chunk + reach_.ahead;
            const auto part =
                symbols.first(std::min<std::uint64_t>({symbols.size(), reach_.chunk, due - codes_.end()}));
            symbols = symbols.subspan(part.size());
            if (!codes_.has_room(part.size())) {
                codes_.forget_old();
            }
            codes_.append(part.size(), [&](std::uint8_t* codes) { search_.encode(part, codes); });
            if (codes_.end() == due) {
                advance(report);
            }
        }
    }

    void finish(const auto& report) {
        while (done_ < codes_.end()) {
            advance(report);
        }
        const GivenUp of_this_stream = done_ > 0 ? given_up_ : GivenUp{};
        reset();
        given_up_ = of_this_stream;
    }

    void reset() {
        codes_.reset(0);
        done_ = 0;
        given_up_ = {};
    }

    // It holds all the codes that the next chunk can need from before it.
    [[nodiscard]] bool is_valid() const {
        return done_ <= codes_.end() && codes_.begin() <= done_ - std::min(done_, reach_.behind);
    }

private:
    static RecentCodes::Size size_for(const auto& options) {
        const Reach reach = Search::reach_of(options);
        const std::uint64_t kept = std::min(reach.behind + reach.chunk + reach.ahead, options.max_length);
        return {kept, reach.chunk, kept == options.max_length ? 0 : kept * reach.spare_halves / 2};
    }

    void advance(const auto& report) {
        const std::uint64_t from = done_;
        done_ = std::min(codes_.end(), from + reach_.chunk);
        search_.advance(codes_, from, done_, report);
        if constexpr (requires { search_.given_up(); }) {
            given_up_ = search_.given_up();
            assert(search_.is_valid());
        }
        assert(is_valid());
    }

    Reach reach_;
    RecentCodes codes_;
    Search search_;
    std::uint64_t done_ = 0;
    GivenUp given_up_;
};

}  // namespace palstream::core
