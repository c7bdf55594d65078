// The things that a record can be searched for, behind one interface.
#pragma once

#include <functional>
#include <memory>

#include "input/reading/file.hpp"
#include "search/symbols.hpp"
#include "settings.hpp"

namespace palstream::cli {

class Finder {
public:
    // The text is the bytes of the palindrome's symbols, or empty if there are more than longest_text.
    using Found = std::function<void(const Result& result, std::string_view text, bool final)>;

    Finder() = default;
    Finder(const Finder&) = delete;
    Finder& operator=(const Finder&) = delete;
    virtual ~Finder() = default;

    // The offsets are those of RecordSink.
    virtual void begin(std::uint64_t offset) = 0;
    virtual void feed(Symbols symbols, std::uint64_t end_offset) = 0;
    virtual void end() = 0;
    // In the record that is being read, or has just ended.
    virtual GivenUp given_up() const { return {}; }
};

// What --exact needs to go back to a record.
struct Rereading {
    const FileSource* file = nullptr;
    std::function<void()> tick = [] {};  // called now and then during a reread
};

// `options` are those of the settings, with the alphabet of the layout.
std::unique_ptr<Finder> make_finder(const Settings& settings, const Options& options, const Layout& layout,
                                    const Rereading& rereading, const Finder::Found& found);

// The text is that of the whole span. `options` are those of the settings, with the alphabet of the layout.
using FoundRepeat = std::function<void(const Repeat& repeat, std::string_view text)>;
std::unique_ptr<Finder> make_repeat_finder(const RepeatOptions& options, bool circular, const FoundRepeat& found);

}  // namespace palstream::cli
