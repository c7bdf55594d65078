if(NOT TARGET repeat_checks)
    add_subdirectory("${PROJECT_SOURCE_DIR}/properties/promises/repeats/checks" checks)
endif()

add_executable(fuzz_scored fuzz_scored.cpp)
target_link_libraries(fuzz_scored PRIVATE repeat_checks)
target_link_options(fuzz_scored PRIVATE -fsanitize=fuzzer)

add_test(NAME fuzz_scored COMMAND fuzz_scored -seed=1 -runs=200 -max_len=29 -len_control=0)
set_tests_properties(fuzz_scored PROPERTIES LABELS fuzz TIMEOUT 1500)
