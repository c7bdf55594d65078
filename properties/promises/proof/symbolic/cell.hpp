// Where the code keeps a value, and so what a reference can refer to.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "solver.hpp"
#include "watch.hpp"

namespace palstream::proof {

// A member that tells others whether its owner still exists. A copy of the owner has a life of its own.
class Life {
public:
    Life() = default;
    Life(const Life& /*other*/) {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it does nothing
    Life& operator=(const Life& /*other*/) { return *this; }

    // The function refuses the theorem if it is called after the owner is gone.
    [[nodiscard]] std::function<void()> check() const {
        if (!token_) {
            token_ = std::make_shared<bool>();
        }
        return [token = std::weak_ptr(token_)] {
            if (token.expired()) {
                refuse("a reference dangles");
            }
        };
    }

private:
    mutable std::shared_ptr<bool> token_;
};

// It holds a term. Where the native code gets a reference to one of several places, as from an index or from std::min,
// the symbolic code gets one to a cell that passes each read and write on.
class Cell {
public:
    using Read = std::function<Term()>;
    using Write = std::function<void(const Term&)>;

    Cell() : Cell(any_integer()) {}
    explicit Cell(Term term) : term_(std::move(term)) {}
    Cell(const Cell& other) : Cell(other.value()) {}
    Cell& operator=(const Cell& other) {
        set(other.value());
        return *this;
    }

    [[nodiscard]] Term value() const { return read_ ? read_() : term_; }
    void set(const Term& term) {
        if (read_) {
            write_(term);
        } else {
            age_.note_change();
            term_ = term;
        }
    }

    void pass_on(Read read, Write write) {
        read_ = std::move(read);
        write_ = std::move(write);
    }

    // The function refuses the theorem if it is called after this cell has changed or is gone.
    [[nodiscard]] std::function<void()> check_unchanged() const {
        return [this, check_alive = life_.check(), before = value()] {
            check_alive();
            if (!eq(value(), before)) {
                refuse("a reference is read after a word that it may refer to has changed");
            }
        };
    }

private:
    Term term_;
    Read read_;
    Write write_;
    Life life_;
    Age age_;
};

}  // namespace palstream::proof
