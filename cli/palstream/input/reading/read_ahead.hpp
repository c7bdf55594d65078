// Runs a source on a second thread, so that unpacking and scanning overlap.
#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "input/reading/source.hpp"

namespace palstream::cli {

// On how many this process may run.
std::size_t usable_processors();

class ReadAhead final : public Source {
public:
    static constexpr std::size_t slots = 8;

    // The source must keep a chunk valid until `slots` more are asked for, and must never stall: the destructor waits
    // for it. Throws std::system_error if no thread can be started.
    explicit ReadAhead(Source& source) : source_(source), worker_([this] { work(); }) {}
    ~ReadAhead() override;

    std::string_view next() override;

private:
    void work();

    Source& source_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::array<std::string_view, slots> chunks_;
    std::size_t produced_ = 0;
    std::size_t taken_ = 0;  // the last chunk taken is still in use
    bool stopped_ = false;   // by either side
    std::exception_ptr fault_;
    std::thread worker_;
};

}  // namespace palstream::cli
