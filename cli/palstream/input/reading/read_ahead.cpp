#include "input/reading/read_ahead.hpp"

#include <sched.h>

#include <algorithm>

namespace palstream::cli {

std::size_t usable_processors() {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return static_cast<std::size_t>(CPU_COUNT(&allowed));
    }
#endif
    return std::max(std::thread::hardware_concurrency(), 1U);
}

ReadAhead::~ReadAhead() {
    {
        const std::lock_guard lock(mutex_);
        stopped_ = true;
    }
    changed_.notify_one();
    worker_.join();
}

std::string_view ReadAhead::next() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return taken_ < produced_ || stopped_; });
    if (taken_ < produced_) {
        changed_.notify_one();
        return chunks_[taken_++ % slots];
    }
    if (fault_) {
        std::rethrow_exception(fault_);
    }
    return {};
}

void ReadAhead::work() {
    for (bool going = true; going;) {
        std::string_view chunk;
        std::exception_ptr fault;
        try {
            chunk = source_.next();
        } catch (...) {
            fault = std::current_exception();
        }
        std::unique_lock lock(mutex_);
        if (chunk.empty()) {
            fault_ = std::move(fault);
            stopped_ = true;
        } else {
            chunks_[produced_++ % slots] = chunk;
        }
        changed_.notify_one();
        changed_.wait(lock, [this] { return produced_ - taken_ + 1 < slots || stopped_; });
        going = !stopped_;
    }
}

}  // namespace palstream::cli
