# For the build in which each mutant is tried first. What a mutant rebuilds is compiled unoptimised, with the standard
# headers precompiled. The reference and the checks are built once, and stay optimised. The tests of repeats read
# so much text that their build asks for a little optimisation.
set(MUTANT_OPTIMISATION -O0 CACHE STRING "For what a mutant rebuilds")
function(palstream_build_quickly)
    foreach(target IN ITEMS palstream palstream_subjects)
        target_precompile_headers(${target} PRIVATE
            <algorithm> <array> <bit> <cmath> <cstring> <functional> <memory> <memory_resource> <optional> <random>
            <span> <stdexcept> <string> <variant> <vector>)
    endforeach()
    set_source_files_properties(
        core/src/api/c_filtered.cpp core/src/api/c_interface.cpp core/src/api/c_repeats.cpp core/src/api/c_scored.cpp
        core/src/kernels/kernels_portable.cpp core/src/kernels/kernels_x86.cpp
        TARGET_DIRECTORY palstream PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_precompile_headers(symbolic INTERFACE
        <gtest/gtest.h> <z3++.h> <algorithm> <any> <bit> <deque> <functional> <memory_resource> <optional> <span>
        <typeindex> <variant>)
    target_precompile_headers(repeats_test PRIVATE <gtest/gtest.h> <functional> <memory_resource> <random> <variant>)
    target_compile_definitions(symbolic PUBLIC PALSTREAM_WITHOUT_TWINS)
    foreach(target IN ITEMS palstream palstream_subjects space_test)
        target_compile_options(${target} PRIVATE ${MUTANT_OPTIMISATION})
    endforeach()
endfunction()
cmake_language(DEFER CALL palstream_build_quickly)
