// Where the build put things. Only one small unit knows, so that clones can share the objects of the rest.
#pragma once

namespace palstream::cli::testing {

extern const char* const command_folder;
extern const char* const project_folder;
extern const char* const failing_close;  // a library to preload
extern const char* const external_data;

}  // namespace palstream::cli::testing
