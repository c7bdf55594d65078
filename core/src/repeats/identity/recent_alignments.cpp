#include "repeats/identity/recent_alignments.hpp"

#include <algorithm>

namespace palstream::core {
namespace {

using State = RecentAlignments::Entry::State;

// How long a row waits after its end: longer than most telomeres.
constexpr std::uint64_t usual_wait = 16384;

std::uint64_t excess(std::uint64_t count, std::uint64_t bound) {
    return count - std::min(count, bound);
}

// Whether each arm lies within the other's, but for an eighth. Little may stick out at the inner ends, because a read
// that folds again and again has repeats of much the same arms around different centres.
bool lies_within(const Alignment& part, const Alignment& whole) {
    constexpr std::uint64_t inner_leeway = 128;
    const auto fits = [](std::uint64_t arm, std::uint64_t inner, std::uint64_t outer) {
        return inner <= inner_leeway && 8 * (inner + outer) <= arm;
    };
    return fits(part.right_arm(), excess(whole.inner.right, part.inner.right),
                excess(part.outer.right, whole.outer.right)) &&
           fits(part.left_arm(), excess(part.inner.left, whole.inner.left), excess(whole.outer.left, part.outer.left));
}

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
    if (row) {
        whole.outer = {std::min(whole.outer.left, row->outer.left), std::max(whole.outer.right, row->outer.right)};
    }
    const auto is_replaced = [&](const Entry& earlier) {
        return earlier.state == State::waiting && lies_within(earlier.row, whole) &&
               (!lies_within(*row, earlier.whole) || whole.merit() > earlier.whole.merit());
    };
    const bool is_new =
        row && !may_be_forgotten && std::ranges::none_of(entries(), [&](const Entry& earlier) {
            return earlier.state != State::no_row && lies_within(*row, earlier.whole) && !is_replaced(earlier);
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
            report({row.outer.left, row.inner.left, row.inner.right, row.outer.right, row.edits, !entry.is_cut});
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
                      whole.inner.right <= whole.outer.right && lies_within(entry.row, whole);
           });
}

}  // namespace palstream::core
