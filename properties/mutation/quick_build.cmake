# For the build in which each mutant is tried first. What a mutant rebuilds is compiled unoptimised, in few units and
# with the standard headers precompiled. The reference and the checks are built once, and stay optimised.
function(palstream_build_quickly)
    foreach(target IN ITEMS palstream palstream_subjects)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
        target_precompile_headers(${target} PRIVATE
            <algorithm> <array> <bit> <cmath> <cstring> <functional> <memory> <memory_resource> <optional> <random>
            <span> <stdexcept> <string> <variant> <vector>)
    endforeach()
    set_source_files_properties(core/src/c_interface.cpp core/src/kernels_portable.cpp core/src/kernels_x86.cpp
        TARGET_DIRECTORY palstream PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    foreach(target IN ITEMS palstream palstream_subjects space_test)
        target_compile_options(${target} PRIVATE -O0)
    endforeach()
endfunction()
cmake_language(DEFER CALL palstream_build_quickly)
