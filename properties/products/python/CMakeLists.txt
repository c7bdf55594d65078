# pip builds with flags of its own, so a sanitized build would only repeat this. The tests compare with the commands.
if(NOT PALSTREAM_WITH_PALCHECK OR NOT PALSTREAM_WITH_PALSTREAM
   OR "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "sanitize|coverage|profile")
    return()
endif()

add_test(NAME python_package COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run")
set_tests_properties(python_package PROPERTIES LABELS python TIMEOUT 1500 COST 60
    ENVIRONMENT "PALSTREAM_PROGRAMS=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
