cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C ${LANGUAGE})
set(CMAKE_CXX_STANDARD 11)  # the library's target raises it

find_package(palstream 0.1 REQUIRED)
add_executable(static_scan ${SOURCE})
target_link_libraries(static_scan PRIVATE palstream::palstream)
add_executable(shared_scan ${SOURCE})
target_link_libraries(shared_scan PRIVATE palstream::shared)

foreach(library IN ITEMS c c_shared)
    add_executable(${library}_scan scan.c)
    target_link_libraries(${library}_scan PRIVATE palstream::${library})
    if(LANGUAGE STREQUAL CXX)
        target_sources(${library}_scan PRIVATE old_standard.cpp)
    endif()
endforeach()

# Only position-independent code can go into another shared library.
add_library(plugin SHARED ${SOURCE})
target_link_libraries(plugin PRIVATE palstream::palstream)
