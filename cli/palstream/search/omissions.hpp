// What a search for repeats has left out of one file, so that silence is not taken for an answer.
#pragma once

#include <string>
#include <string_view>

#include <palstream/repeats.hpp>

namespace palstream::cli {

class Omissions {
public:
    void add_row() { has_rows_ = true; }
    void add_circle() { has_circle_ = true; }
    void add_record(std::string_view name, std::uint64_t symbols, GivenUp given_up);

    // Each is empty if there is nothing to say.
    std::string warning(bool of_folds) const;
    std::string hint(const RepeatOptions& options, bool circular) const;
    std::string_view hint_at_circles() const;

private:
    bool has_rows_ = false;
    bool has_circle_ = false;
    std::uint64_t longest_record_ = 0;
    GivenUp given_up_;
    std::string first_record_;  // as a message describes it
};

}  // namespace palstream::cli
