#include "pipeline/threads/batch.hpp"

#include <numeric>
#include <utility>

namespace palstream::cli {
namespace {

std::string_view take_front(std::string_view& text, std::size_t size) {
    const std::string_view front = text.substr(0, size);
    text.remove_prefix(front.size());
    return front;
}

}  // namespace

void Batch::begin(std::string_view name) {
    texts_ += name;
    records_.push_back({.name = name.size()});
    is_open_ = true;
}

void Batch::add(Symbols symbols) {
    symbols_ += symbols.bytes;
    records_.back().symbols += symbols.bytes.size();
}

void Batch::add(RecordPart part, std::string_view text) {
    texts_ += text;
    records_.back().parts[static_cast<std::size_t>(part)] += text.size();
}

std::size_t Batch::last_bytes() const {
    const Sizes& last = records_.back();
    return std::accumulate(last.parts.begin(), last.parts.end(), last.symbols + last.name);
}

void Batch::reserve(std::size_t bytes, bool has_texts) {
    symbols_.reserve(bytes);
    texts_.reserve(has_texts ? bytes : 0);
}

Batch Batch::take_open() {
    if (records_.size() == 1) {
        return std::exchange(*this, Batch(layout_));
    }
    Batch open(layout_);
    const std::size_t symbols = symbols_.size() - last_symbol_bytes();
    const std::size_t texts = texts_.size() - (last_bytes() - last_symbol_bytes());
    open.records_ = {records_.back()};
    open.symbols_.assign(symbols_, symbols);
    open.texts_.assign(texts_, texts);
    open.is_open_ = std::exchange(is_open_, false);
    records_.pop_back();
    symbols_.resize(symbols);
    texts_.resize(texts);
    return open;
}

Batch Batch::next_piece(const Overlap& overlap) const {
    const std::size_t width = Symbols::width_of(layout_.has_code_points());
    const std::uint64_t end = (records_.size() == 1 ? origin_ : 0) + last_symbol_bytes() / width;
    Batch next(layout_);
    next.origin_ = (end - std::min(end, overlap.symbols)) / overlap.step * overlap.step;
    next.overlap_ = (end - next.origin_) * width;
    next.begin(std::string_view(texts_).substr(texts_.size() - records_.back().name));
    next.add(as_symbols(std::string_view(symbols_).substr(symbols_.size() - next.overlap_)));
    return next;
}

void Batch::hand_parts(RecordSearch& search, const Sizes& sizes, std::string_view& texts) {
    for (std::size_t part = 0; part < sizes.parts.size(); ++part) {
        if (sizes.parts[part] > 0) {
            search.extra_text(static_cast<RecordPart>(part), take_front(texts, sizes.parts[part]));
        }
    }
}

void Batch::search(RecordSearch& search, const std::function<void()>& pause) const {
    std::string_view symbols = symbols_;
    std::string_view texts = texts_;
    search.open(layout_);
    for (const Sizes& sizes : records_) {
        std::string_view own = take_front(symbols, sizes.symbols);
        search.begin(take_front(texts, sizes.name), 0);
        if (&sizes == &records_.front() && overlap_ > 0) {
            search.resume(origin_, as_symbols(take_front(own, overlap_)));
        }
        while (!own.empty()) {
            search.feed(as_symbols(take_front(own, 4 * chunk_size)), 0);
            if (!own.empty()) {
                pause();
            }
        }
        hand_parts(search, sizes, texts);
        if (&sizes != &records_.back() || !is_open_) {
            search.end();
        }
    }
}

void Batch::hand_to(RecordSearch& search, std::uint64_t end_offset) const {
    std::string_view texts = std::string_view(texts_).substr(records_.back().name);
    if (!symbols_.empty()) {
        search.feed(as_symbols(symbols_), end_offset);
    }
    hand_parts(search, records_.back(), texts);
}

}  // namespace palstream::cli
