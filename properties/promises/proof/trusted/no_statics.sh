#!/bin/sh
# Usage: no_statics.sh NM CORE LIBRARY-WITH-A-STATIC
# The theorems know every member of an engine. Fails if the core has state besides: a static or a global variable.
set -eu
nm=$1

# Three things in writable sections are constants: what the loader relocates, the unwinder's tables, and the kernels.
variables_of() {
    "$nm" --demangle --format=sysv "$1" | grep -E '\|(\.[lst]?(data|bss)[^|]*|\*COM\*)$' |
        grep -vE '\|\.data\.rel\.ro[^|]*$|^DW\.ref\.|^palstream::core::all_kernels\(\)::all *\|'
}

"$nm" --demangle "$2" | grep RealtimeFinder::push >/dev/null || { echo "$2 does not look like the core"; exit 1; }
variables_of "$3" >/dev/null || { echo "the variables of $3 were not seen"; exit 1; }
if variables_of "$2"; then
    echo "these variables are state that no theorem knows of"
    exit 1
fi
