#include "pipeline/record_search.hpp"

#include <fmt/format.h>

#include <new>
#include <utility>

#include "common/errors.hpp"
#include "common/sizes.hpp"

namespace palstream::cli {

std::uint64_t RecordSearch::open(const Layout& layout) {
    if (!finder_ || layout != layout_) {
        layout_ = layout;
        finder_.reset();
        try {
            finder_ = job_.finder(layout, rereading_, [this](Row& row) { found(row); });
        } catch (const std::bad_alloc&) {
            throw InputError(fmt::format("the system refused the {} of memory that these options need",
                                         readable_size(job_.memory())));
        }
    }
    return std::min(job_.max_length, finder_->max_length());
}

template <class Step>
void RecordSearch::naming_the_record(Step step) const {
    try {
        step();
    } catch (const UnwritableInput&) {
        throw;
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", describe_record(record_.record), error.what()));
    }
}

void RecordSearch::begin(std::string_view name, std::uint64_t offset) {
    record_ = {.record = name, .is_named = layout_.has_headers()};
    is_open_ = true;
    has_row_ = is_muted_ = false;
    origin_ = 0;
    finder_->begin(name, offset);
}

void RecordSearch::resume(std::uint64_t origin, Symbols overlap) {
    record_.symbols = origin_ = origin;
    if (origin > 0) {
        finder_->start_piece();
    }
    is_muted_ = true;
    feed(overlap, 0);
    is_muted_ = false;
}

void RecordSearch::feed(Symbols symbols, std::uint64_t end_offset) {
    record_.symbols += symbols.size();
    naming_the_record([&] { finder_->feed(symbols, end_offset); });
}

void RecordSearch::end() {
    naming_the_record([&] { finder_->end(); });
    record_.is_whole = true;
    record_.counts = finder_->counts();
    record_.has_answer |= record_.counts.pieces > 0;
    close_record();
}

void RecordSearch::break_off() {
    if (is_open_) {
        close_record();
        finder_->abandon();
    }
}

void RecordSearch::close_record() {
    is_open_ = false;
    record_.given_up = record_.symbols > 0 ? finder_->given_up() : GivenUp();
    results_.end_record(record_);
}

void RecordSearch::found(Row& row) {
    if (is_muted_) {
        return;
    }
    for (std::uint64_t* position :
         {&row.place.left_start, &row.place.left_end, &row.place.right_start, &row.place.right_end}) {
        *position += origin_;
    }
    row.record = record_.record;
    row.alphabet = layout_.alphabet;
    row.follows_in_record = std::exchange(has_row_, true);
    if (layout_.has_code_points()) {
        text_.clear();
        append_as_utf8(text_, row.text);
        row.text = text_;
    }
    record_.has_answer |= row.is_answer;
    record_.has_cut |= row.is_answer && !row.place.complete;
    results_.add(row);
}

}  // namespace palstream::cli
