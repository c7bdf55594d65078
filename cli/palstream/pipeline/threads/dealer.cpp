#include "pipeline/threads/dealer.hpp"

#include <new>
#include <utility>

namespace palstream::cli {

std::uint64_t Dealer::open(const Layout& layout) {
    batch_ = Batch(layout_ = layout);
    return alone_.open(layout);
}

void Dealer::begin(std::string_view name, std::uint64_t offset) {
    name_ = name;
    offset_ = offset;
    is_long_ = false;
    if (batch_.empty()) {
        batch_.reserve(3 * shares_.tuning.batch / 2, crew_.job().reading.keeps_whole_records);
    }
    batch_.begin(name);
}

void Dealer::feed(Symbols symbols, std::uint64_t end_offset) {
    arrived_ += symbols.bytes.size();
    if (shares_.overlap && can_grow_by(symbols.bytes.size())) {
        const std::size_t width = Symbols::width_of(symbols.wide);
        while (batch_.last_symbol_bytes() + symbols.bytes.size() > shares_.record) {
            const Symbols part = symbols.first((shares_.record - batch_.last_symbol_bytes()) / width);
            batch_.add(part);
            symbols.remove_first(part.size());
            deal_piece(*shares_.overlap);
        }
        batch_.add(symbols);
    } else if (makes_room_for(symbols.bytes.size())) {
        batch_.add(symbols);
        end_offset_ = end_offset;
    } else {
        alone_.feed(symbols, end_offset);
    }
}

void Dealer::extra_text(RecordPart part, std::string_view text) {
    makes_room_for(text.size()) ? batch_.add(part, text) : alone_.extra_text(part, text);
}

// Otherwise the record runs alone from now on.
bool Dealer::makes_room_for(std::size_t bytes) {
    if (!is_alone_ && batch_.last_bytes() + bytes > shares_.record) {
        go_alone();
    }
    return can_grow_by(bytes);
}

// The same where only the system's memory is a limit.
bool Dealer::can_grow_by(std::size_t bytes) {
    if (!is_alone_ && !is_long_ && batch_.last_bytes() + bytes > shares_.tuning.batch) {
        is_long_ = true;
        deal_whole_records();
        try {
            batch_.reserve(shares_.record, crew_.job().reading.keeps_whole_records);
        } catch (const std::bad_alloc&) {
            go_alone();
        }
    }
    return !is_alone_;
}

void Dealer::end() {
    if (is_alone_) {
        alone_.end();
        is_alone_ = false;
        return;
    }
    batch_.end();
    if (batch_.bytes() >= shares_.tuning.batch) {
        deal_whole_records();
    }
}

// That an entry is a circle matters only at the end of the file, and many may say so.
void Dealer::note(Note kind, std::string_view text) {
    if (kind != Note::circle) {
        deal_whole_records();
    }
    crew_.note(kind, text);
}

void Dealer::break_off() {
    if (is_alone_) {
        alone_.break_off();
    } else if (!batch_.empty()) {
        crew_.add(std::exchange(batch_, Batch(layout_)));
    }
}

void Dealer::deal_whole_records() {
    Batch rest = batch_.is_open() ? batch_.take_open() : Batch(layout_);
    if (Batch whole = std::exchange(batch_, std::move(rest)); !whole.empty()) {
        crew_.add(std::move(whole));
    }
}

void Dealer::deal_piece(const Overlap& overlap) {
    Batch next = batch_.next_piece(overlap);
    is_long_ = true;
    next.reserve(shares_.record, false);
    crew_.add(std::exchange(batch_, std::move(next)));
}

void Dealer::go_alone() {
    const Batch open = batch_.take_open();
    deal_whole_records();
    crew_.drain();
    is_alone_ = true;
    alone_.begin(name_, offset_);
    open.hand_to(alone_, end_offset_);
}

// A pipe is often empty for a moment. Waiting for the threads each time would leave all but one idle.
void Dealer::before_waiting(const Arrives& arrives) {
    constexpr std::chrono::milliseconds patience(50);
    crew_.catch_up();
    if (std::exchange(arrived_, arrived_ % shares_.tuning.batch) >= shares_.tuning.batch) {
        waited_ = {};
    }
    const auto start = std::chrono::steady_clock::now();
    if (waited_ < patience && arrives(std::chrono::ceil<std::chrono::milliseconds>(patience - waited_))) {
        waited_ += std::chrono::steady_clock::now() - start;
        return;
    }
    waited_ = {};
    if (!batch_.is_open() || crew_.job().sharing().holds_records) {
        deal_whole_records();
    } else if (!shares_.overlap) {
        go_alone();
    } else if (!batch_.is_only_overlap()) {
        deal_piece(*shares_.overlap);
    }
    crew_.drain();
}

}  // namespace palstream::cli
