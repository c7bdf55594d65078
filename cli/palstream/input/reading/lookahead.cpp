#include "input/reading/lookahead.hpp"

#include "common/errors.hpp"

namespace palstream::cli {

bool Lookahead::extend() {
    if (head_.size() == capacity_ || fault_) {
        return false;
    }
    try {
        pending_ = source_.next();
    } catch (const InputError&) {
        fault_ = std::current_exception();
    }
    const std::string_view kept = pending_.substr(0, capacity_ - head_.size());
    head_ += kept;
    pending_.remove_prefix(kept.size());
    return !kept.empty();
}

std::string_view Lookahead::next() {
    if (delivered_ < head_.size() || extend()) {
        const std::string_view chunk = head().substr(delivered_, chunk_size);
        delivered_ += chunk.size();
        return chunk;
    }
    if (fault_) {
        std::rethrow_exception(fault_);
    }
    if (pending_.empty()) {
        pending_ = source_.next();
    }
    const std::string_view chunk = pending_.substr(0, chunk_size);
    pending_.remove_prefix(chunk.size());
    return chunk;
}

}  // namespace palstream::cli
