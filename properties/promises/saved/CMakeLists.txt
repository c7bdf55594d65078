palstream_add_test(saved_test LABEL property SOURCES refusals_test.cpp stored_test.cpp restoring_test.cpp
                   LIBRARIES palstream_for_all)
target_compile_definitions(saved_test PRIVATE PALSTREAM_STATES="${CMAKE_CURRENT_SOURCE_DIR}/states")
target_compile_options(saved_test PRIVATE -O0)
