// Runs the tests with the kernel that the one argument names, or says that the processor lacks it.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <string_view>

#include <gtest/gtest.h>
#include <palstream/palstream.hpp>

#include "kernels/kernels.hpp"

int main(int argc, char** argv) {
    using namespace palstream;
    testing::InitGoogleTest(&argc, argv);
    if (argc != 2) {
        std::cerr << "usage: " << argv[0] << " [GTEST-OPTIONS] KERNEL\n";
        return EXIT_FAILURE;
    }
    const std::string_view wanted = argv[1];
    if (std::ranges::none_of(core::all_kernels(), [wanted](const core::Kernels* kernels) {
            return kernels->name == wanted && kernels->runs_with(core::processor_features());
        })) {
        std::cout << "SKIPPED: this processor has no " << wanted << " kernel\n";
        return EXIT_SUCCESS;
    }
    setenv("PALSTREAM_KERNEL", argv[1], 1);
    if (kernel_name() != wanted) {
        std::cerr << "the library uses " << kernel_name() << ", and not " << wanted << '\n';
        return EXIT_FAILURE;
    }
    return RUN_ALL_TESTS();
}
