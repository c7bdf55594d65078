// What BlockFingerprints gives its caller.
#pragma once

#include "periods_contract.hpp"
#include "scanner/block_fingerprints.hpp"

namespace palstream::proof {

// A prefix is known by its end. The call returns the new one.
inline void append_contract(Role role, const AnyRecent& recent, const Term& prefix, const Span& codes,
                            const std::function<Term()>& call) {
    state(role.before, "the codes follow the prefix",
          prefix == codes.start && codes.start <= codes.end && is_held(recent, codes));
    const Term end = call();
    state(role.after, "the prefix has taken them all", end == codes.end);
}

}  // namespace palstream::proof
