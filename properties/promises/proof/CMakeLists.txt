find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

add_library(symbolic STATIC symbolic/solver.cpp symbolic/word.cpp)
target_link_libraries(symbolic PUBLIC palstream_internals PkgConfig::Z3 GTest::gtest)

function(add_proof name)
    palstream_add_test(${name} LABEL proof SOURCES ${ARGN} LIBRARIES symbolic palstream_reference Boost::headers)
    # The invariants are about private members. The time goes into the solver, so the code needs no optimiser.
    target_compile_options(${name} PRIVATE -fno-access-control -O0)
endfunction()

add_proof(arithmetic_proof arithmetic_test.cpp bounds_test.cpp fingerprints_test.cpp laws_test.cpp options_test.cpp)

# These run the core on symbols alone, so a sanitizer would only make the solver repeat its work.
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize")
    return()
endif()
add_proof(schedule_proof plan_test.cpp schedule_test.cpp)
add_proof(engine_proof engine_test.cpp search_test.cpp window_test.cpp)
