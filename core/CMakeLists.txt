add_library(palstream STATIC
    src/admission.cpp
    src/build_info.cpp
    src/kernels.cpp
    src/kernels_portable.cpp
    src/kernels_x86.cpp
    src/longest.cpp
    src/maximal_finder.cpp
    src/plan.cpp
    src/random_base.cpp
    src/realtime_finder.cpp
    src/runs.cpp
    src/scanner.cpp
    src/schedule.cpp
    src/short_search.cpp)
add_library(palstream::palstream ALIAS palstream)
target_include_directories(palstream PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(palstream PUBLIC cxx_std_20)
target_compile_definitions(palstream PRIVATE PALSTREAM_VERSION="${PROJECT_VERSION}")

# For the checks that run the engines over other fields and with other budgets.
add_library(palstream_internals INTERFACE)
target_include_directories(palstream_internals INTERFACE src)
target_link_libraries(palstream_internals INTERFACE palstream)

install(TARGETS palstream)
install(DIRECTORY include/palstream TYPE INCLUDE)
