// The shipped classes Lanes, with models in place of their instructions. So they run on any processor.
#pragma once

#include "any_lanes.hpp"
#include "intrinsics.hpp"
#include "kernels/portable_lanes.hpp"
#include "kernels/shuffle_tables.hpp"

namespace palstream::core::loops {
using namespace proof::kernel::intrinsics;
using proof::kernel::bit_cast;
}  // namespace palstream::core::loops

// With its attribute, a function could use the instruction set even to copy a term.
#define target(features) noinline
#include "instructions.hpp"
#include "kernels/x86_lanes.hpp"
#undef target

namespace palstream::proof::kernel {

struct ModelledBytes : SymbolicBytes<Bits<64>> {
    using Bytes = kernel::Bytes;
};

}  // namespace palstream::proof::kernel
