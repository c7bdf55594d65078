add_subdirectory(checks)

# The quickest tests come first, for the mutation runs that stop at the first failure.
palstream_add_test(repeats_test LABEL property SOURCES interface_test.cpp mismatches_test.cpp identity_test.cpp
    obstacles_test.cpp folds_test.cpp circles_test.cpp
    LIBRARIES repeat_checks palstream_internals)
palstream_add_test(short_repeats_test LABEL exhaustive SOURCES short_texts_test.cpp LIBRARIES repeat_checks)
foreach(program IN ITEMS repeats_test short_repeats_test)
    target_compile_options(${program} PRIVATE -O0)  # their time goes into the libraries
endforeach()
