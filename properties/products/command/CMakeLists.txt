if(NOT PALSTREAM_WITH_PALSTREAM)
    return()
endif()

find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)

add_library(failing_close MODULE failing_close.cpp)
target_compile_options(failing_close PRIVATE -fno-sanitize=all)
target_link_options(failing_close PRIVATE -fno-sanitize=all)

add_library(command_paths OBJECT paths.cpp)
target_compile_definitions(command_paths PRIVATE
    COMMAND_FOLDER="$<TARGET_FILE_DIR:palstream_cli>" PROJECT_FOLDER="${PROJECT_SOURCE_DIR}"
    FAILING_CLOSE="$<TARGET_FILE:failing_close>" EXTERNAL_DATA="${PALSTREAM_EXTERNAL_DATA}")

add_library(command_support STATIC packers.cpp support.cpp tagged_reads.cpp)
target_link_libraries(command_support
    PUBLIC palstream_arguments palstream_reference GTest::gmock ZLIB::ZLIB
    PRIVATE command_paths BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::ZSTD)
add_dependencies(command_support palstream_cli failing_close)

# A suite whose name ends in WithTools runs more than a shell and its usual commands: script, bedtools, gt, samtools,
# tabix, xmllint or a packer.
palstream_add_test(command_pipeline LABEL command LIBRARIES command_support nlohmann_json::nlohmann_json LibXml2::LibXml2
    SOURCES annotated_test.cpp detection_test.cpp exported_test.cpp filters_test.cpp folds_test.cpp output_test.cpp
            packing_test.cpp parsing_test.cpp picture_test.cpp repeats_test.cpp scored_test.cpp search_test.cpp
            unicode_test.cpp)
palstream_add_test(command_process LABEL command LIBRARIES command_support
    SOURCES bam_test.cpp process_test.cpp tags_test.cpp usage_test.cpp)
target_compile_options(command_process PRIVATE -O0)  # its time goes into the command

palstream_add_test(command_threads LABEL command LIBRARIES command_support SOURCES threads_test.cpp)

# Threads change nothing, so the same tests expect the same of them. Under ASan, command_threads is enough.
foreach(program command_pipeline command_process)
    foreach(threads 2 5)
        add_test(NAME ${program}_on_${threads}_threads COMMAND ${program} --gtest_brief=1)
        set_tests_properties(${program}_on_${threads}_threads
                             PROPERTIES LABELS command TIMEOUT 1500 ENVIRONMENT PALSTREAM_TEST_THREADS=${threads})
        if("${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize=address")
            set_tests_properties(${program}_on_${threads}_threads PROPERTIES DISABLED ON)
        endif()
    endforeach()
endforeach()

# A sanitizer reserves far more address space than the cap allows.
if(NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize")
    target_sources(command_process PRIVATE memory_cap_test.cpp)
endif()
if(PALSTREAM_EXTERNAL_DATA)
    target_sources(command_process PRIVATE external_test.cpp)
endif()
