#include "judge/shrink.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace palcheck {
namespace {

constexpr std::size_t short_enough = 10;
// A time-out on more symbols than this may be slowness, which a shorter input would not show; on fewer it is a hang.
constexpr std::size_t longest_hang = 4096;

bool same_fault(const Trial& a, const Trial& b) {
    return a.fault == b.fault && a.outcome.status == b.outcome.status && a.never_read() == b.never_read();
}

class Shrinker {
public:
    Shrinker(const Subject& subject, Trial& failure, ShrinkLimits limits)
        : subject_(subject),
          best_(failure),
          limits_(limits),
          hang_limit_(std::min(subject.timeout, std::max(Seconds(0.2), 5 * limits.usual))) {}

    void run() {
        if (best_.input.in_two_writes) {
            accept({text(), false});
        }
        reduce_earlier();
        reduce();
        if (text().size() > short_enough && find_short()) {
            reduce();
        }
        reduce_earlier();
    }

private:
    const Text& text() const { return best_.input.text; }
    Seconds time_left() const { return limits_.budget - (Clock::now() - start_); }
    bool in_time() const { return time_left().count() > 0; }

    bool accept(Input input) {
        const bool hang = best_.fault == Fault::time_out;
        if (!in_time() || (hang && input.text.size() > longest_hang) || input.text.size() < limits_.min_length ||
            (input.text.size() <= 64 && input.earlier.empty() && !tried_.insert(input.text).second)) {
            return false;
        }
        Trial trial =
            run_trial(subject_, std::move(input), hang ? hang_limit_ : std::min(subject_.timeout, time_left()));
        if (!same_fault(trial, best_)) {
            return false;
        }
        best_ = std::move(trial);
        return true;
    }

    bool accept_text(Text candidate) {
        Input input = best_.input;
        input.text = subject_.claim.palette.conformed(std::move(candidate));
        return accept(std::move(input));
    }

    // Tries to erase ever smaller stretches of one part of the input, but leaves `least` elements.
    template <class Part>
    void thin_out(Part part, std::size_t least) {
        for (std::size_t size = std::bit_floor(part(best_.input).size()); size > 0; size /= 2) {
            for (std::size_t start = 0; start + size <= part(best_.input).size() && in_time();) {
                Input input = best_.input;
                const auto first = part(input).begin() + static_cast<std::ptrdiff_t>(start);
                part(input).erase(first, first + static_cast<std::ptrdiff_t>(size));
                start += part(input).size() >= least && accept(std::move(input)) ? 0 : size;
            }
        }
    }

    void reduce_earlier() {
        thin_out(
            [](Input & input) -> auto& { return input.earlier; }, 0);
        for (std::size_t index = 0; index < best_.input.earlier.size(); ++index) {
            thin_out(
                [index](Input & input) -> auto& { return input.earlier[index]; }, limits_.min_length);
        }
    }

    bool keep_only(std::size_t start, std::size_t end) {
        end = std::min(end, text().size());
        return start <= end && end - start < text().size() &&
               accept_text(ref::joined({TextView(text()).subspan(start, end - start)}));
    }

    // Each pass takes only shorter texts or plainer symbols, so this ends.
    void reduce() {
        for (Text before; before != text() && in_time();) {
            before = text();
            trim();
            if (best_.fault != Fault::time_out || text().size() <= longest_hang) {
                remove_chunks();
                simplify_symbols();
            }
        }
    }

    void trim() {
        for (const std::size_t margin : {0U, 1U, 16U}) {
            keep_only(minus(best_.focus.start, margin), best_.focus.start + best_.focus.length + margin);
        }
        for (std::size_t size = 1; size < text().size(); size *= 4) {
            if (keep_only(0, size) || keep_only(text().size() - size, text().size())) {
                break;
            }
        }
        for (std::size_t cut = std::bit_floor(text().size()); cut > 0 && in_time(); cut /= 2) {
            while (keep_only(cut, minus(text().size(), cut)) || keep_only(cut, text().size()) ||
                   keep_only(0, minus(text().size(), cut))) {
            }
        }
    }

    // A chunk goes alone, or with its image about the centre of the palindrome in question, which keeps that whole.
    bool remove(std::size_t start, std::size_t size) {
        const TextView all = text();
        const std::size_t end = start + size;
        const std::size_t centre = 2 * best_.focus.start + best_.focus.length;
        if (2 * end <= centre && centre - start <= all.size() &&
            accept_text(
                ref::joined({all.first(start), all.subspan(end, centre - 2 * end), all.subspan(centre - start)}))) {
            return true;
        }
        return accept_text(ref::joined({all.first(start), all.subspan(end)}));
    }

    void remove_chunks() {
        for (std::size_t size = text().size() / 2; size > 0; size = size > 4 ? size / 2 : size - 1) {
            for (std::size_t start = 0; start + size <= text().size() && in_time();) {
                start += remove(start, size) ? 0 : size > 4 ? size : 1;
            }
        }
    }

    // Replaces every occurrence of a symbol, and of its complement or other case, by one earlier in the palette.
    void simplify_symbols() {
        const Palette& palette = subject_.claim.palette;
        const auto partner = [&](Symbol symbol) {
            return palette.dna() ? ref::mirrored(Text{symbol}, Alphabet::dna).front() : palette.other_case(symbol);
        };
        const auto rank = [&](Symbol symbol) {
            return static_cast<std::size_t>(std::find(palette.all().begin(), palette.all().end(), symbol) -
                                            palette.all().begin());
        };
        const auto plainer = [&](const Text& candidate) {
            return std::lexicographical_compare(candidate.begin(), candidate.end(), text().begin(), text().end(),
                                                [&](Symbol a, Symbol b) { return rank(a) < rank(b); });
        };
        // Both cases stay only if the failure needs them.
        Text one_case = text();
        for (Symbol& symbol : one_case) {
            symbol = std::max(symbol, palette.other_case(symbol));
        }
        if (plainer(one_case)) {
            accept_text(std::move(one_case));
        }
        for (const Symbol from : std::set<Symbol>(text().begin(), text().end())) {
            for (std::size_t i = 0; i < std::min<std::size_t>(rank(from), 4) && in_time(); ++i) {
                const Symbol to = palette.all()[i];
                Text candidate = text();
                for (Symbol& symbol : candidate) {
                    symbol = symbol == from ? to : symbol == partner(from) ? partner(to) : symbol;
                }
                candidate = palette.conformed(std::move(candidate));
                if (plainer(candidate) && accept_text(std::move(candidate))) {
                    break;
                }
            }
        }
    }

    // Removing parts can get stuck far from a short input that fails too, so try short texts made of the same symbols.
    bool find_short() {
        ref::Random random(1);
        for (int tries = 0; tries < 1000 && in_time(); ++tries) {
            const Text symbols = ref::random_text(random, random.between(2, 5), text());
            Text candidate = ref::random_text(random, random.between(2, short_enough), symbols);
            const std::size_t arm = random.below(candidate.size());
            append(candidate, ref::mirrored(TextView(candidate).subspan(0, arm), subject_.claim.palette.alphabet()));
            candidate.resize(std::min(candidate.size(), short_enough));
            if (accept_text(std::move(candidate))) {
                return true;
            }
        }
        return false;
    }

    const Subject& subject_;
    Trial& best_;
    ShrinkLimits limits_;
    Seconds hang_limit_;
    Clock::time_point start_ = Clock::now();
    std::set<Text> tried_;
};

}  // namespace

void shrink(const Subject& subject, Trial& failure, ShrinkLimits limits) {
    if (failure.outcome.end == Outcome::End::timed_out && failure.input.text.size() <= short_enough &&
        failure.input.earlier.size() <= 1) {
        return;
    }
    if (failure.fault != Fault::time_out) {
        Shrinker(subject, failure, limits).run();
        return;
    }
    // Waiting out the whole time-out at each step would use up the budget, so only the last step does.
    Trial hang = failure;
    Shrinker(subject, hang, limits).run();
    if (hang.input.text != failure.input.text || hang.input.earlier != failure.input.earlier) {
        if (hang = run_trial(subject, hang.input, subject.timeout); same_fault(hang, failure)) {
            failure = std::move(hang);
        }
    }
}

Text needed_symbols(const Subject& subject, const Trial& failure) {
    const Palette& palette = subject.claim.palette;
    const Text& text = failure.input.text;
    const auto is_in = [](const Text& set, Symbol symbol) {
        return std::find(set.begin(), set.end(), symbol) != set.end();
    };
    const Text ordinary = palette.plain(26);
    const auto unused =
        std::find_if_not(ordinary.begin(), ordinary.end(), [&](Symbol symbol) { return is_in(text, symbol); });
    Text needed;
    if (palette.dna() || text.size() > short_enough || unused == ordinary.end() || failure.fault == Fault::time_out) {
        return needed;
    }
    for (const Symbol symbol : std::set<Symbol>(text.begin(), text.end())) {
        Input input = failure.input;
        std::replace(input.text.begin(), input.text.end(), symbol, *unused);
        if (!is_in(ordinary, symbol) && !is_in(ordinary, palette.other_case(symbol)) &&
            !run_trial(subject, input, subject.timeout).failed()) {
            needed.push_back(symbol);
        }
    }
    return needed;
}

}  // namespace palcheck
