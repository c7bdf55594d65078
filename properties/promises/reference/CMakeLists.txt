find_package(rapidcheck CONFIG REQUIRED)

palstream_add_test(reference_test LABEL property
    SOURCES chain_test.cpp errata_test.cpp inputs_test.cpp schedule_test.cpp
    LIBRARIES palstream_reference rapidcheck)
