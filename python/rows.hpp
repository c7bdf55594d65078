// The library's results as the named tuples of palstream/_rows.py. Making them here saves a call of Python for each.
#pragma once

#include <Python.h>

#include <pybind11/pybind11.h>

#include <algorithm>
#include <array>
#include <palstream/filters.hpp>
#include <palstream/folds.hpp>
#include <string>
#include <vector>

namespace palstream_python {

namespace py = pybind11;

// The collector does not track it. Numbers and strings form no cycle, and it would pass over a long list of rows many
// times.
template <class... Fields>
py::object named_tuple(const py::type& type, const Fields&... fields) {
    auto* const tuple_type = reinterpret_cast<PyTypeObject*>(type.ptr());
#if PY_VERSION_HEX < 0x030E0000
    // Before 3.14 a tuple is nothing but its items, and filling it in place halves the cost of a row.
    std::array items{py::cast(fields)...};
    const bool has_items = std::all_of(items.begin(), items.end(), [](const py::object& item) { return bool(item); });
    PyTupleObject* const row = has_items ? PyObject_GC_NewVar(PyTupleObject, tuple_type, sizeof...(fields)) : nullptr;
    for (Py_ssize_t index = 0; row != nullptr && index < std::ssize(items); ++index) {
        PyTuple_SET_ITEM(row, index, items[static_cast<std::size_t>(index)].release().ptr());
    }
#else
    PyObject* const row = PyTuple_Type.tp_new(tuple_type, py::make_tuple(py::make_tuple(fields...)).ptr(), nullptr);
    if (row != nullptr) {
        PyObject_GC_UnTrack(row);
    }
#endif
    if (row == nullptr) {
        throw py::error_already_set();
    }
    return py::reinterpret_steal<py::object>(reinterpret_cast<PyObject*>(row));
}

inline py::object as_row(const py::type& type, const palstream::Result& found) {
    return named_tuple(type, found.start, found.end(), found.length, found.upper_bound, found.symbols, found.exact());
}

// A row that outlasts its callback. It has a score or a cigar just if those are not 0 and empty.
struct KeptRepeat {
    explicit KeptRepeat(const palstream::FilteredRepeat& row)
        : repeat(row.repeat), score(row.score), cigar(row.cigar) {}

    palstream::Repeat repeat;
    std::uint64_t score;
    std::string cigar;
};

inline py::object as_row(const py::type& type, const KeptRepeat& kept) {
    const auto with = [&type, &found = kept.repeat](const auto&... more) {
        return named_tuple(type, found.left_start, found.left_end, found.right_start, found.right_end, found.arm(),
                           found.spacer(), found.differences, found.identity(), found.complete, more...);
    };
    if (kept.score == 0) {
        return kept.cigar.empty() ? with() : with(kept.cigar);
    }
    return kept.cigar.empty() ? with(kept.score) : with(kept.score, kept.cigar);
}

inline py::object as_row(const py::type& type, const palstream::Fold& fold) {
    const palstream::Repeat& found = fold.repeat;
    return named_tuple(type, fold.position, found.left_start, found.left_end, found.right_start, found.right_end,
                       found.arm(), found.spacer(), found.differences, found.identity());
}

template <class Found>
py::list as_rows(const py::type& type, const std::vector<Found>& all) {
    py::list rows;
    for (const Found& found : all) {
        rows.append(as_row(type, found));
    }
    return rows;
}

}  // namespace palstream_python
