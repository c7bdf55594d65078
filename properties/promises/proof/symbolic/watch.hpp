// Tells whether a stretch of code changes any state that is older than itself, other than what was permitted.
#pragma once

#include <cstdint>
#include <functional>

namespace palstream::proof {

// A member of whatever holds state. A copy is as young as any new thing.
class Age {
public:
    Age() = default;
    Age(const Age& /*other*/) {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it takes nothing from the other
    Age& operator=(const Age& /*other*/) {
        note_change();
        return *this;
    }

    inline void note_change() const;

private:
    friend class Watch;
    static inline std::uint64_t now = 0;

    mutable std::uint64_t born_ = now;
};

// It watches for as long as it exists.
class Watch {
public:
    Watch() { innermost = this; }
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() { innermost = outer_; }

    // What the function changes counts as new from then on, for this watch.
    void permit(const std::function<void()>& change) {
        permits_ = true;
        change();
        permits_ = false;
    }
    [[nodiscard]] bool has_changed_more() const { return has_changed_more_; }

private:
    friend class Age;
    static inline Watch* innermost = nullptr;

    Watch* outer_ = innermost;
    std::uint64_t start_ = ++Age::now;
    bool permits_ = false;
    bool has_changed_more_ = false;
};

inline void Age::note_change() const {
    const std::uint64_t born = born_;
    for (Watch* watch = Watch::innermost; watch != nullptr; watch = watch->outer_) {
        if (watch->permits_) {
            born_ = now;
        } else if (born < watch->start_) {
            watch->has_changed_more_ = true;
        }
    }
}

}  // namespace palstream::proof
