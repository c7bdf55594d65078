find_package(PkgConfig REQUIRED)
pkg_check_modules(EDLIB REQUIRED IMPORTED_TARGET edlib-1)

# No test framework, so that the fuzzer shares them.
add_library(repeat_checks STATIC
    filter_checks.cpp repeat_cases.cpp repeat_checks.cpp scored_cases.cpp scored_checks.cpp tuned_checks.cpp)
target_include_directories(repeat_checks PUBLIC .)
target_link_libraries(repeat_checks PUBLIC palstream_support palstream_internals PRIVATE PkgConfig::EDLIB)
