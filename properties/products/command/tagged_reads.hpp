// Reads with their tags as SAM writes them, and what those say of each base. None of the command's code is used.
#pragma once

#include <string>
#include <vector>

#include "support.hpp"

namespace palstream::cli::testing {

struct TaggedRead {
    std::string name;
    std::string bases;  // as they were sequenced
    std::string quality;
    std::vector<std::string> tags;
};

std::vector<TaggedRead> reads_of_sam(std::string_view sam);

// For each base, all its values, such as " ip=7 C+m?=200".
std::vector<std::string> values_of_each_base(const TaggedRead& read);

// Splits the file in.sam of this folder, once as BAM and once as FASTQ, and reads both again with samtools. Each read's
// pieces must have its bases, qualities and values, and its other tags but those `dropped`. Returns their number.
std::size_t expect_pieces_to_keep_their_values(const Folder& folder, const std::string& flags,
                                               const std::vector<std::string>& dropped);

}  // namespace palstream::cli::testing
