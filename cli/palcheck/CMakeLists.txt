find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(palcheck
    cases/draw.cpp cases/family.cpp cases/hashes.cpp cases/palette.cpp cases/plan.cpp cases/positions.cpp
    cases/symbols.cpp cases/words.cpp
    judge/blame.cpp judge/process.cpp judge/reply.cpp judge/shrink.cpp judge/supervisor.cpp judge/trial.cpp
    files.cpp guarantee.cpp main.cpp quoting.cpp replay.cpp report.cpp run.cpp vectors.cpp)
add_executable(palstream::palcheck ALIAS palcheck)
target_include_directories(palcheck PRIVATE . ..)
target_compile_definitions(palcheck PRIVATE PALCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(palcheck PRIVATE palstream_reference CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

include(palstream-conformance.cmake)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/palstream")
install(TARGETS palcheck EXPORT palcheck-targets)
install(EXPORT palcheck-targets NAMESPACE palstream:: DESTINATION "${package_folder}")
install(FILES palstream-conformance.cmake DESTINATION "${package_folder}")
