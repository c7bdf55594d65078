palstream_add_test(space_test LABEL space
    SOURCES heap.cpp allocation_test.cpp footprint_test.cpp checkpoints_test.cpp repeats_test.cpp stack_test.cpp
    LIBRARIES palstream_internals hard_cases)
# The replacement of operator new must not be inlined into its callers.
set_source_files_properties(heap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
