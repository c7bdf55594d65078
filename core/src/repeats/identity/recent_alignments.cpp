#include "repeats/identity/recent_alignments.hpp"

#include <algorithm>

namespace palstream::core {
namespace {

using State = RecentAlignments::Entry::State;

// How long a row waits after its end: longer than most telomeres.
constexpr std::uint64_t usual_wait = 16384;

}  // namespace

RecentAlignments::RecentAlignments(std::uint64_t patience, std::pmr::memory_resource* memory)
    : patience_(patience), entries_(capacity, memory) {}

void RecentAlignments::clear() {
    count_ = 0;
    forgotten_until_ = 0;
}

bool RecentAlignments::make_room(std::uint64_t position, const RepeatFinder::Callback& report) {
    if (count_ == capacity) {
        release(position, 0, report);
    }
    return count_ < capacity;
}

// No row comes twice. It would lie within its twin, if that is still here. If that is forgotten, it ended before the
// position, so the new row ends before its `whole` does, and was cut.
bool RecentAlignments::add(Alignment whole, const std::optional<Alignment>& row, bool is_cut) {
    const bool may_be_forgotten = row && is_cut && row->inner.right <= forgotten_until_;
    whole = whole.widened_to(row.value_or(whole));
    const auto is_replaced = [&](const Entry& earlier) {
        return earlier.state == State::waiting && earlier.row.lies_within(whole) &&
               (!row->lies_within(earlier.whole) || whole.merit() > earlier.whole.merit());
    };
    const bool is_new =
        row && !may_be_forgotten && std::ranges::none_of(entries(), [&](const Entry& earlier) {
            return earlier.state != State::no_row && row->lies_within(earlier.whole) && !is_replaced(earlier);
        });
    for (Entry& earlier : entries()) {
        earlier.state = is_new && is_replaced(earlier) ? State::no_row : earlier.state;
    }
    entries_[count_++] = {whole, row.value_or(whole), is_cut, is_cut, is_new ? State::waiting : State::no_row};
    return !may_be_forgotten;
}

void RecentAlignments::advance(std::uint64_t position, const RepeatFinder::Callback& report) {
    release(position, usual_wait, report);
}

// Forgets the alignments that ended over `wait` before the position.
void RecentAlignments::release(std::uint64_t position, std::uint64_t wait, const RepeatFinder::Callback& report) {
    std::size_t kept = 0;
    for (Entry& entry : entries()) {
        const Alignment& row = entry.row;
        const bool is_past = entry.whole.outer.right + wait < position;
        if (entry.state == State::waiting && (is_past || row.inner.right + patience_ <= position)) {
            entry.state = State::reported;
            report(row.as_row(!entry.is_cut));
        }
        if (!is_past) {
            entries_[kept++] = entry;
        } else if (entry.state == State::reported) {
            forgotten_until_ = std::max(forgotten_until_, row.inner.right);
        }
    }
    count_ = kept;
}

bool RecentAlignments::is_valid() const {
    return count_ <= capacity && std::ranges::all_of(entries(), [](const Entry& entry) {
               const Alignment& whole = entry.whole;
               return whole.outer.left <= whole.inner.left && whole.inner.left <= whole.inner.right &&
                      whole.inner.right <= whole.outer.right && entry.row.lies_within(whole);
           });
}

}  // namespace palstream::core
