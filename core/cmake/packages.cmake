# The source archive, and one Debian package for each install component.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "palstream maintainers")
set(CPACK_PACKAGE_VENDOR "palstream")
set(CPACK_STRIP_FILES ON)

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME "palstream-${PROJECT_VERSION}")
string(REGEX REPLACE "[^A-Za-z0-9/_-]" "." source_pattern "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_IGNORE_FILES
    "^${source_pattern}/(build|env|[.]git|CMakeUserPresets[.]json)(/|$)"
    "^${source_pattern}/(.*/)?([.]cache|__pycache__|[.]mypy_cache|[^/]*[.]egg-info)(/|$)")
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

get_target_property(soversion palstream_shared SOVERSION)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME "libpalstream${soversion}")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION "The shared library, with its C and C++ interfaces.")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libpalstream-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The headers, the static library and the files for CMake and pkg-config.")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS "libpalstream${soversion} (= ${PROJECT_VERSION})")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SUGGESTS palstream)

set(CPACK_DEBIAN_COMMANDS_PACKAGE_NAME palstream)
set(CPACK_DEBIAN_COMMANDS_PACKAGE_SECTION science)
set(CPACK_DEBIAN_COMMANDS_DESCRIPTION
    "palstream scans text and genomes. palcheck judges other programs that find palindromes.")

include(CPack)
