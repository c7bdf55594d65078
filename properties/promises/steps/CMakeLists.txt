# The counts are of optimised code without assertions or sanitizers, whatever the rest of the build uses.
set(counted_options -O2 -DNDEBUG -U_GLIBCXX_ASSERTIONS -U_FORTIFY_SOURCE -fno-sanitize=all)
# Unless told not to, clang leaves out the blocks whose execution follows from that of others.
set(tracing -fsanitize-coverage=trace-pc $<$<CXX_COMPILER_ID:Clang>:-fsanitize-coverage=no-prune>)

add_library(step_counter OBJECT counter.cpp)
target_compile_options(step_counter PRIVATE ${counted_options})
set_target_properties(step_counter PROPERTIES POSITION_INDEPENDENT_CODE ON)

# The shipped sources, traced. In a shared library that binds to itself, no inline function of theirs can be replaced by
# a test's untraced copy, and only their calls to the C library are charged.
get_target_property(core_folder palstream SOURCE_DIR)
get_target_property(core_sources palstream SOURCES)
list(TRANSFORM core_sources PREPEND "${core_folder}/")
add_library(counted_core SHARED ${core_sources} $<TARGET_OBJECTS:step_counter>)
target_include_directories(counted_core PUBLIC "${core_folder}/include" "${core_folder}/src")
target_compile_definitions(counted_core PRIVATE $<TARGET_PROPERTY:palstream,COMPILE_DEFINITIONS>)
target_compile_options(counted_core PRIVATE ${counted_options} ${tracing})
set_target_properties(counted_core PROPERTIES UNITY_BUILD OFF)  # it would inline more than users' builds do
set(charged memset memcpy memmove memcmp memchr bcmp strlen)
list(TRANSFORM charged PREPEND "LINKER:--wrap=")
target_link_options(counted_core PRIVATE LINKER:-Bsymbolic ${charged})

add_test(NAME steps_hidden_calls
         COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/hidden_calls.sh" "${CMAKE_NM}" $<TARGET_FILE:counted_core>)
set_tests_properties(steps_hidden_calls PROPERTIES LABELS steps)

# The paper's basic algorithms, which the counter must reject.
set(basic_sources "${PROJECT_SOURCE_DIR}/reference/src/basic.cpp" "${PROJECT_SOURCE_DIR}/reference/src/windowed.cpp")
add_library(counted_basic OBJECT ${basic_sources})
# The linker can pass over their untraced copies only if those are objects of their own.
set_source_files_properties(${basic_sources} TARGET_DIRECTORY palstream_reference
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(counted_basic PUBLIC palstream_reference)
target_compile_options(counted_basic PRIVATE ${counted_options} ${tracing})

add_library(hard_cases STATIC hard_cases.cpp)
target_include_directories(hard_cases PUBLIC . "${core_folder}/include")
target_link_libraries(hard_cases PUBLIC palstream_reference)

palstream_add_test(steps_realtime_test LABEL steps SOURCES realtime_test.cpp
    LIBRARIES counted_core counted_basic hard_cases)
set_tests_properties(steps_realtime_test PROPERTIES COST 50)  # the long tests start first

# A narrower kernel takes more steps, so each is held to the limits, and not only the one that this processor prefers.
add_executable(steps_linear_test kernel_main.cpp linear_test.cpp repeats_test.cpp)
target_link_libraries(steps_linear_test PRIVATE GTest::gtest counted_core hard_cases)
target_compile_definitions(steps_linear_test PRIVATE PALSTREAM_STATES="${CMAKE_CURRENT_SOURCE_DIR}/../saved/states")
foreach(kernel IN ITEMS portable avx2 avx512)
    add_test(NAME steps_linear_test_${kernel} COMMAND steps_linear_test --gtest_brief=1 ${kernel})
    set_tests_properties(steps_linear_test_${kernel} PROPERTIES
        LABELS steps SKIP_REGULAR_EXPRESSION "SKIPPED" TIMEOUT 1500 COST 50)
endforeach()
