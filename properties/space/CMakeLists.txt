palstream_add_test(space_test LABEL space
    SOURCES heap.cpp allocation_test.cpp footprint_test.cpp checkpoints_test.cpp
    LIBRARIES palstream_internals hard_cases)
