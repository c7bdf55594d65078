add_library(palstream_reference STATIC
    src/basic.cpp src/exact.cpp src/inputs.cpp src/lower_bounds.cpp src/rational.cpp src/repeats.cpp src/rule.cpp
    src/scored.cpp src/text.cpp src/windowed.cpp)
target_include_directories(palstream_reference PUBLIC include)
target_link_libraries(palstream_reference PUBLIC Boost::headers)
