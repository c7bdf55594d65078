include(CheckCXXSourceCompiles)
check_cxx_source_compiles("static_assert(__SIZEOF_INT128__ == 16, \"\"); int main() {}" PALSTREAM_HAS_INT128)
if(NOT PALSTREAM_HAS_INT128)
    message(FATAL_ERROR "palstream needs 128-bit integers: use g++ or clang, with a 64-bit target.")
endif()

add_library(palstream STATIC
    src/api/admission.cpp src/api/build_info.cpp src/api/c_filtered.cpp src/api/c_interface.cpp src/api/c_repeats.cpp
    src/api/c_scored.cpp src/api/filtered_finder.cpp src/api/folds.cpp src/api/longest.cpp src/api/maximal_finder.cpp
    src/api/realtime_finder.cpp src/api/repeat_finder.cpp src/api/scanner.cpp src/api/scored_finder.cpp
    src/repeats/repeat_plan.cpp src/repeats/circles/aligned_circle.cpp src/repeats/circles/circle.cpp
    src/repeats/circles/filtered_circle.cpp src/repeats/circles/scored_circle.cpp
    src/repeats/filters/cigars.cpp src/repeats/filters/dust.cpp src/repeats/filters/filter_plan.cpp
    src/repeats/filters/filtered_stream.cpp src/repeats/filters/halfway.cpp src/repeats/filters/rivals.cpp
    src/repeats/filters/row_filter.cpp src/repeats/filters/shuffle.cpp
    src/repeats/reads/fold_rule.cpp src/repeats/reads/read.cpp
    src/repeats/identity/aligner.cpp src/repeats/identity/chains.cpp src/repeats/identity/extension.cpp
    src/repeats/identity/identity_search.cpp src/repeats/identity/landings.cpp src/repeats/identity/perfect_repeats.cpp
    src/repeats/identity/recent_alignments.cpp src/repeats/identity/seed_plan.cpp src/repeats/identity/seeds.cpp
    src/repeats/identity/words.cpp
    src/repeats/mismatches/centre.cpp src/repeats/mismatches/mismatch_search.cpp
    src/repeats/scored/best_cells.cpp src/repeats/scored/exact_pass.cpp src/repeats/scored/root_flags.cpp
    src/repeats/scored/score_plan.cpp src/repeats/scored/score_search.cpp
    src/repeats/pair_codes.cpp src/repeats/periods.cpp
    src/saved/checksum.cpp src/saved/format.cpp src/saved/saving.cpp
    src/realtime/plan.cpp
    src/kernels/kernels.cpp src/kernels/kernels_portable.cpp src/kernels/kernels_x86.cpp
    src/field/random_base.cpp)
add_library(palstream::palstream ALIAS palstream)
target_include_directories(palstream PRIVATE src)
# A parent project may have turned them off. The C interface lets none out.
target_compile_options(palstream PRIVATE -fexceptions)
set_target_properties(palstream PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# The same objects. Raise SOVERSION with any change that breaks programs linked to an earlier release.
add_library(palstream_shared SHARED $<TARGET_OBJECTS:palstream>)
add_library(palstream::shared ALIAS palstream_shared)
set_target_properties(palstream_shared PROPERTIES
    OUTPUT_NAME palstream EXPORT_NAME shared LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} SOVERSION 0)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(exports "${CMAKE_CURRENT_SOURCE_DIR}/cmake/exports.map")
    target_link_options(palstream_shared PRIVATE "LINKER:--version-script=${exports}")
    set_target_properties(palstream_shared PROPERTIES LINK_DEPENDS "${exports}")
endif()

foreach(library IN ITEMS palstream palstream_shared)
    target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
    target_compile_features(${library} PUBLIC cxx_std_20)
endforeach()

# The same two for callers of palstream.h alone. They leave the standard of the caller's C++ files as it is.
add_library(palstream_c INTERFACE)
add_library(palstream_c_shared INTERFACE)
target_link_libraries(palstream_c INTERFACE $<LINK_ONLY:palstream>)
target_link_libraries(palstream_c_shared INTERFACE $<LINK_ONLY:palstream_shared>)
foreach(name IN ITEMS c c_shared)
    add_library(palstream::${name} ALIAS palstream_${name})
    set_target_properties(palstream_${name} PROPERTIES EXPORT_NAME ${name})
    target_include_directories(palstream_${name} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
endforeach()

# For the checks that run the engines over other fields and with other budgets.
add_library(palstream_internals INTERFACE)
target_include_directories(palstream_internals INTERFACE src)
target_link_libraries(palstream_internals INTERFACE palstream)

# A parent project builds the shared library only if it links it, and installs nothing of ours unless it asks.
if(PROJECT_IS_TOP_LEVEL OR PALSTREAM_INSTALL)
    include(cmake/install.cmake)
else()
    set_target_properties(palstream_shared PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
