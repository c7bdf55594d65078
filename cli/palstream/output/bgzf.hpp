// The compression of BAM: gzip in small blocks, each of which states its own size.
#pragma once

#include <string>
#include <string_view>

namespace palstream::cli {

// So many bytes fit a block even if they do not shrink.
inline constexpr std::size_t bgzf_block = 0xFF00;

// Every block but the last is full.
std::string as_bgzf(std::string_view bytes);

// The empty block that ends a whole file.
std::string_view bgzf_end();

}  // namespace palstream::cli
