// Asks Z3 about code that runs on symbolic words. Every theorem has twins with a planted fault, which it must refute.
#pragma once

#include <any>
#include <functional>
#include <string>
#include <typeindex>
#include <vector>

#include <z3++.h>

namespace palstream::proof {

__extension__ using Uint128 = unsigned __int128;

// Unbounded integers and statements about them.
using Term = z3::expr;
using z3::implies;
using z3::ite;

Term number(Uint128 value);
Term truth(bool value);
Term power_of_two(int exponent);
Term any_integer();
Term any_integer(const Term& least);
Term any_integer(const Term& least, const Term& most);
Term any_integer(int least);
// An integer function of which nothing is known but what is assumed.
Term unknown(const std::string& function, const std::vector<Term>& arguments);
std::string fresh_name();

void assume(const Term& hypothesis);
// Adds to what must be proved. The words only go into the message of a failure.
void require(const Term& claim, const std::string& in_words = "");
// Fails the theorem, because the code does something whose native meaning the prover cannot follow.
[[noreturn]] void refuse(const std::string& why);
// Assumes a law that is proved apart, so it cannot make a false claim pass.
void hint(const Term& law);

// State that lasts for one run of a theorem's function. The shipped code could not pass it on.
std::any& run_state(std::type_index type);
template <class State>
State& in_this_run() {
    std::any& state = run_state(typeid(State));
    return state.has_value() ? std::any_cast<State&>(state) : state.emplace<State>();
}

// Lemmas: code without branches. The function states its hypotheses, runs the code and returns a claim.
//
// The proof uses linear arithmetic, with each product of variables as one unknown: that is decidable and quick, where a
// search through products depends on luck. The twin's counterexample is found with the true products.

// `planted` says whether this run is the twin.
using Lemma = std::function<Term(bool planted)>;
// Fails the current test unless the lemma is proved and its twin refuted.
void prove(const Lemma& lemma);
// The same with true products throughout.
void prove_nonlinear(const Lemma& lemma);
bool in_twin();

// Theorems: code with branches. The function is run again for each path through it.
using Theorem = std::function<void()>;
// Fails the current test unless every path ends, can be satisfied and proves all its claims; and unless each name
// given to `ensure` is refuted in a twin in which that name is planted.
void prove_every_path(const Theorem& theorem);
// The same for each of several cases. Those that build the same formulas on every path share one proof.
void prove_each(const std::vector<Theorem>& theorems);
// For tests of the prover: why the theorem is not proved, or nothing if it is. No twin is run.
std::string objection_to(const Theorem& theorem);
// Thrown to end a path early. Its claims are still proved.
struct EndOfPath {};
bool follows_paths();
// Branches, if the hypotheses allow both ways.
bool decide(const Term& condition);
void ensure(const std::string& name, const Term& claim);
bool planted(const std::string& name);
// Proves the claims so far. Call it before assuming something that holds only because they do.
void settle_claims();

}  // namespace palstream::proof
