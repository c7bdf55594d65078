# The libraries, the headers, and the files through which CMake and pkg-config find them. The tree can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# What a C program must link beside the static library.
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
list(REMOVE_DUPLICATES cxx_runtime)
foreach(library IN LISTS cxx_runtime)
    target_link_libraries(palstream INTERFACE $<INSTALL_INTERFACE:$<$<LINK_LANGUAGE:C>:${library}>>)
endforeach()

install(TARGETS palstream palstream_shared palstream_c palstream_c_shared EXPORT palstream-targets
        LIBRARY COMPONENT runtime NAMELINK_COMPONENT development
        ARCHIVE COMPONENT development
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/palstream TYPE INCLUDE COMPONENT development)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/palstream")
write_basic_package_version_file(palstream-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT palstream-targets NAMESPACE palstream:: DESTINATION "${package_folder}" COMPONENT development)
install(FILES cmake/palstream-config.cmake "${CMAKE_CURRENT_BINARY_DIR}/palstream-config-version.cmake"
        DESTINATION "${package_folder}" COMPONENT development)

file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN cxx_runtime " -l" pc_runtime)
set(pc_prefix "/usr")
set(pc_run_path "")
configure_file(cmake/palstream.pc.in system/palstream.pc @ONLY)
# The loader may not search elsewhere, so a program remembers where it found the library.
file(RELATIVE_PATH to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${to_prefix}")
set(pc_run_path " -Wl,-rpath,\${libdir}")
configure_file(cmake/palstream.pc.in elsewhere/palstream.pc @ONLY)
# Chosen when installing, because CPack and --prefix override the prefix that was configured.
install(CODE [[
    set(pc_place elsewhere)
    if(CMAKE_INSTALL_PREFIX MATCHES "^/usr/?$")
        set(pc_place system)
    endif()]] COMPONENT development)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/\${pc_place}/palstream.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig"
        COMPONENT development)
