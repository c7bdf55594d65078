#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace palstream::support {

// A file of the folder `states`. Earlier versions wrote those, so none may ever be changed or removed.
inline std::vector<std::byte> stored_state(const std::string& name) {
    const std::filesystem::path path = std::filesystem::path(PALSTREAM_STATES) / (name + ".state");
    std::vector<std::byte> state(std::filesystem::file_size(path));
    std::ifstream(path, std::ios::binary)
        .read(reinterpret_cast<char*>(state.data()), static_cast<std::streamsize>(state.size()));
    return state;
}

}  // namespace palstream::support
