if(NOT PALSTREAM_WITH_PALCHECK OR NOT PALSTREAM_WITH_PALSTREAM)
    return()
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)

# It is started tens of thousands of times and is not what is being tested, so it is built to start quickly.
add_executable(palcheck_subject subject.cpp)
target_compile_options(palcheck_subject PRIVATE -fno-sanitize=all)
target_link_options(palcheck_subject PRIVATE -fno-sanitize=all -static-libstdc++ -static-libgcc)

foreach(topic batch commands faults guarantees package processes replay with_tools)
    add_test(NAME palcheck_${topic} COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/test_${topic}.py")
    set_tests_properties(palcheck_${topic} PROPERTIES LABELS palcheck TIMEOUT 1500 ENVIRONMENT
        "PALSTREAM_BUILD=${PROJECT_BINARY_DIR};PALSTREAM_CMAKE=${CMAKE_COMMAND};PALSTREAM_CTEST=${CMAKE_CTEST_COMMAND}")
endforeach()

# The palstream command in each mode, as any other project would register its own program.
function(check_palstream mode guarantee)
    foreach(alphabet bytes dna)
        palstream_add_conformance_test(NAME conformance_${mode}_${alphabet} LABELS palcheck
            GUARANTEE ${guarantee} ALPHABET ${alphabet} CASES 120 MAX_LENGTH 160K TIMEOUT 300
            COMMAND palstream_cli --input raw --format jsonl --alphabet ${alphabet} ${ARGN})
    endforeach()
endfunction()

check_palstream(default multiplicative:0.05)
check_palstream(additive additive:9 --additive 9 --exact-below 0 --max-length 1M)
check_palstream(binary multiplicative:1 --epsilon 1 --exact-below 0)
check_palstream(k_ary multiplicative:7 --epsilon 7 --exact-below 0)
check_palstream(short_only short:20 --short-only --exact-below 20)
check_palstream(realtime multiplicative:0.1 --realtime --epsilon 0.1 --exact-below 20)
check_palstream(exact exact --exact)
