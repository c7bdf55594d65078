// What the tests of the command share.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <ostream>
#include <reference/exact.hpp>
#include <reference/inputs.hpp>

#include "paths.hpp"
#include "pipeline.hpp"

namespace palstream::cli::testing {

using namespace std::string_literals;
using reference::Random;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

std::ostream& operator<<(std::ostream& out, const Outcome& outcome);

// From PALSTREAM_TEST_THREADS. Unless it is empty, every run gets it as --threads.
std::string threads_under_test();

// Flags are separated by spaces. Both throw UsageError.
Flags flags_for(const std::string& flags);
Settings settings_for(const std::string& flags);

Outcome scan(std::string_view input, const std::string& flags = "", Split split = reads_of(chunk_size));
// The input arrives, and then the pipe stays open and silent.
Outcome scan_until_stall(std::string_view input, const std::string& flags);
// Reads of mixed sizes, from single bytes up.
Split random_reads(std::uint64_t seed);

std::vector<std::string> split(std::string_view text, char separator);
using Fields = std::map<std::string, std::string>;
// Fails the test if a row has other columns than the header.
std::vector<Fields> rows_of(std::string_view tsv);
// The named columns of each row: fields joined by spaces, rows by "; ".
std::string columns(std::string_view tsv, const std::string& names);
// The same for an input that must scan without an error.
std::string answer(std::string_view input, const std::string& flags = "",
                   const std::string& names = "record start length");

std::string random_string(Random& random, std::size_t size, std::string_view symbols);
std::string mirror_of(std::string_view bases);  // the reverse complement
std::string wrapped(std::string_view text, std::size_t width, std::string_view line_end = "\n");
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string repeated(std::string_view text, std::size_t times);
std::string as_utf16(std::u16string_view text, bool big_endian);  // with a byte-order mark

// Other line ends, blank lines, marks, UTF-16 and gzip.
std::vector<std::string> ways_to_save(const std::string& clean);

struct Packer {
    std::string name;
    std::size_t magic_size;
    std::string (*pack)(std::string_view bytes);
};
extern const std::vector<Packer> packers;  // gzip plain, with every header field and as BGZF; xz; zstd; bzip2
std::string gzip(std::string_view bytes);
std::string gzip_with_extra(std::string_view bytes, std::string_view extra);

struct Finished {
    int status = -1;
    std::string output;
    std::string errors;
};

// A scratch folder, in which scripts run with the built command on the PATH and no standard input.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    std::string path(const std::string& name) const { return path_ / name; }
    void write(const std::string& name, std::string_view bytes) const;
    std::string read(const std::string& name) const;
    // Runs bash, with pipefail. `feed` writes the script's standard input.
    Finished run(const std::string& script, const std::function<void(std::FILE*)>& feed = {}) const;

private:
    std::filesystem::path path_;
};

std::string read_file(const std::string& path);

}  // namespace palstream::cli::testing
