if(NOT PALSTREAM_WITH_PALSTREAM)
    return()
endif()

find_package(ZLIB REQUIRED)

add_executable(fuzz_parsers parsers.cpp)
target_include_directories(fuzz_parsers PRIVATE "${PROJECT_SOURCE_DIR}/properties/products/command")
target_link_libraries(fuzz_parsers PRIVATE palstream_pipeline ZLIB::ZLIB)
target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)

add_test(NAME fuzz_parsers
    COMMAND fuzz_parsers -seed=1 -runs=10000 -max_len=512 -len_control=0 "-dict=${CMAKE_CURRENT_SOURCE_DIR}/parsers.dict")
set_tests_properties(fuzz_parsers PROPERTIES LABELS fuzz FAIL_REGULAR_EXPRESSION "folds checked:[^\n]* 0 in")
