// The paper's ABasic and MBasic: keep a list of checkpoints, and try every one of them after each symbol.
//
// Departures from the printed pseudocode:
// 1. The fingerprint test is multiplied out, so that it needs no inverse.
// 2. The answer starts at length 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <boost/multiprecision/cpp_int.hpp>
#include <reference/rule.hpp>
#include <reference/text.hpp>

namespace palstream::reference {

// Wide enough for the product of two residues.
using Number = boost::multiprecision::uint256_t;

// Of a prefix s_1 ... s_j, where f codes a symbol and g its partner.
struct Fingerprint {
    std::uint64_t symbols = 0;  // j
    Number power = 1;           // r^j
    Number forward = 0;         // the sum of f(s_i) r^i
    Number reverse = 0;         // the sum of g(s_i) r^(j - i + 1)
};

struct Hashing {
    Number base;  // r, in [1, prime)
    Alphabet alphabet = Alphabet::bytes;
    Number prime = (Number{1} << 127) - 1;  // at most this

    Fingerprint extended(const Fingerprint& prefix, Symbol symbol) const;
    // Whether the symbols between two prefixes pass for a palindrome. A real one always does.
    bool passes(const Fingerprint& shorter, const Fingerprint& longer) const;
};

// What the two algorithms share: the list SP, the tuple I and the answer.
class CheckpointList {
public:
    Palindrome answer() const { return answer_; }
    std::size_t checkpoints() const { return checkpoints_.size(); }

protected:
    explicit CheckpointList(Hashing hashing);

    std::uint64_t iteration() const { return current_.symbols + 1; }
    void add_checkpoint();
    void delete_expired(const Schedule& schedule);
    void read_and_check(Symbol symbol);

private:
    Hashing hashing_;
    Fingerprint current_;
    std::vector<Fingerprint> checkpoints_;  // the one for the 1-based start j holds the prefix of j - 1 symbols
    Palindrome answer_;
};

class ABasic : public CheckpointList {
public:
    ABasic(std::uint64_t t, Hashing hashing);
    void push(Symbol symbol);

private:
    std::uint64_t t_;
};

class MBasic : public CheckpointList {
public:
    // The schedule is binary or k-ary.
    MBasic(Schedule schedule, Hashing hashing);
    void push(Symbol symbol);

private:
    Schedule schedule_;
};

}  // namespace palstream::reference
