find_package(CLI11 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(ISAL REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)

# Each name stands for a file, and for the one value that it defines. This gives a folder its list of those.
function(list_parts folder type kind)
    list(TRANSFORM ARGN REPLACE ".+" "${folder}/\\0.cpp" OUTPUT_VARIABLE files)
    target_sources(palstream_pipeline PRIVATE ${files})
    list(JOIN ARGN "_${kind}, " values)
    list(JOIN ARGN "_${kind}, &" addresses)
    file(CONFIGURE OUTPUT ${kind}s.inc CONTENT
         "extern const ${type} ${values}_${kind};\nconstexpr std::array listed_${kind}s{&${addresses}_${kind}};\n")
endfunction()

# From bytes to bytes, without the process around it, so that tests and the fuzzer can drive it.
add_library(palstream_pipeline STATIC
    input/reading/file.cpp input/reading/lookahead.cpp input/reading/read_ahead.cpp
    input/unpacking/codecs.cpp input/unpacking/gzip.cpp input/unpacking/unpacker.cpp
    input/detecting/alphabet_chooser.cpp input/detecting/annotated.cpp input/detecting/detect.cpp
    input/detecting/encoding.cpp input/detecting/foreign.cpp input/detecting/raw_review.cpp
    input/detecting/sequence_text.cpp
    input/parsing/bam.cpp
    input/parsing/cursor.cpp input/parsing/entry_header.cpp input/parsing/fasta.cpp input/parsing/fastq.cpp
    input/parsing/flat_file.cpp input/parsing/gfa.cpp input/parsing/lines.cpp input/parsing/sequence_lines.cpp
    input/reader.cpp input/scan.cpp
    sam/bam_header.cpp sam/bam_record.cpp sam/modifications.cpp sam/piece_tags.cpp sam/tags.cpp
    search/arm_finders.cpp search/file_store.cpp search/longest_finders.cpp search/read_finders.cpp search/spool.cpp
    search/symbols.cpp
    output/bgzf.cpp output/summary_file.cpp
    output/cells.cpp output/escape.cpp output/format.cpp output/formats/reads.cpp output/progress.cpp output/streams.cpp
    output/table.cpp output/picture/axis.cpp output/picture/drawing.cpp output/picture/selection.cpp
    jobs/arms.cpp jobs/flags.cpp jobs/job.cpp
    pipeline/pipeline.cpp pipeline/printer.cpp pipeline/record_search.cpp pipeline/scan_input.cpp pipeline/settings.cpp
    pipeline/threads/batch.cpp pipeline/threads/crew.cpp pipeline/threads/dealer.cpp pipeline/threads/ordered_work.cpp
    pipeline/threads/bam_output.cpp pipeline/threads/recorder.cpp pipeline/threads/shares.cpp)
list_parts(jobs JobKind job folds scored repeats all longest)
list_parts(output/formats Format format tsv jsonl bed gff3 stems bedpe svg)
# Where files are joined into units, a change to one of these rebuilds a quarter of them.
set_target_properties(palstream_pipeline PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
target_include_directories(palstream_pipeline PUBLIC . .. PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(palstream_pipeline PUBLIC _FILE_OFFSET_BITS=64)
target_link_libraries(palstream_pipeline
    PUBLIC palstream::palstream
    PRIVATE fmt::fmt Threads::Threads BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::ISAL PkgConfig::ZSTD)

include(help.cmake)
add_library(palstream_arguments STATIC arguments.cpp)
target_include_directories(palstream_arguments PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(palstream_arguments PUBLIC palstream_pipeline PRIVATE CLI11::CLI11 fmt::fmt)

add_executable(palstream_cli main.cpp terminal.cpp)
target_link_libraries(palstream_cli PRIVATE palstream_arguments fmt::fmt)
set_target_properties(palstream_cli PROPERTIES OUTPUT_NAME palstream)

install(TARGETS palstream_cli)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/palstream.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" TYPE DOC)
install(FILES palstream.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME palstream)
