# The only code in the engine tests that includes the core's internal headers. It hides them behind plain interfaces, so
# that a change to the core rebuilds a few small units and none that uses a test framework.
add_library(palstream_subjects STATIC budgets.cpp counted_kernels.cpp internal_engines.cpp internal_longest.cpp)
target_include_directories(palstream_subjects PUBLIC ..)
target_link_libraries(palstream_subjects PUBLIC palstream PRIVATE palstream_internals)

add_library(palstream_tiny_field STATIC tiny_field.cpp)
target_link_libraries(palstream_tiny_field PUBLIC palstream_subjects PRIVATE palstream_internals)

add_library(palstream_support STATIC
    checks.cpp dirty_memory.cpp exact_checks.cpp public_engines.cpp saving_checks.cpp scenario.cpp states.cpp
    text_builder.cpp)
target_link_libraries(palstream_support PUBLIC palstream_subjects palstream_reference)
