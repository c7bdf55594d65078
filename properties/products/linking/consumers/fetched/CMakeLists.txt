cmake_minimum_required(VERSION 3.21)
project(consumer VERSION 1 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 11)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions> $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>)

include(FetchContent)
FetchContent_Declare(palstream GIT_REPOSITORY "${URL}" GIT_TAG "${COMMIT}")
FetchContent_MakeAvailable(palstream)

foreach(language IN ITEMS c cpp)
    add_executable(scan_${language} scan.${language})
    target_link_libraries(scan_${language} PRIVATE palstream::palstream)
endforeach()

add_executable(c_scan scan.c old_standard.cpp)
target_link_libraries(c_scan PRIVATE palstream::c)
