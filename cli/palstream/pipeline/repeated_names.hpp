// Notices that two records have one name, in bounded memory.
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_set>

namespace palstream::cli {

class RepeatedNames {
public:
    // Whether it is the name before, or one of the first `most_kept`.
    bool came_before(std::string_view name) {
        const std::size_t hash = std::hash<std::string_view>()(name);
        const bool is_repeated = (!hashes_.empty() && hash == last_) || hashes_.contains(hash);
        if (hashes_.size() < most_kept) {
            hashes_.insert(hash);
        }
        last_ = hash;
        return is_repeated;
    }

private:
    static constexpr std::size_t most_kept = 32768;

    std::unordered_set<std::size_t> hashes_;
    std::size_t last_ = 0;
};

}  // namespace palstream::cli
