#include "repeats/identity/recent_alignments.hpp"

#include <algorithm>

namespace palstream::core {

void RecentAlignments::clear() {
    count_ = 0;
    forgotten_until_ = 0;
}

bool RecentAlignments::make_room(Stand stand, const Report& report) {
    if (count_ == entries_.size()) {
        release(stand, report);
    }
    return count_ < entries_.size();
}

// No row comes twice. Its twin would hide it, if that is still here. Only a row that was cut can end early enough to
// have a twin that is forgotten.
bool RecentAlignments::add(AlignedRepeat later) {
    const auto hides_it = [&](const AlignedRepeat& earlier) { return earlier.hides(later); };
    const bool may_be_forgotten = later.has_row() && later.row.outer.right <= forgotten_until_;
    if (!later.has_row() || may_be_forgotten || std::ranges::any_of(entries(), hides_it)) {
        later.state = AlignedRepeat::State::no_row;
    } else {
        for (AlignedRepeat& earlier : entries()) {
            if (earlier.gives_way_to(later)) {
                earlier.state = AlignedRepeat::State::no_row;
                later.duty = later.duty.with(earlier.duty);
            }
        }
    }
    entries_[count_++] = later;
    return !may_be_forgotten;
}

void RecentAlignments::advance(Stand stand, const Report& report) {
    release({stand.position, std::min(stand.settled, stand.position - std::min(stand.position, wait_))}, report);
}

// Forgets the alignments that end before `settled`.
void RecentAlignments::release(Stand stand, const Report& report) {
    std::size_t kept = 0;
    for (AlignedRepeat& entry : entries()) {
        const bool is_past = entry.whole.outer.right < stand.settled;
        if (entry.state == AlignedRepeat::State::waiting &&
            (is_past || entry.row.inner.right + patience_ <= stand.position)) {
            entry.state = AlignedRepeat::State::reported;
            report(entry);
        }
        if (!is_past) {
            entries_[kept++] = entry;
        } else if (entry.has_row()) {
            forgotten_until_ = std::max(forgotten_until_, entry.row.outer.right);
        }
    }
    count_ = kept;
}

bool RecentAlignments::is_valid() const {
    return count_ <= entries_.size() && std::ranges::all_of(entries(), [](const AlignedRepeat& entry) {
               const Alignment& whole = entry.whole;
               return whole.outer.left <= whole.inner.left && whole.inner.left <= whole.inner.right &&
                      whole.inner.right <= whole.outer.right && entry.row.lies_within(whole) &&
                      entry.duty.is_met_by(entry.row);
           });
}

}  // namespace palstream::core
