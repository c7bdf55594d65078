// Arrays of bytes of any length, and pointers into them. That no access leaves its bounds becomes part of the claim.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "bits.hpp"
#include "symbolic/every.hpp"

namespace palstream::proof::kernel {

// A term for each integer: the bytes of an array, or what holds of each lane.
using Sequence = std::function<Term(const Term&)>;

// A sequence as one term, which a cell can hold, and back. The term has a blank in place of the integer.
inline Term blank() {
    return unknown("blank", {});
}
inline Term filled(Term term, const Term& integer) {
    z3::expr_vector from(context());
    z3::expr_vector to(context());
    from.push_back(blank());
    to.push_back(integer);
    return term.substitute(from, to);
}

// Constants stay constants, so that the solver sees at once which accesses meet.
inline Term plus(const Term& left, const Term& right) {
    const Term constant = (left + right).simplify();
    return constant.is_numeral() ? constant : left + right;
}

// It starts with arbitrary contents.
struct ByteArray {
    static Term any_contents() {
        return context().function(name_for("bytes").c_str(), context().int_sort(), context().bv_sort(8))(blank());
    }

    Cell contents{any_contents()};
    Every<> indices;
    bool exists = true;
};

class Input {
public:
    // At index 0 of an array of its own, of which it may reach the indices from `start` up to `end`.
    Input(const Term& start, const Term& end) : bounds_{start, end} {}

    Input operator+(const Word<64>& distance) const { return moved(*this, distance.value()); }
    Input operator-(const Word<64>& distance) const { return moved(*this, -distance.value()); }
    Byte operator[](const Word<64>& index) const { return Byte((*this + index).read(1).front()); }
    Byte operator*() const { return (*this)[0]; }

    [[nodiscard]] std::vector<Term> read(std::size_t count) const {
        reach(number(0), number(count));
        std::vector<Term> values;
        for (const Sequence all = bytes(); values.size() < count;) {
            values.push_back(all(number(values.size())));
        }
        return values;
    }

    // The rest is for contracts. These are the bytes as they are now, counted from the pointer and without bounds.
    [[nodiscard]] Sequence bytes() const {
        return [contents = array_->contents.value(), offset = offset()](const Term& index) {
            return filled(contents, plus(offset, index));
        };
    }
    // From now on it reaches only these, which it must reach now.
    void confine(const Term& start, const Term& end) {
        reach(start, end);
        bounds_ = {plus(offset(), start), plus(offset(), end)};
    }
    [[nodiscard]] Term offset() const { return offset_.value(); }
    [[nodiscard]] ByteArray& array() const { return *array_; }

protected:
    void reach(const Term& start, const Term& end) const {
        require(truth(array_->exists) && bounds_.start <= offset() + start && offset() + end <= bounds_.end,
                "a pointer keeps to its bounds");
    }

    template <class Pointer>
    static Pointer moved(Pointer pointer, const Term& distance) {
        pointer.reach(distance, distance);
        pointer.offset_.set(plus(pointer.offset(), distance));
        return pointer;
    }

private:
    ByteArray* array_ = &in_this_run<std::deque<ByteArray>>().emplace_back();
    Cell offset_{number(0)};
    Span bounds_;
};

class Output : public Input {
public:
    using Input::Input;

    struct Element;
    Element operator[](const Word<64>& index) const;
    Output operator+(const Word<64>& distance) const { return moved(*this, distance.value()); }

    void write(const Term& count, const Sequence& values) const {
        reach(number(0), count);
        const Term index = blank() - offset();
        array().contents.set(ite(0 <= index && index < count, values(index), array().contents.value()));
    }
    void write(const std::vector<Term>& values) const {
        write(number(values.size()), [&](const Term& index) {
            Term value = values.front();
            for (std::size_t other = 1; other < values.size(); ++other) {
                value = ite(index == number(other), values[other], value);
            }
            return value;
        });
    }
    void forget() const { array().contents.set(ByteArray::any_contents()); }
};

struct Output::Element {
    Output place;
    void operator=(const Byte& byte) const { place.write({byte.value()}); }
};
inline Output::Element Output::operator[](const Word<64>& index) const {
    return {*this + index};
}

// In place of a local std::array of bytes.
template <std::size_t Size>
class Block {
public:
    Block() = default;
    Block(const Block&) = delete;
    ~Block() { start_.array().exists = false; }

    [[nodiscard]] Output data() const { return start_; }
    void fill(const Byte& byte) const {
        start_.write(number(Size), [&](const Term& /*index*/) { return byte.value(); });
    }

private:
    Output start_{number(0), number(Size)};
};

inline void memcpy(const Output& to, Input from, std::size_t count) {
    require(truth(&to.array() != &from.array()));
    from.confine(number(0), number(count));
    to.write(number(count), from.bytes());
}

inline void memcpy(Bits<64>* to, const Input& from, std::size_t count) {
    require(truth(count == 8));
    to->set(joined(from.read(8)));
}

}  // namespace palstream::proof::kernel
