// Inputs to judge again: a file, or the failures that --save kept in a folder.
//
// A saved failure is a file with its record, and beside it NAME.json with the options under which it failed.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "judge/trial.hpp"

namespace palcheck {

struct Replay {
    std::string name;  // of its test
    std::string path;
    Subject subject;
    std::vector<Text> texts;            // for one process; never empty
    std::optional<std::string> record;  // if a report can point to the file for it
};

// Values by the name of their option, as on the command line. That of a flag is empty.
using SavedOptions = std::map<std::string, std::string>;
// The subject, with these in place of the options that were not given. Throws std::invalid_argument.
using SubjectUnder = std::function<Subject(const SavedOptions&)>;

// For the input that has been saved at `path`.
void save_options(const std::string& path, const Subject& subject, const Input& input);

// In the order of their names; a file that can be read in two ways comes twice. Throws std::runtime_error if there is
// none, or one cannot be judged.
std::vector<Replay> read_saved(const std::string& folder, const SubjectUnder& subject_under);

}  // namespace palcheck
