#pragma once

namespace palstream::core {

// Marks a loop that is proved by induction, and compiles to nothing. It names the loop and the variables that change:
//
//   for (Loop loop("pairs", done); done < count; loop.next()) { ... }
struct Loop {
    template <class... Words>
    constexpr explicit Loop(const char* /*name*/, Words&... /*changed*/) {}
    constexpr void next() const {}
};

}  // namespace palstream::core
