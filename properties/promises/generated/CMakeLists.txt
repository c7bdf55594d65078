find_package(rapidcheck CONFIG REQUIRED)

add_library(palstream_for_all STATIC for_all.cpp)
target_link_libraries(palstream_for_all PUBLIC palstream_support rapidcheck)

# The quickest tests come first, for the mutation runs that stop at the first failure.
palstream_add_test(engines_test LABEL property
    SOURCES errata_test.cpp options_test.cpp interface_test.cpp scenario_test.cpp state_test.cpp retry_test.cpp
            buffers_test.cpp work_test.cpp reach_test.cpp
    LIBRARIES palstream_for_all palstream_internals)

palstream_add_test(parts_test LABEL property
    SOURCES arithmetic_test.cpp fingerprints_test.cpp schedule_test.cpp
    LIBRARIES palstream_for_all palstream_internals)

# One CTest test for each kernel, so that one that the processor lacks is listed as skipped.
add_executable(kernels_test kernels_test.cpp repeat_kernels_test.cpp score_kernels_test.cpp)
target_link_libraries(kernels_test PRIVATE GTest::gtest_main palstream_support palstream_internals)
foreach(kernel IN ITEMS portable avx2 avx512)
    add_test(NAME kernels_test_${kernel} COMMAND kernels_test --gtest_brief=1 --gtest_filter=*/${kernel})
    set_tests_properties(kernels_test_${kernel} PROPERTIES LABELS property SKIP_REGULAR_EXPRESSION "SKIPPED")
endforeach()

# Their time goes into the libraries, and unoptimised they build several times faster.
foreach(program IN ITEMS palstream_for_all engines_test parts_test kernels_test)
    target_compile_options(${program} PRIVATE -O0)
endforeach()
