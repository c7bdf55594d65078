add_executable(fuzz_states fuzz_states.cpp)
target_link_libraries(fuzz_states PRIVATE palstream_support)
target_link_options(fuzz_states PRIVATE -fsanitize=fuzzer)

add_test(NAME fuzz_states COMMAND fuzz_states -seed=1 -runs=5000 -max_len=128 -len_control=0 -timeout=60)
set_tests_properties(fuzz_states PROPERTIES LABELS fuzz TIMEOUT 1500)
