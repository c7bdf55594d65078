// The state behind the functions of solver.hpp.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "recorded_solver.hpp"
#include "solver.hpp"

namespace palstream::proof {

// A mutant of the core must be refuted by a theorem itself, so the mutation run has no use for the twins.
#ifdef PALSTREAM_WITHOUT_TWINS
inline constexpr bool runs_twins = false;
#else
inline constexpr bool runs_twins = true;
#endif

struct Claim {
    std::string name;
    Term term;
    std::string in_words = {};
};

struct Fork {
    Term condition;
    int names;  // made before it
    bool taken;
    bool other_way_left;
};

// One lemma or theorem, or one of its twins.
struct Session {
    z3::context context;
    std::optional<std::string> fault;

    // Of the present run.
    int names = 0;
    std::vector<Claim> claims;
    std::vector<Claim> trail;  // all that it assumed, decided and claimed, in order
    std::map<std::type_index, std::any> states;

    // For a lemma.
    z3::expr_vector hypotheses{context};
    z3::expr_vector hints{context};

    // For a theorem. The solver has one scope for each fork, and keeps those that the next path shares.
    std::optional<RecordedSolver> solver;
    std::vector<Fork> forks;
    std::size_t depth = 0;
    std::set<std::string> ensured;
    bool retraces = false;  // another theorem is being run along the path that has just been proved

    [[nodiscard]] bool replays() const { return retraces || depth < forks.size(); }
    void claim(const std::string& name, const Term& term, const std::string& in_words = "") {
        claims.push_back({name, term, in_words});
        trail.push_back({name, term});
    }
};

inline Session* current = nullptr;

inline Term all_of(const std::vector<Claim>& claims) {
    z3::expr_vector terms(current->context);
    terms.push_back(truth(true));  // SMT-LIB has no conjunction of nothing
    for (const Claim& claim : claims) {
        terms.push_back(claim.term);
    }
    return z3::mk_and(terms);
}

}  // namespace palstream::proof
