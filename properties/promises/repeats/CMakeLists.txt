add_subdirectory(checks)

# The quickest tests come first, for the mutation runs that stop at the first failure.
palstream_add_test(repeats_test LABEL property SOURCES interface_test.cpp mismatches_test.cpp identity_test.cpp
    obstacles_test.cpp perfect_test.cpp limits_test.cpp folds_test.cpp circles_test.cpp found_test.cpp scored_test.cpp
    filter_parts_test.cpp filters_test.cpp
    LIBRARIES repeat_checks palstream_internals)
file(READ found.tsv found_table)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS found.tsv)
file(CONFIGURE OUTPUT found_table.inc CONTENT "R\"(@found_table@)\"\n" @ONLY)
target_include_directories(repeats_test PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
palstream_add_test(short_repeats_test LABEL exhaustive SOURCES short_texts_test.cpp short_scored_test.cpp
    LIBRARIES repeat_checks)
foreach(program IN ITEMS repeats_test short_repeats_test)
    target_compile_options(${program} PRIVATE -O0)  # their time goes into the libraries
endforeach()
