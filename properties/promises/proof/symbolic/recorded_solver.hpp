// Z3, with a record of its queries for a second solver.
#pragma once

#include <fstream>
#include <set>
#include <sstream>
#include <string>

#include <z3++.h>

namespace palstream::proof {

// If PALSTREAM_QUERIES names a folder, each query is added to the current test's SMT-LIB script there, with Z3's
// verdict in a comment after it.
class RecordedSolver {
public:
    RecordedSolver(z3::context& context, bool is_twin);
    ~RecordedSolver();

    void set(const char* option, auto value) { solver_.set(option, value); }
    void push();
    void pop();
    void add(const z3::expr& statement);
    z3::check_result check();

private:
    void declare_unknowns_of(const z3::expr& term, std::set<unsigned>& visited);

    z3::solver solver_;
    std::ofstream file_;
    // The logic comes first in a script, and is known only at its end.
    std::ostringstream script_;
    bool has_bits_ = false;
    std::set<std::string> declarations_;
};

}  // namespace palstream::proof
