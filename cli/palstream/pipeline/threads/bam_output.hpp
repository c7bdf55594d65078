// Compresses the bytes of BAM on their way to the console. Where a block ends depends on those bytes alone, so neither
// threads nor pauses change the file.
#pragma once

#include <optional>
#include <string>

#include "pipeline/console.hpp"
#include "pipeline/threads/ordered_work.hpp"

namespace palstream::cli {

class BamOutput {
public:
    BamOutput(Console& console, std::size_t threads);

    void write(std::string_view bytes);
    // The next byte starts a block.
    void end_block();
    // Only a whole file gets the block that says so.
    void finish(bool is_whole);

private:
    Console& console_;
    std::string waiting_;
    std::optional<OrderedWork> work_;  // with more than one thread
};

}  // namespace palstream::cli
