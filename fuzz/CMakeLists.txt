# Each folder is one libFuzzer target.
file(GLOB targets CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(TRANSFORM targets REPLACE "/CMakeLists.txt" "")
foreach(target IN LISTS targets)
    add_subdirectory(${target})
endforeach()

list(TRANSFORM targets PREPEND fuzz_)
add_custom_target(fuzzers DEPENDS ${targets})
