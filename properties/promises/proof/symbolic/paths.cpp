// Theorems: the search through every path of a function.
#include <algorithm>
#include <iostream>
#include <stdexcept>
#include <utility>

#include <gtest/gtest.h>

#include "session.hpp"

namespace palstream::proof {
namespace {

constexpr std::size_t most_forks = 400;

struct Stopped {
    bool refuted;
    std::string why;
};

// Thrown by a theorem that leaves the path that it was to retrace.
struct Departed {};

// Whether the path so far has an example in which the statement holds too.
bool is_possible(const Term& statement, const std::string& what) {
    RecordedSolver& solver = *current->solver;
    solver.push();
    solver.add(statement);
    const z3::check_result result = solver.check();
    solver.pop();
    if (result == z3::unknown) {
        throw Stopped{false, "the solver gave up on " + what};
    }
    return result == z3::sat;
}

// Leaves the forks of the next path, the last of them turned. Returns whether there is one.
bool turn_back() {
    std::vector<Fork>& forks = current->forks;
    for (; !forks.empty(); forks.pop_back()) {
        current->solver->pop();
        if (Fork& fork = forks.back(); fork.other_way_left) {
            fork.taken = fork.other_way_left = false;
            current->solver->push();
            current->solver->add(!fork.condition);
            return true;
        }
    }
    return false;
}

void run_once(const Theorem& theorem) {
    current->depth = 0;
    current->names = 0;
    current->claims.clear();
    current->trail.clear();
    current->states.clear();
    try {
        theorem();
    } catch (const EndOfPath&) {
    }
    settle_claims();
}

// Drops those that do not build the very formulas of the last run.
void keep_alike(std::map<std::size_t, Theorem>& others) {
    const std::vector<Claim> proved = current->trail;
    const auto is_same = [](const Claim& one, const Claim& other) {
        return one.name == other.name && z3::eq(one.term, other.term);
    };
    current->retraces = true;
    std::erase_if(others, [&](const auto& other) {
        try {
            run_once(other.second);
        } catch (const Departed&) {
            return true;
        }
        return !std::equal(proved.begin(), proved.end(), current->trail.begin(), current->trail.end(), is_same);
    });
    current->retraces = false;
}

struct Outcome {
    std::size_t paths = 0;
    std::optional<Stopped> stopped;
    std::set<std::string> ensured;
    std::map<std::size_t, Theorem> alike;
};

Outcome explore(const Theorem& theorem, const std::optional<std::string>& fault,
                const std::map<std::size_t, Theorem>& others = {}) {
    Session session;
    current = &session;
    session.fault = fault;
    session.solver.emplace(session.context, fault.has_value());
    session.solver->set("arith.solver", 6U);  // the older one may not end on a question of parity
    Outcome outcome;
    outcome.alike = others;
    try {
        do {
            run_once(theorem);
            if (!fault && !is_possible(truth(true), "a path")) {
                throw Stopped{false, "the hypotheses of a path contradict each other"};
            }
            ++outcome.paths;
            keep_alike(outcome.alike);
        } while (turn_back());
    } catch (const Stopped& stopped) {
        outcome.stopped = stopped;
        outcome.stopped->why += "\non the path:";
        for (const Fork& fork : session.forks) {
            outcome.stopped->why += "\n  " + (fork.taken ? fork.condition : !fork.condition).to_string();
        }
    }
    outcome.ensured = session.ensured;
    current = nullptr;
    return outcome;
}

}  // namespace

void prove_every_path(const Theorem& theorem) {
    prove_each({theorem});
}

void prove_each(const std::vector<Theorem>& theorems) {
    std::map<std::size_t, Theorem> left;
    for (const Theorem& theorem : theorems) {
        left.emplace(left.size(), theorem);
    }
    while (!left.empty()) {
        const auto first = left.extract(left.begin());
        const Outcome outcome = explore(first.mapped(), std::nullopt, left);
        if (outcome.stopped) {
            ADD_FAILURE() << "in case " << first.key() << ": " << outcome.stopped->why;
            return;
        }
        std::erase_if(left, [&](const auto& other) { return outcome.alike.contains(other.first); });
        EXPECT_FALSE(outcome.ensured.empty()) << "nothing was claimed";
        for (const std::string& name : runs_twins ? outcome.ensured : std::set<std::string>()) {
            const std::optional<Stopped> stopped = explore(first.mapped(), name).stopped;
            EXPECT_TRUE(stopped && stopped->refuted)
                << "no planted fault refutes '" << name << "'" << (stopped ? ": " + stopped->why : "");
        }
        std::cout << testing::UnitTest::GetInstance()->current_test_info()->name() << ": " << outcome.paths
                  << " paths, " << outcome.ensured.size() << " planted faults, " << 1 + outcome.alike.size() << " of "
                  << theorems.size() << " cases\n";
    }
}

std::string objection_to(const Theorem& theorem) {
    const std::optional<Stopped> stopped = explore(theorem, std::nullopt).stopped;
    return stopped ? stopped->why : "";
}

void refuse(const std::string& why) {
    throw Stopped{false, "refused: " + why};
}

bool follows_paths() {
    return current->solver.has_value();
}

bool decide(const Term& condition) {
    if (const Term plain = condition.simplify(); plain.is_true() || plain.is_false()) {
        return plain.is_true();
    }
    if (!follows_paths()) {
        throw std::logic_error("a lemma cannot branch");
    }
    if (current->retraces &&
        (current->depth == current->forks.size() || !z3::eq(current->forks[current->depth].condition, condition))) {
        throw Departed{};
    }
    current->trail.push_back({"(decided)", condition});
    if (!current->replays()) {
        const bool holds = is_possible(condition, "a branch");
        const bool fails = is_possible(!condition, "a branch");
        if (current->depth == most_forks || (!holds && !fails && !in_twin())) {
            throw Stopped{false, "a path does not end, or its hypotheses contradict each other"};
        }
        current->forks.push_back({condition, current->names, holds, holds && fails});
        current->solver->push();
        current->solver->add(holds ? condition : !condition);
    }
    const Fork& fork = current->forks[current->depth++];
    if (!z3::eq(fork.condition, condition) || (!current->retraces && fork.names != current->names)) {
        throw std::logic_error("a path did not repeat");
    }
    return fork.taken;
}

void ensure(const std::string& name, const Term& claim) {
    current->ensured.insert(name);
    if (!in_twin() || planted(name)) {
        current->claim(name, claim);
    }
}

bool planted(const std::string& name) {
    return current->fault == name;
}

void settle_claims() {
    current->trail.push_back({"(settled)", truth(true)});
    std::map<std::string, std::vector<Claim>> by_name;
    for (const Claim& claim : std::exchange(current->claims, {})) {
        by_name[claim.name].push_back(claim);
    }
    for (const auto& [name, claims] : by_name) {
        if (!current->replays() && is_possible(!all_of(claims), name)) {
            const auto fails = [&](const Claim& claim) { return is_possible(!claim.term, claim.name); };
            const Claim& failed = *std::find_if(claims.begin(), claims.end(), fails);
            throw Stopped{true, "refuted " + name + ": " + failed.in_words + " " + failed.term.to_string()};
        }
    }
}

}  // namespace palstream::proof
