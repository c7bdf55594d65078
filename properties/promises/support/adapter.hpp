#pragma once

#include <cassert>
#include <stdexcept>
#include <utility>

#include "support/subjects.hpp"

namespace palstream::support {

// Any of the core's streaming engines as an Engine.
template <class Subject>
class Adapter final : public Engine {
public:
    template <class... Arguments>
    explicit Adapter(std::in_place_t /*tag*/, Arguments&&... arguments)
        : subject_(std::forward<Arguments>(arguments)...) {}

    void feed(std::span<const std::uint8_t> symbols) override { give(symbols); }
    void feed(std::span<const std::uint32_t> symbols) override { give(symbols); }

    void reset([[maybe_unused]] std::uint64_t origin) override {
        if constexpr (is_internal) {
            subject_.reset(origin);
        } else {
            assert(origin == 0);
            subject_.reset();
        }
    }

    Result result() const override { return subject_.result(); }

    bool is_valid() const override {
        if constexpr (is_internal) {
            return subject_.is_valid();
        }
        return true;
    }

    State save() override {
        if constexpr (requires { subject_.save(); }) {
            return subject_.save();
        }
        throw std::logic_error("this engine cannot be saved");
    }

private:
    static constexpr bool is_internal = requires(Subject subject) { subject.is_valid(); };

    template <class Symbol>
    void give(std::span<const Symbol> symbols) {
        if constexpr (requires { subject_.feed(symbols); }) {
            subject_.feed(symbols);
        } else {
            for (const Symbol symbol : symbols) {
                subject_.push(symbol);
            }
        }
    }

    Subject subject_;
};

template <class Subject, class... Arguments>
std::unique_ptr<Engine> adapt(Arguments&&... arguments) {
    return std::unique_ptr<Engine>(new Adapter<Subject>(std::in_place, std::forward<Arguments>(arguments)...));
}

}  // namespace palstream::support
