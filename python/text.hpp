// The symbols of a str, or of a buffer whose items have 1, 2 or 4 bytes.
#pragma once

#include <Python.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <variant>

#include <pybind11/pybind11.h>

#include "gil.hpp"

namespace palstream_python {

// It keeps the object alive, and a buffer from being resized.
class Text {
public:
    // Python stores a str in the narrowest of these that holds all its code points.
    using Symbols =
        std::variant<std::span<const std::uint8_t>, std::span<const std::uint16_t>, std::span<const std::uint32_t>>;

    explicit Text(const py::object& text) : owner_(text) {
        if (PyUnicode_Check(text.ptr()) != 0) {
            const auto size = static_cast<std::size_t>(PyUnicode_GetLength(text.ptr()));
            const auto kind = PyUnicode_KIND(text.ptr());
            symbols_ = kind == PyUnicode_1BYTE_KIND
                           ? Symbols(std::span<const std::uint8_t>(PyUnicode_1BYTE_DATA(text.ptr()), size))
                       : kind == PyUnicode_2BYTE_KIND
                           ? Symbols(std::span<const std::uint16_t>(PyUnicode_2BYTE_DATA(text.ptr()), size))
                           : Symbols(std::span<const std::uint32_t>(PyUnicode_4BYTE_DATA(text.ptr()), size));
            return;
        }
        owner_ = py::memoryview(owner_);
        const Py_buffer* view = PyMemoryView_GET_BUFFER(owner_.ptr());
        const auto size = static_cast<std::size_t>(view->len / view->itemsize);
        if (PyBuffer_IsContiguous(view, 'C') == 0 ||
            reinterpret_cast<std::uintptr_t>(view->buf) % static_cast<std::size_t>(view->itemsize) != 0) {
            throw py::type_error("a buffer must be contiguous, and its items aligned");
        }
        symbols_ = view->itemsize == 4   ? Symbols(std::span(static_cast<const std::uint32_t*>(view->buf), size))
                   : view->itemsize == 2 ? Symbols(std::span(static_cast<const std::uint16_t*>(view->buf), size))
                                         : Symbols(std::span(static_cast<const std::uint8_t*>(view->buf), size));
    }

    [[nodiscard]] std::size_t size() const {
        return std::visit([](auto symbols) { return symbols.size(); }, symbols_);
    }
    // Null if some symbol is wider than a byte.
    [[nodiscard]] const std::span<const std::uint8_t>* bytes() const { return std::get_if<0>(&symbols_); }

    void require_bytes_unless(bool is_dna) const {
        if (bytes() == nullptr && !is_dna) {
            throw py::value_error("outside DNA, repeats take only code points below 256");
        }
    }

    // A wider text is narrowed into the string.
    std::string_view as_bytes(std::string& narrowed) const {
        if (bytes() != nullptr) {
            return {reinterpret_cast<const char*>(bytes()->data()), size()};
        }
        narrowed.resize(size());
        copy(0, std::span(reinterpret_cast<std::uint8_t*>(narrowed.data()), size()));
        return narrowed;
    }

    template <class Symbol>
    void copy(std::size_t offset, std::span<Symbol> into) const {
        std::visit(
            [&](auto symbols) {
                const auto part = symbols.subspan(offset, into.size());
                // Only DNA is narrowed, where neither a wide symbol nor 255 pairs with any.
                std::transform(part.begin(), part.end(), into.begin(), [](std::uint32_t symbol) {
                    return static_cast<Symbol>(std::min<std::uint32_t>(symbol, static_cast<Symbol>(~0U)));
                });
            },
            symbols_);
    }

private:
    py::object owner_;
    Symbols symbols_;
};

}  // namespace palstream_python
