add_library(palstream INTERFACE)
add_library(palstream::palstream ALIAS palstream)
target_include_directories(palstream INTERFACE include)
target_compile_features(palstream INTERFACE cxx_std_20)
