// The library's results as the named tuples of palstream/_rows.py. Making them here saves a call of Python for each.
#pragma once

#include <Python.h>

#include <pybind11/pybind11.h>

#include <palstream/folds.hpp>
#include <vector>

namespace palstream_python {

namespace py = pybind11;

template <class... Fields>
py::object named_tuple(const py::type& type, const Fields&... fields) {
    const py::tuple arguments = py::make_tuple(py::make_tuple(fields...));
    auto row = py::reinterpret_steal<py::object>(
        PyTuple_Type.tp_new(reinterpret_cast<PyTypeObject*>(type.ptr()), arguments.ptr(), nullptr));
    if (!row) {
        throw py::error_already_set();
    }
    PyObject_GC_UnTrack(row.ptr());  // numbers form no cycle, and the collector would pass over a long list many times
    return row;
}

inline py::object as_row(const py::type& type, const palstream::Result& found) {
    return named_tuple(type, found.start, found.end(), found.length, found.upper_bound, found.symbols, found.exact());
}

inline py::object as_row(const py::type& type, const palstream::Repeat& found) {
    return named_tuple(type, found.left_start, found.left_end, found.right_start, found.right_end, found.arm(),
                       found.spacer(), found.differences, found.identity(), found.complete);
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
