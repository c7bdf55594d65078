#include "kernels/kernels.hpp"
#include "palstream/palstream.h"
#include "palstream/palstream.hpp"

namespace palstream {

std::string_view kernel_name() {
    return core::chosen_kernels().name;
}

std::string_view version() noexcept {
    return PALSTREAM_VERSION;
}

}  // namespace palstream
