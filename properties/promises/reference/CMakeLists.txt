find_package(rapidcheck CONFIG REQUIRED)

palstream_add_test(reference_test LABEL property
    SOURCES chain_test.cpp errata_test.cpp inputs_test.cpp schedule_test.cpp
    LIBRARIES palstream_reference rapidcheck)
target_compile_options(reference_test PRIVATE -O0)  # its time goes into the libraries
