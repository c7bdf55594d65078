#include "support/adapter.hpp"
#include "support/states.hpp"

namespace palstream::support {

std::unique_ptr<Engine> public_realtime(const Options& options) {
    return adapt<RealtimeFinder>(options, dirty_memory());
}

std::unique_ptr<Engine> public_scanner(const Options& options) {
    return adapt<Scanner>(options, dirty_memory());
}

std::unique_ptr<Engine> restored_public(const State& state) {
    return number_in(state, Slot::engine) == 0 ? adapt<RealtimeFinder>(RealtimeFinder::restore(state, dirty_memory()))
                                               : adapt<Scanner>(Scanner::restore(state, dirty_memory()));
}

}  // namespace palstream::support
