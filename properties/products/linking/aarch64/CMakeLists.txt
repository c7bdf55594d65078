# The core's quick tests, and those of repeats, for another processor. Debian has GoogleTest's sources, but RapidCheck
# only for the host, so these are the tests that do without it.
cmake_minimum_required(VERSION 3.21)
project(palstream_cross LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root "${CMAKE_CURRENT_SOURCE_DIR}/../../../..")
set(GOOGLETEST_SOURCES /usr/src/googletest/googletest CACHE PATH "The folder with GoogleTest's include and src")

# Only its headers are used, so the host's will do.
file(GLOB host_packages /usr/lib/*/cmake)
find_package(Boost CONFIG REQUIRED PATHS ${host_packages})
add_subdirectory("${root}" palstream)
add_subdirectory("${root}/reference" reference)
add_subdirectory("${root}/properties/promises/support" support)
# The core is compiled as it is shipped. Emulation is slow, so what the tests spend their time in is optimised too.
target_compile_options(palstream PRIVATE -O3 -Wall -Wextra -Wconversion)
foreach(library IN ITEMS palstream_subjects palstream_support palstream_reference)
    target_compile_options(${library} PRIVATE -O1)
endforeach()

set(tests
    products/linking/c_answers_test.cpp products/linking/c_failures_test.cpp promises/adversarial/families_test.cpp
    promises/generated/errata_test.cpp promises/generated/interface_test.cpp promises/generated/kernels_test.cpp
    promises/generated/options_test.cpp promises/saved/refusals_test.cpp promises/saved/stored_test.cpp)
list(TRANSFORM tests PREPEND "${root}/properties/")
add_library(gtest STATIC "${GOOGLETEST_SOURCES}/src/gtest-all.cc" "${GOOGLETEST_SOURCES}/src/gtest_main.cc")
target_include_directories(gtest SYSTEM PUBLIC "${GOOGLETEST_SOURCES}" "${GOOGLETEST_SOURCES}/include")
add_executable(quick_tests ${tests})
target_link_libraries(quick_tests PRIVATE gtest palstream_support palstream_internals)
target_compile_definitions(quick_tests PRIVATE PALSTREAM_STATES="${root}/properties/promises/saved/states")

# The tests of repeats, as their own folder lists them, with the edlib.h of this one.
function(palstream_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE gtest ${arg_LIBRARIES})
    set_target_properties(${name} PROPERTIES UNITY_BUILD ON RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
endfunction()
add_library(PkgConfig::EDLIB INTERFACE IMPORTED)
target_include_directories(PkgConfig::EDLIB INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
add_subdirectory("${root}/properties/promises/repeats" repeats)
target_compile_options(repeat_checks PRIVATE -O1)
