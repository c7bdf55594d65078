// An engine for Python, with what it has reported and Python has not yet been given.
#pragma once

#include <Python.h>

#include <atomic>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "gil.hpp"
#include "rows.hpp"
#include "text.hpp"

namespace palstream_python {

inline bool is_for_dna(const palstream::SearchOptions& search) {
    const auto* const options = std::get_if<palstream::RepeatOptions>(&search);
    return options == nullptr || options->alphabet == palstream::Alphabet::dna;
}

template <class Engine>
class Stream {
public:
    // `row_type` is the named tuple of its results.
    Stream(py::type row_type, const palstream::Options& options)
        : row_type_(std::move(row_type)), max_length_(options.max_length), engine_(options) {}
    // A pickle is trusted, so its memory has no limit.
    Stream(py::type row_type, std::span<const std::byte> state)
        : row_type_(std::move(row_type)),
          max_length_(palstream::saved_options(state).max_length),
          engine_(Engine::restore(state, std::pmr::get_default_resource(), UINT64_MAX)) {
        symbols_ = engine_.result().symbols;
    }
    Stream(py::type row_type, const palstream::Options& options, std::uint64_t min_length)
        : row_type_(std::move(row_type)), max_length_(options.max_length), engine_(min_length, keeper(), options) {}
    Stream(py::type row_type, const palstream::SearchOptions& search, const palstream::Filters& filters)
        : row_type_(std::move(row_type)),
          max_length_(std::visit([](const auto& options) { return options.max_length; }, search)),
          takes_wide_(is_for_dna(search)),
          engine_(search, filters, keeper()) {}

    // Returns the rows so far, if the engine reports any.
    py::list feed(const py::object& given) {
        const Text text(given);
        const auto turn = take_turn();
        if (text.size() > max_length_ - symbols_) {
            throw std::length_error("the input is longer than max_length, " + std::to_string(max_length_) + " symbols");
        }
        text.require_bytes_unless(takes_wide_);
        without_gil([&](auto tick) {
            std::vector<std::conditional_t<is_for_repeats, std::uint8_t, std::uint32_t>> copied;
            for (std::size_t done = 0, size = 0; done < text.size(); done += size, symbols_ += size) {
                tick();
                size = std::min<std::size_t>(text.size() - done, 32768);
                if (text.bytes() != nullptr) {
                    give(text.bytes()->subspan(done, size));
                } else {
                    copied.resize(size);
                    text.copy(done, std::span(copied));
                    give(std::span(std::as_const(copied)));
                }
            }
        });
        return take_rows();
    }

    void push(std::uint32_t symbol) {
        const auto turn = take_turn();
        engine_.push(symbol);
        ++symbols_;
    }

    py::object result() {
        const auto turn = take_turn();
        return as_row(row_type_, engine_.result());
    }

    py::bytes save() {
        const auto turn = take_turn();
        std::vector<std::byte> state;
        without_gil([&](auto /*tick*/) { state = engine_.save(); });
        return {reinterpret_cast<const char*>(state.data()), state.size()};
    }

    py::list finish() {
        const auto turn = take_turn();
        without_gil([this](auto /*tick*/) { engine_.finish(); });
        symbols_ = 0;
        return take_rows();
    }

    std::uint64_t symbols() {
        const auto turn = take_turn();
        return symbols_;
    }

    std::uint64_t given_up() {
        const auto turn = take_turn();
        return engine_.given_up().count;
    }

    void reset() {
        const auto turn = take_turn();
        engine_.reset();
        rows_.clear();
        symbols_ = 0;
    }

private:
    static constexpr bool is_for_repeats = std::is_same_v<Engine, palstream::FilteredFinder>;
    using Row = std::conditional_t<is_for_repeats, KeptRepeat, palstream::Result>;

    auto keeper() {
        return [this](const auto& row) { rows_.emplace_back(row); };
    }

    py::list take_rows() {
        py::list rows = as_rows(row_type_, rows_);
        rows_.clear();
        return rows;
    }

    // Atomic, because a free-threaded Python has no GIL to guard it.
    auto take_turn() {
        if (is_busy_.test_and_set(std::memory_order_acquire)) {
            throw std::runtime_error("the object is in use by another thread");
        }
        const auto end_turn = [](std::atomic_flag* flag) { flag->clear(std::memory_order_release); };
        return std::unique_ptr<std::atomic_flag, decltype(end_turn)>(&is_busy_, end_turn);
    }

    template <class Symbol>
    void give(std::span<const Symbol> symbols) {
        if constexpr (std::is_same_v<Engine, palstream::RealtimeFinder>) {
            std::for_each(symbols.begin(), symbols.end(), [this](Symbol symbol) { engine_.push(symbol); });
        } else {
            engine_.feed(symbols);
        }
    }

    py::type row_type_;
    std::uint64_t max_length_;
    bool takes_wide_ = true;
    std::uint64_t symbols_ = 0;
    std::atomic_flag is_busy_;
    std::vector<Row> rows_;
    Engine engine_;
};

}  // namespace palstream_python
