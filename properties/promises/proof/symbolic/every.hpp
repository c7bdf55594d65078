// Statements about every point of a set, such as the centres of a text, without quantifiers in the solver.
//
// One that is claimed is claimed of an arbitrary point. One that is assumed is assumed of each point that is mentioned,
// before or after. So a point that nobody mentions can only make a proof fail.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <set>
#include <string>

#include "solver.hpp"

namespace palstream::proof {

// One function states an invariant for those who rely on it, those who must meet it and those who keep it.
enum class Mode { assumed, required, ensured };

// The solver is much quicker without the facts that it does not need.
struct Needless {
    std::set<std::string> names;
};
inline void never_assume(std::set<std::string> names) {
    in_this_run<Needless>().names.merge(names);
}
inline bool may_assume(const std::string& name) {
    settle_claims();
    return !in_this_run<Needless>().names.contains(name);
}

inline void state(Mode mode, const std::string& name, const Term& fact) {
    if (mode == Mode::assumed) {
        assume(may_assume(name) ? fact : truth(true));
    } else if (mode == Mode::required) {
        require(fact, name);
    } else {
        ensure(name, fact);
    }
}

// A contract states what holds before a call, runs the call, and states what holds after it. The theorem of a function
// runs its code. A caller's theorem forgets whatever the function may change, and has only the contract.
struct Role {
    Mode before;
    Mode after;
};
inline constexpr Role as_callee{Mode::assumed, Mode::ensured};
inline constexpr Role as_caller{Mode::required, Mode::assumed};

// For the invariant of a part, whose own theorem has the planted faults.
inline Mode of_a_part(Mode mode) {
    return mode == Mode::ensured ? Mode::required : mode;
}

struct Span {
    Term start = any_integer();
    Term end = any_integer();

    [[nodiscard]] Term length() const { return end - start; }
    [[nodiscard]] Span trimmed(const Term& count) const { return {start + count, end - count}; }
    friend bool eq(const Span& one, const Span& other) { return eq(one.start, other.start) && eq(one.end, other.end); }
};

// Copies share their points. A Point is a Term or a Span. Facts outlive their callers, so they capture by value.
template <class Point = Term>
class Every {
public:
    using Fact = std::function<Term(const Point&)>;
    using PairFact = std::function<Term(const Point&, const Point&)>;

    void mention(const Point& point) const {
        Shared& all = *shared_;
        if (std::none_of(all.points.begin(), all.points.end(), [&](const Point& seen) { return eq(seen, point); })) {
            all.points.push_back(point);
            apply(0, all.points.size() - 1);
        }
    }

    // The point of which the claims are made, and the other one of a pair.
    [[nodiscard]] Point any(std::size_t which = 0) const {
        std::deque<Point>& arbitrary = shared_->arbitrary;
        while (arbitrary.size() <= which) {
            if constexpr (std::is_same_v<Point, Term>) {
                mention(arbitrary.emplace_back(any_integer()));
            } else {
                mention(arbitrary.emplace_back());
            }
        }
        return arbitrary[which];
    }

    void state(Mode mode, const std::string& name, const Fact& fact) const {
        if (mode != Mode::assumed) {
            proof::state(mode, name, fact(any()));
        } else if (may_assume(name)) {
            add({fact, nullptr});
        }
    }

    // Of every two points, in either order. It must be trivial if they are equal.
    void state_pairs(Mode mode, const std::string& name, const PairFact& fact) const {
        if (mode != Mode::assumed) {
            proof::state(mode, name, fact(any(), any(1)));
        } else if (may_assume(name)) {
            add({nullptr, fact});
        }
    }

    void hint(const Fact& law) const { add({law, nullptr}); }
    void hint_pairs(const PairFact& law) const { add({nullptr, law}); }

private:
    struct Assumed {
        Fact of_one;
        PairFact of_two;
    };
    struct Shared {
        std::deque<Point> points;
        std::deque<Point> arbitrary;
        std::deque<Assumed> facts;
    };

    void add(const Assumed& fact) const {
        shared_->facts.push_back(fact);
        apply(shared_->facts.size() - 1, 0);
    }

    // Points that are mentioned meanwhile get calls of their own.
    void apply(std::size_t first_fact, std::size_t first_point) const {
        const auto& [points, arbitrary, facts] = *shared_;
        for (std::size_t point = first_point, point_count = points.size(); point < point_count; ++point) {
            for (std::size_t fact = first_fact, fact_count = facts.size(); fact < fact_count; ++fact) {
                if (facts[fact].of_one) {
                    assume(facts[fact].of_one(points[point]));
                }
                for (std::size_t other = 0; facts[fact].of_two && other < point; ++other) {
                    assume(facts[fact].of_two(points[point], points[other]));
                    assume(facts[fact].of_two(points[other], points[point]));
                }
            }
        }
    }

    // The run owns the points, so that a fact may capture a copy of its own set.
    struct Owner {
        std::deque<Shared> sets;
    };
    Shared* shared_ = &in_this_run<Owner>().sets.emplace_back();
};

}  // namespace palstream::proof
