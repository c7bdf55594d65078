find_package(benchmark REQUIRED)

add_library(bench_support STATIC manacher.cpp workloads.cpp)
target_compile_options(bench_support PRIVATE -O3)
target_link_libraries(bench_support PUBLIC palstream::palstream PRIVATE palstream_reference)

foreach(program throughput latency memory generate manacher_program search saving)
    add_executable(bench_${program} ${program}.cpp)
    target_link_libraries(bench_${program} PRIVATE bench_support)
endforeach()
target_link_libraries(bench_throughput PRIVATE benchmark::benchmark)
