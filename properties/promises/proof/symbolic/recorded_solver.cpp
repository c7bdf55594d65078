#include "recorded_solver.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include <gtest/gtest.h>

namespace palstream::proof {
namespace {

// In the solver's own units of work, not in time, so that its verdict does not depend on the load of the machine.
constexpr unsigned resource_limit = 20'000'000;

std::string script_name() {
    const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
    std::string name = std::string(program_invocation_short_name) + "." + test.test_suite_name() + "." + test.name();
    std::replace(name.begin(), name.end(), '/', '.');
    return name + ".smt2";
}

}  // namespace

RecordedSolver::RecordedSolver(z3::context& context, bool is_twin) : solver_(context, z3::solver::simple()) {
    solver_.set("rlimit", resource_limit);
    if (const char* folder = std::getenv("PALSTREAM_QUERIES")) {
        file_.open(std::string(folder) + "/" + script_name(), std::ios::app);
        EXPECT_TRUE(file_ << (is_twin ? "(reset) ; twin\n" : "(reset)\n")) << "cannot write in " << folder;
    }
}

RecordedSolver::~RecordedSolver() {
    if (file_.is_open()) {
        file_ << "(set-option :global-declarations true)\n(set-logic " << (has_bits_ ? "QF_UFBVNIA" : "QF_UFNIA")
              << ")\n";
        EXPECT_TRUE(file_ << script_.str() << std::flush) << "cannot write the queries";
    }
}

void RecordedSolver::push() {
    solver_.push();
    if (file_.is_open()) {
        script_ << "(push 1)\n";
    }
}

void RecordedSolver::pop() {
    solver_.pop();
    if (file_.is_open()) {
        script_ << "(pop 1)\n";
    }
}

void RecordedSolver::add(const z3::expr& statement) {
    solver_.add(statement);
    if (file_.is_open()) {
        std::set<unsigned> visited;
        declare_unknowns_of(statement, visited);
        script_ << "(assert " << statement << ")\n";
    }
}

z3::check_result RecordedSolver::check() {
    const z3::check_result verdict = solver_.check();
    if (file_.is_open()) {
        script_ << "(check-sat) ; " << verdict << "\n";
    }
    return verdict;
}

void RecordedSolver::declare_unknowns_of(const z3::expr& term, std::set<unsigned>& visited) {
    if (!visited.insert(term.id()).second) {
        return;
    }
    has_bits_ = has_bits_ || term.is_bv();
    if (term.decl().decl_kind() == Z3_OP_UNINTERPRETED) {
        if (const auto [declaration, is_new] = declarations_.insert(term.decl().to_string()); is_new) {
            script_ << *declaration << "\n";
        }
    }
    for (unsigned argument = 0; argument < term.num_args(); ++argument) {
        declare_unknowns_of(term.arg(argument), visited);
    }
}

}  // namespace palstream::proof
