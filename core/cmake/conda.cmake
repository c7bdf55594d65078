# With the compiler of a conda environment, take all else from there too. CMake would prefer the system's headers.
cmake_path(SET environment NORMALIZE "$ENV{CONDA_PREFIX}")
cmake_path(IS_PREFIX environment "${CMAKE_CXX_COMPILER}" has_its_compiler)
if(NOT environment OR NOT has_its_compiler)
    return()
endif()

list(PREPEND CMAKE_PREFIX_PATH "${environment}")
# Its archiver has a longer name than CMake looks for, and the system may have none.
if(NOT CMAKE_AR)
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-prog-name=ar
                    OUTPUT_VARIABLE CMAKE_AR OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
