#include <reference/basic.hpp>

#include <utility>

#include "require.hpp"

namespace palstream::reference {
namespace {

// Two symbols pair exactly if f of the one equals g of the other.
struct Codes {
    Symbol f;
    Symbol g;
};

Codes codes(Symbol symbol, Alphabet alphabet) {
    if (alphabet == Alphabet::bytes) {
        return {symbol, symbol};
    }
    symbol = upper_case(symbol);
    if (alphabet == Alphabet::letters) {
        return {symbol, symbol};
    }
    switch (symbol) {
        case 'A':
            return {0, 3};
        case 'C':
            return {1, 2};
        case 'G':
            return {2, 1};
        case 'T':
        case 'U':
            return {3, 0};
        default:
            return {4, 5};
    }
}

}  // namespace

Fingerprint Hashing::extended(const Fingerprint& prefix, Symbol symbol) const {
    const auto [f, g] = codes(symbol, alphabet);
    const Number power = prefix.power * base % prime;
    return {prefix.symbols + 1, power, (prefix.forward + f * power) % prime, (prefix.reverse + g) * base % prime};
}

bool Hashing::passes(const Fingerprint& shorter, const Fingerprint& longer) const {
    return (longer.forward + longer.power * shorter.reverse) % prime ==
           (shorter.forward + shorter.power * longer.reverse) % prime;
}

CheckpointList::CheckpointList(Hashing hashing) : hashing_(std::move(hashing)) {
    require(hashing_.base >= 1 && hashing_.base < hashing_.prime, "the base must lie in [1, prime)");
    require(hashing_.prime < (Number{1} << 127), "the prime must be below 2^127");
}

void CheckpointList::add_checkpoint() {
    checkpoints_.push_back(current_);
}

void CheckpointList::delete_expired(const Schedule& schedule) {
    std::erase_if(checkpoints_, [&](const Fingerprint& checkpoint) {
        const std::uint64_t start = checkpoint.symbols + 1;
        return schedule.lifetime(start) == iteration() - start;
    });
}

void CheckpointList::read_and_check(Symbol symbol) {
    current_ = hashing_.extended(current_, symbol);
    for (const Fingerprint& checkpoint : checkpoints_) {
        const std::uint64_t length = current_.symbols - checkpoint.symbols;
        if (length > answer_.length && hashing_.passes(checkpoint, current_)) {
            answer_ = {checkpoint.symbols, length};
        }
    }
}

ABasic::ABasic(std::uint64_t t, Hashing hashing) : CheckpointList(std::move(hashing)), t_(t) {
    require(t >= 1, "t must be at least 1");
}

void ABasic::push(Symbol symbol) {
    if (iteration() % t_ == 0) {
        add_checkpoint();
    }
    read_and_check(symbol);
}

MBasic::MBasic(Schedule schedule, Hashing hashing) : CheckpointList(std::move(hashing)), schedule_(schedule) {
    require(schedule.kind() == Schedule::Kind::binary || schedule.kind() == Schedule::Kind::k_ary,
            "MBasic needs a binary or k-ary schedule");
}

void MBasic::push(Symbol symbol) {
    add_checkpoint();
    delete_expired(schedule_);
    read_and_check(symbol);
}

}  // namespace palstream::reference
