# find_package(palstream) gives palstream::palstream, the static library, and palstream::shared. For C alone it gives
# palstream::c and palstream::c_shared.
include("${CMAKE_CURRENT_LIST_DIR}/palstream-targets.cmake")
# Where palcheck is installed, it also gives palstream_add_conformance_test.
include("${CMAKE_CURRENT_LIST_DIR}/palstream-conformance.cmake" OPTIONAL)
