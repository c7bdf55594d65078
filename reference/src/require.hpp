#pragma once

#include <stdexcept>

namespace palstream::reference {

inline void require(bool condition, const char* what) {
    if (!condition) {
        throw std::invalid_argument(what);
    }
}

}  // namespace palstream::reference
