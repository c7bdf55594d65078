#include "output/picture/selection.hpp"

#include <algorithm>

namespace palstream::cli {
namespace {

std::string abridged(std::string_view name) {
    constexpr std::size_t half = 200;
    return name.size() <= 2 * half
               ? std::string(name)
               : std::string(name.substr(0, half)).append("...").append(name.substr(name.size() - half));
}

}  // namespace

void Density::add(std::uint64_t position) {
    widen_to(position + 1);
    std::uint32_t& count = arms[position / width];
    count += count < UINT32_MAX ? 1 : 0;
}

void Density::widen_to(std::uint64_t symbols) {
    for (; symbols > width * arms.size(); width *= 2) {
        for (std::size_t index = 0; index < arms.size(); ++index) {
            const std::uint64_t both =
                2 * index < arms.size() ? std::uint64_t{arms[2 * index]} + arms[2 * index + 1] : 0;
            arms[index] = static_cast<std::uint32_t>(std::min<std::uint64_t>(both, UINT32_MAX));
        }
    }
}

bool Selection::goes_before(const Kept& one, const Kept& other) {
    return std::pair(other.pictured.repeat.arm(), one.lot) < std::pair(one.pictured.repeat.arm(), other.lot);
}

void Selection::start_file(std::string_view path) {
    file_ = abridged(path);
    record_.reset();
}

void Selection::add(const RowKind& kind, const Row& row) {
    const auto fold = kind.shape == point_shape ? std::optional(row.figure) : std::nullopt;
    if (!record_) {
        record_ = std::make_shared<PicturedRecord>(PicturedRecord{
            file_, abridged(row.record), row.alphabet == AlphabetChoice::dna, kind.is_on_circle, records_++});
    }
    record_->symbols = kind.is_on_circle ? row.symbols : std::max(record_->symbols, row.place.right_end);
    ++record_->rows;
    for (const std::uint64_t ends :
         {row.place.left_start + row.place.left_end, row.place.right_start + row.place.right_end}) {
        record_->density.add(kind.is_on_circle ? ends / 2 % row.symbols : ends / 2);
    }
    const std::uint64_t lot = ++rows_ * 0x9E37'79B9'7F4A'7C15;
    if (kept_.size() == most_repeats) {
        if (!goes_before({{row.place, fold}, lot, nullptr}, kept_.front())) {
            return;
        }
        std::pop_heap(kept_.begin(), kept_.end(), goes_before);
        kept_.pop_back();
    }
    kept_.push_back({{row.place, fold}, lot, record_});
    std::push_heap(kept_.begin(), kept_.end(), goes_before);
}

void Selection::end_record(std::uint64_t symbols) {
    if (record_) {
        record_->symbols = symbols;
        record_->is_whole = true;
        record_.reset();
    }
}

std::vector<Panel> Selection::panels() const {
    std::vector<Kept> longest_first = kept_;
    std::sort_heap(longest_first.begin(), longest_first.end(), goes_before);
    std::vector<Panel> panels;
    for (const Kept& kept : longest_first) {
        const auto panel =
            std::find_if(panels.begin(), panels.end(), [&](const Panel& one) { return one.record == kept.record; });
        if (panel != panels.end()) {
            panel->repeats.push_back(kept.pictured);
        } else if (panels.size() < most_records) {
            panels.push_back({kept.record, {kept.pictured}});
        }
    }
    std::sort(panels.begin(), panels.end(),
              [](const Panel& one, const Panel& other) { return one.record->number < other.record->number; });
    return panels;
}

}  // namespace palstream::cli
