if(NOT PALSTREAM_WITH_PALSTREAM)
    return()
endif()

add_executable(fuzz_bam fuzz_bam.cpp)
target_include_directories(fuzz_bam PRIVATE "${PROJECT_SOURCE_DIR}/properties/products/command")
target_link_libraries(fuzz_bam PRIVATE palstream_pipeline)
target_link_options(fuzz_bam PRIVATE -fsanitize=fuzzer)

add_test(NAME fuzz_bam
    COMMAND fuzz_bam -seed=1 -runs=6000 -max_len=200 -len_control=0 "-dict=${CMAKE_CURRENT_SOURCE_DIR}/bam.dict")
set_tests_properties(fuzz_bam PROPERTIES LABELS fuzz FAIL_REGULAR_EXPRESSION "checked:[^\n]* 0 ")
