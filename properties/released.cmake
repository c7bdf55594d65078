# The property tests again, on the core as users get it: each file alone, optimised fully and without assertions.
# The tests' own objects are used as they are.
set(CMAKE_CXX_FLAGS_RELEASE "-O3 -DNDEBUG")

# A copy of a library, compiled with the flags of this folder.
function(palstream_add_released library)
    get_target_property(folder ${library} SOURCE_DIR)
    get_target_property(sources ${library} SOURCES)
    list(TRANSFORM sources PREPEND "${folder}/")
    add_library(released_${library} OBJECT ${sources})
    foreach(property IN ITEMS INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
        set_property(TARGET released_${library} PROPERTY ${property} $<TARGET_PROPERTY:${library},${property}>)
    endforeach()
endfunction()

palstream_add_released(palstream)
set_target_properties(released_palstream PROPERTIES
    UNITY_BUILD OFF POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
palstream_add_released(palstream_subjects)  # the engines with small budgets
set(released $<TARGET_OBJECTS:released_palstream> $<TARGET_OBJECTS:released_palstream_subjects>)

add_test(NAME released_without_assertions COMMAND_EXPAND_LISTS
         COMMAND sh -c [["$0" "$1" | grep -q assert_fail && shift && ! "$0" "$@" | grep assert_fail]]
                 "${CMAKE_NM}" $<TARGET_FILE:palstream> ${released})
set_tests_properties(released_without_assertions PROPERTIES LABELS property)

foreach(program IN ITEMS engines_test parts_test kernels_test repeats_test saved_test)
    if(TARGET ${program})
        get_target_property(libraries ${program} LINK_LIBRARIES)
        palstream_add_test(released_${program} LABEL property SOURCES ${released} $<TARGET_OBJECTS:${program}>
                           LIBRARIES ${libraries})
        # The libraries bring the core with assertions along. Of each function, the linker takes the first copy.
        target_link_options(released_${program} PRIVATE LINKER:--allow-multiple-definition)
    endif()
endforeach()
