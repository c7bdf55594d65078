#include "paths.hpp"

namespace palstream::cli::testing {

const char* const command_folder = COMMAND_FOLDER;
const char* const project_folder = PROJECT_FOLDER;
const char* const failing_close = FAILING_CLOSE;
const char* const external_data = EXTERNAL_DATA;

}  // namespace palstream::cli::testing
