// A read as FASTA or FASTQ again, cut at its folds.
#pragma once

#include <functional>
#include <string_view>

#include "row.hpp"

namespace palstream::cli {

// Hands on the text in parts. Nothing in it is escaped: it is what the input held.
void write_pieces(const Read& read, const std::function<void(std::string_view)>& write);

}  // namespace palstream::cli
