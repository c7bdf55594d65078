// Terms, hypotheses and lemmas.
#include "solver.hpp"

#include <gtest/gtest.h>

#include "session.hpp"

namespace palstream::proof {
namespace {

z3::check_result satisfy(const Term& statement, bool linear) {
    RecordedSolver solver(current->context, in_twin());
    Term all = z3::mk_and(current->hypotheses) && statement;
    if (linear) {
        solver.set("arith.nl", false);
        solver.set("arith.solver", 2U);  // the newer one ignores the resource limit for long stretches
        z3::params as_sums_of_products(current->context);
        as_sums_of_products.set("som", true);
        all = (all && z3::mk_and(current->hints)).simplify(as_sums_of_products);
    }
    solver.add(all);
    return solver.check();
}

void run_lemma(const Lemma& lemma, bool linear) {
    for (const bool twin : runs_twins ? std::vector{false, true} : std::vector{false}) {
        Session session;
        current = &session;
        session.hypotheses.push_back(truth(true));  // as in all_of
        session.fault = twin ? std::optional<std::string>("") : std::nullopt;
        const Term claim = lemma(twin);
        if (twin) {
            EXPECT_EQ(satisfy(all_of(session.claims) && !claim, false), z3::sat) << "the planted fault went unnoticed";
        } else {
            require(claim);
            EXPECT_EQ(satisfy(claim, false), z3::sat) << "no example meets the hypotheses";
            for (const Claim& part : session.claims) {
                EXPECT_EQ(satisfy(!part.term, linear), z3::unsat) << "not proved: " << part.term;
                session.hints.push_back(part.term);
            }
        }
        current = nullptr;
    }
}

}  // namespace

Term number(Uint128 value) {
    if (const auto narrow = static_cast<std::uint64_t>(value); narrow == value) {
        return current->context.int_val(narrow);
    }
    std::string digits;
    for (; value != 0; value /= 10) {
        digits.insert(digits.begin(), static_cast<char>('0' + static_cast<int>(value % 10)));
    }
    return current->context.int_val(digits.c_str());
}

Term truth(bool value) {
    return current->context.bool_val(value);
}

Term power_of_two(int exponent) {
    return exponent < 128 ? number(Uint128{1} << exponent) : (2 * power_of_two(exponent - 1)).simplify();
}

std::string fresh_name() {
    return "x" + std::to_string(current->names++);
}

Term unknown(const std::string& function, const std::vector<Term>& arguments) {
    const z3::sort integer = current->context.int_sort();
    const std::vector<z3::sort> domain(arguments.size(), integer);
    const auto arity = static_cast<unsigned>(arguments.size());
    return current->context.function(function.c_str(), arity, domain.data(), integer)(arity, arguments.data());
}

Term any_integer() {
    return unknown(fresh_name(), {});
}

Term any_integer(const Term& least) {
    Term variable = any_integer();
    assume(variable >= least);
    return variable;
}

Term any_integer(const Term& least, const Term& most) {
    Term variable = any_integer(least);
    assume(variable <= most);
    return variable;
}

Term any_integer(int least) {
    return any_integer(current->context.int_val(least));
}

void assume(const Term& hypothesis) {
    current->trail.push_back({"(assumed)", hypothesis});
    if (!follows_paths()) {
        current->hypotheses.push_back(hypothesis);
    } else if (!current->replays()) {
        current->solver->add(hypothesis);
    }
}

void require(const Term& claim, const std::string& in_words) {
    if (!follows_paths() || !in_twin()) {
        current->claim("a precondition, an index or the range of a word", claim, in_words);
    }
}

void hint(const Term& law) {
    if (follows_paths()) {
        assume(law);
    } else {
        current->hints.push_back(law);
    }
}

std::any& run_state(std::type_index type) {
    return current->states[type];
}

void prove(const Lemma& lemma) {
    run_lemma(lemma, true);
}

void prove_nonlinear(const Lemma& lemma) {
    run_lemma(lemma, false);
}

bool in_twin() {
    return current->fault.has_value();
}

}  // namespace palstream::proof
