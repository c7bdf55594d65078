find_package(GTest REQUIRED)

# palstream_add_test(<name> LABEL <label> SOURCES <file>... [LIBRARIES <target>...])
# One GoogleTest program, run as one CTest test. RC_PARAMS in the environment overrides the fixed seed.
function(palstream_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE GTest::gtest_main ${arg_LIBRARIES})
    add_test(NAME ${name} COMMAND sh -c "RC_PARAMS=\"\${RC_PARAMS:-seed=1}\" exec \"$0\" --gtest_brief=1" $<TARGET_FILE:${name}>)
    set_tests_properties(${name} PROPERTIES LABELS "${arg_LABEL}" TIMEOUT 1500)
endfunction()

# Each folder of promises/ and products/ is one group of checks. The benchmarks have a switch of their own.
set(PALSTREAM_TEST_GROUPS "*/*" CACHE STRING "The folders of properties/ to build, as a list of patterns")
list(TRANSFORM PALSTREAM_TEST_GROUPS APPEND /CMakeLists.txt OUTPUT_VARIABLE patterns)
file(GLOB groups CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${patterns})
list(TRANSFORM groups REPLACE "/CMakeLists.txt" "")
foreach(group IN LISTS groups)
    add_subdirectory(${group})
endforeach()

# A build with a sanitizer has another job, and one without assertions needs no second copy.
if(TARGET engines_test AND NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize|NDEBUG")
    include(released.cmake)
endif()
