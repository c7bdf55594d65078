// Letting other threads run during a call.
#pragma once

#include <Python.h>

#include <chrono>
#include <memory>
#include <thread>

#include <pybind11/pybind11.h>

namespace palstream_python {

namespace py = pybind11;

// At exit, Python ends a daemon thread that asks for the GIL by unwinding its stack, which would release our objects
// without the GIL. The thread sleeps instead, until the process ends.
inline void take_gil(PyThreadState* state) {
    struct Sleeper {
        bool has_returned = false;
        ~Sleeper() {
            while (!has_returned) {
                std::this_thread::sleep_for(std::chrono::hours(1));
            }
        }
    } sleeper;
    PyEval_RestoreThread(state);
    sleeper.has_returned = true;
}

// Runs work(tick) without the GIL. A call of tick now and then lets Ctrl-C raise KeyboardInterrupt.
template <class Work>
void without_gil(Work work) {
    using Clock = std::chrono::steady_clock;
    std::unique_ptr<PyThreadState, decltype(&take_gil)> released(PyEval_SaveThread(), take_gil);
    auto checked = Clock::now();
    work([&] {
        // Taking the GIL can mean waiting for another thread's turn to end.
        if (Clock::now() - checked > std::chrono::milliseconds(50)) {
            released.reset();
            if (PyErr_CheckSignals() != 0) {
                throw py::error_already_set();
            }
            released.reset(PyEval_SaveThread());
            checked = Clock::now();
        }
    });
}

}  // namespace palstream_python
