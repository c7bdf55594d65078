// An output format, and its writer.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "output/digits.hpp"
#include "rows/row.hpp"

namespace palstream::cli {

// Gathers text, and hands it on in large pieces. Without a drain it keeps all of it.
class Outbox {
public:
    static constexpr std::size_t full = std::size_t{64} << 10;

    explicit Outbox(std::function<void(std::string_view)> drain = nullptr) : drain_(std::move(drain)) {}

    void add_number(std::string_view before, std::uint64_t number) {
        std::array<char, 64> both;
        char* const digits = both.data() + before.copy(both.data(), both.size() / 2);
        text.append(both.data(), static_cast<std::size_t>(write_number(digits, number) - both.data()));
    }

    // Without holding a long text twice.
    void add_long(std::string_view more) {
        if (more.size() < full || !drain_) {
            text += more;
        } else {
            flush();
            drain_(more);
        }
    }

    void flush() {
        if (!text.empty() && drain_) {
            drain_(text);
            text.clear();
        }
    }

    std::string text;

private:
    std::function<void(std::string_view)> drain_;
};

class Writer {
public:
    // Both must outlive it.
    Writer(const RowKind& kind, Outbox& out) : kind_(kind), out_(out) {}
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    virtual ~Writer() = default;

    virtual void add_header() {}
    virtual void start_file(std::string_view /*path*/) {}
    // Only for the shape `read`: this file is BAM.
    virtual void start_bam(std::string_view /*header*/) {}
    // After a record that was read to its end.
    virtual void end_record(std::uint64_t /*symbols*/) {}
    virtual void finish(bool /*after_error*/) {}

    void add(const Row& row) {
        // Growing step by step would hold a huge name twice. An escape has at most 6 bytes.
        if (row.record.size() > Outbox::full) {
            out_.text.reserve(2 * Outbox::full + 6 * row.record.size());
        }
        write(row);
        end_rows();
    }

    // Whole rows of one file, from another writer of a format that remembers nothing.
    virtual void add_written(std::string_view rows) {
        out_.add_long(rows);
        end_rows();
    }

protected:
    virtual void write(const Row& row) = 0;

    void end_rows() {
        if (kind_.is_live || out_.text.size() >= Outbox::full) {
            out_.flush();
        }
    }

    const RowKind& kind_;
    Outbox& out_;
};

inline constexpr std::size_t most_drawn = 1000;  // columns of an alignment

struct Format {
    std::string_view name;
    unsigned shapes;  // that it can write
    std::unique_ptr<Writer> (*make_writer)(const RowKind& kind, Outbox& out);
    bool has_every_column = false;
    bool is_table = false;        // which a terminal gets aligned
    bool places_by_name = false;  // nothing else tells which record a row is in
    bool remembers = false;  // what it writes depends on earlier rows; but for those of a circle, which one writer gets
    bool has_cigar = false;
    bool draws_alignment = false;     // so each row needs its cigar, and its text however long
    std::uint64_t bytes_to_sort = 0;  // that it holds under --sort, for each row that may wait in the search
};

template <class Kind>
std::unique_ptr<Writer> make(const RowKind& kind, Outbox& out) {
    return std::make_unique<Kind>(kind, out);
}

// Those that --format names. The first is the default.
std::span<const Format* const> all_formats();
// FASTA or FASTQ, for the shape `read`.
extern const Format reads_format;

}  // namespace palstream::cli
