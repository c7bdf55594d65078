#include "search/record_search.hpp"

#include <fmt/format.h>

#include <memory_resource>
#include <new>
#include <utility>

#include "errors.hpp"

namespace palstream::cli {
namespace {

// Throws std::bad_alloc if an engine has left nothing for the buffers that are still to come.
void require_headroom() {
    constexpr std::size_t headroom = std::size_t{12} << 20;
    std::pmr::memory_resource* memory = std::pmr::get_default_resource();
    memory->deallocate(memory->allocate(headroom), headroom);
}

}  // namespace

void RecordSearch::open(const Layout& layout) {
    layout_ = layout;
    coder_.emplace(layout);
    options_.alphabet = alphabet_of(layout.alphabet);
    while (!finder_) {
        try {
            finder_ = new_finder();
            if (settings_.length_is_fitted) {
                require_headroom();
            }
        } catch (const std::bad_alloc&) {
            finder_.reset();
            if (!settings_.length_is_fitted || options_.max_length == 1) {
                throw InputError(fmt::format(
                    "the system refused the {} of memory that these options need",
                    readable_size(settings_.repeats ? memory_needed(settings_) : memory_required(options_))));
            }
            options_.max_length /= 2;
        }
    }
}

std::unique_ptr<Finder> RecordSearch::new_finder() {
    if (!settings_.repeats) {
        return make_finder(
            settings_, options_, layout_, rereading_,
            [this](const Result& result, std::string_view text, bool final) { found(result, text, final); });
    }
    RepeatOptions options = *settings_.repeats;
    options.alphabet = settings_.needs_dna ? Alphabet::dna : options_.alphabet;
    return make_repeat_finder(options, settings_.circular, [this](const Repeat& repeat, std::string_view text) {
        omissions_.add_row();
        report_repeat_({name_, layout_.alphabet, repeat, text, settings_.circular ? symbols_ : 0});
    });
}

void RecordSearch::begin(std::string_view name, std::uint64_t offset) {
    omissions();
    name_ = name;
    finder_->begin(offset);
}

void RecordSearch::piece(std::string_view text, std::uint64_t end_offset) {
    // Only now, because empty input is no error.
    if (settings_.needs_dna && layout_.alphabet != AlphabetChoice::dna) {
        throw InputError(
            "--pairing and --identity are for DNA, and this was not taken for it; if it is, add --alphabet dna");
    }
    const Symbols symbols = coder_->code(text);
    // The symbols up to the limit are searched, so that the rows before the error do not depend on the pieces.
    const Symbols allowed = symbols.first(options_.max_length - symbols_);
    symbols_ += allowed.size();
    try {
        finder_->feed(allowed, end_offset);
    } catch (const InputError& error) {
        fail(error.what());
    }
    if (allowed.size() < symbols.size() && settings_.circular && symbols_ == longest_circle) {
        fail(fmt::format("more than {} symbols, which is the limit for --circular", longest_circle));
    }
    if (allowed.size() < symbols.size()) {
        fail(fmt::format(
            "more symbols than the --max-length of {}{}", options_.max_length,
            settings_.length_is_fitted ? ", the most that fit the memory; raise --additive or --memory-limit" : ""));
    }
}

void RecordSearch::end() {
    try {
        finder_->end();
    } catch (const InputError& error) {
        fail(error.what());
    }
    report_end_({name_, symbols_, layout_.has_headers()});
}

const Omissions& RecordSearch::omissions() {
    if (symbols_ > 0) {
        omissions_.add_record(name_, std::exchange(symbols_, 0), finder_->given_up());
    }
    return omissions_;
}

void RecordSearch::found(const Result& result, std::string_view text, bool final) {
    if (layout_.has_code_points()) {
        text_.clear();
        append_as_utf8(text_, text);
        text = text_;
    }
    report_({name_, layout_.alphabet, result, text, final});
}

void RecordSearch::fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", describe_record(name_), cause));
}

}  // namespace palstream::cli
