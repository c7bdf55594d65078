// Random access, in fixed memory, to the symbols of the record that has just been read.
#pragma once

#include <memory>
#include <span>

#include "input/reading/file.hpp"
#include "input/records.hpp"

namespace palstream::cli {

class Store {
public:
    Store() = default;
    Store(const Store&) = delete;
    Store& operator=(const Store&) = delete;
    virtual ~Store() = default;

    // The offsets are those of RecordSink; `bytes` are the bytes of the piece's symbols.
    virtual void begin(std::uint64_t offset) = 0;
    virtual void add(std::string_view bytes, std::uint64_t end_offset) = 0;
    // `position` counts the bytes added since `begin`. The span is not empty.
    virtual void read(std::uint64_t position, std::span<char> into) = 0;
};

// Keeps so many bytes of a record in memory, and the rest in a temporary file that has no name.
inline constexpr std::size_t spooled_in_memory = std::size_t{1} << 20;
std::unique_ptr<Store> make_spool();

// Keeps only landmarks, and parses the file again from the nearest. With more than `most_landmarks`, they are thinned.
std::unique_ptr<Store> make_file_store(const FileSource& file, const Layout& layout,
                                       std::size_t most_landmarks = std::size_t{1} << 17);

}  // namespace palstream::cli
