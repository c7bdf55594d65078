enable_language(C)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(PkgConfig REQUIRED)
find_package(Git REQUIRED)

palstream_add_test(c_interface_test LABEL linking
    SOURCES c_answers_test.cpp c_failures_test.cpp c_filtered_test.cpp c_repeats_test.cpp c_saved_test.cpp
            c_scored_test.cpp c_system_test.cpp
    LIBRARIES palstream)
target_compile_options(c_interface_test PRIVATE -O0)

# Every example finds GAATTC in the same text.
function(add_example_test name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES LABELS linking PASS_REGULAR_EXPRESSION "^start 3, length 6\n$")
endfunction()

set(examples "${PROJECT_SOURCE_DIR}/docs/examples")
foreach(source IN ITEMS scan.cpp scan.c no_heap.cpp resume.cpp)
    string(MAKE_C_IDENTIFIER "example_${source}" name)
    add_executable(${name} "${examples}/${source}")
    target_link_libraries(${name} PRIVATE palstream::palstream)
    set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
    add_example_test(${name} ${name})
endforeach()

find_package(Threads REQUIRED)
add_executable(example_pieces "${examples}/pieces.cpp")
target_link_libraries(example_pieces PRIVATE palstream::palstream Threads::Threads)
palstream_add_test(example_pieces_test LABEL linking SOURCES pieces_test.cpp LIBRARIES palstream palstream_reference)
target_compile_definitions(example_pieces_test PRIVATE PIECES_EXAMPLE="$<TARGET_FILE:example_pieces>")
target_compile_options(example_pieces_test PRIVATE -O0)
add_dependencies(example_pieces_test example_pieces)

# Compiled here for its warnings; `threads` runs it under ThreadSanitizer.
add_library(threads_program OBJECT threads.cpp)
target_link_libraries(threads_program PRIVATE palstream)

function(add_script_test name script)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
    set(environment "PALSTREAM_BUILD=${PROJECT_BINARY_DIR}" "CMAKE=${CMAKE_COMMAND}" "CC=${CMAKE_C_COMPILER}"
        "CXX=${CMAKE_CXX_COMPILER}" "CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}")
    set_tests_properties(${name} PROPERTIES LABELS linking TIMEOUT 1500 ENVIRONMENT "${environment}")
endfunction()

add_script_test(library_manual test_manual.py)

# An instrumented library cannot be linked or loaded by an ordinary program.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" MATCHES "sanitize|coverage|profile")
    return()
endif()

add_script_test(link_installed test_ways_in.py Installed)
add_script_test(link_as_subproject test_ways_in.py Subproject)

add_executable(library_answers answers.cpp)
target_link_libraries(library_answers PRIVATE palstream)
target_compile_options(library_answers PRIVATE -O0)
add_script_test(amalgamation_generator test_amalgamation.py Generator)
add_script_test(amalgamation_gcc test_amalgamation.py Built.test_gcc)
add_script_test(amalgamation_clang test_amalgamation.py Built.test_clang)
