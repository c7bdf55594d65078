find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

add_library(symbolic STATIC symbolic/paths.cpp symbolic/recorded_solver.cpp symbolic/solver.cpp symbolic/word.cpp)
target_include_directories(symbolic PUBLIC . ..)
target_link_libraries(symbolic PUBLIC palstream_internals PkgConfig::Z3 GTest::gtest)

function(add_proof name)
    palstream_add_test(${name} LABEL proof SOURCES ${ARGN} LIBRARIES symbolic palstream_reference Boost::headers)
    # The invariants are about private members. The time goes into the solver, so the code needs no optimiser.
    target_compile_options(${name} PRIVATE -fno-access-control -O0)
endfunction()

add_proof(trusted_test trusted/buffer_test.cpp trusted/entropy_test.cpp trusted/finder_test.cpp
    trusted/options_test.cpp trusted/programs_test.cpp trusted/scanner_glue_test.cpp
    trusted/scanner_parts_test.cpp trusted/symbolic_test.cpp trusted/wide_symbols.cpp)
set_source_files_properties(trusted/wide_symbols.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

# The rest read the library's symbols or run the core on symbolic words, to which a sanitizer would add only its own work.
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize")
    return()
endif()
add_test(NAME trusted_no_statics
         COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/trusted/no_statics.sh" "${CMAKE_NM}" $<TARGET_FILE:palstream>
                 $<TARGET_FILE:symbolic>)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME source_rules COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/source/rules.py")
add_test(NAME source_rules_test COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/source/test_rules.py")
add_test(NAME kernel_rules_test COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/source/test_kernel_rules.py")
set_tests_properties(trusted_no_statics source_rules source_rules_test kernel_rules_test PROPERTIES LABELS proof)

add_proof(arithmetic_proof arithmetic_test.cpp fingerprints_test.cpp laws_test.cpp promises_test.cpp)
add_proof(schedule_proof plan_test.cpp schedule_test.cpp)
add_proof(engine_proof engine_test.cpp memory_test.cpp search_test.cpp window_test.cpp)
add_proof(scanner_proof scanner/centre_test.cpp scanner/filter_test.cpp scanner/pair_test.cpp scanner/scanner_test.cpp
    scanner/window_search_test.cpp)
add_proof(kernel_proof kernels/comparing_test.cpp kernels/lanes_test.cpp kernels/survivors_test.cpp
    kernels/vectors_test.cpp kernels/words_test.cpp kernels/writing_test.cpp)
add_executable(real_instructions kernels/real_instructions.cpp)
target_link_libraries(real_instructions PRIVATE palstream_internals palstream_reference)
add_dependencies(kernel_proof real_instructions)
target_compile_definitions(kernel_proof PRIVATE PALSTREAM_REAL_INSTRUCTIONS="$<TARGET_FILE:real_instructions>")
add_proof(heads_proof heads/block_identity_test.cpp heads/blocks_test.cpp heads/head_search_test.cpp
    heads/heads_test.cpp heads/periods_test.cpp heads/words_test.cpp)
set_source_files_properties(heads/block_identity_test.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
set(proofs arithmetic_proof schedule_proof engine_proof scanner_proof heads_proof kernel_proof)
add_custom_target(proofs DEPENDS ${proofs})
# Users get the core without its assertions, so that is what is proved.
foreach(proof IN LISTS proofs)
    target_compile_definitions(${proof} PRIVATE NDEBUG)
endforeach()
# The long ones start first, so that no core is left waiting at the end.
set_tests_properties(schedule_proof engine_proof scanner_proof heads_proof kernel_proof PROPERTIES COST 30)
