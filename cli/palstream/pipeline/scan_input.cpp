#include "pipeline/scan_input.hpp"

#include <new>

#include "common/errors.hpp"

namespace palstream::cli {
namespace {

class Admission final : public RecordSink {
public:
    Admission(const Job& job, SymbolSink& sink) : job_(job), sink_(sink) {}

    void open(const Layout& layout) override {
        coder_.emplace(layout);
        refusal_ = job_.refusal(layout);
        max_length_ = sink_.open(layout);
    }

    void begin(std::string_view name, std::uint64_t offset) override {
        name_ = name;
        room_ = max_length_;
        sink_.begin(name_, offset);
    }

    void piece(std::string_view text, std::uint64_t end_offset) override {
        // Only now, because empty input is no error.
        if (!refusal_.empty()) {
            throw InputError(std::string(refusal_));
        }
        const Symbols symbols = coder_->code(text);
        // The symbols up to the limit are searched, so that the rows before the error do not depend on the pieces.
        const Symbols allowed = symbols.first(room_);
        room_ -= allowed.size();
        sink_.feed(allowed, end_offset);
        if (allowed.size() < symbols.size()) {
            throw InputError(describe_record(name_) + ": " + job_.too_long(max_length_));
        }
    }

    void extra_text(RecordPart part, std::string_view text) override { sink_.extra_text(part, text); }
    void bam_header(std::string_view bytes) override { sink_.note(Note::bam_header, bytes); }
    void note_circle() override { sink_.note(Note::circle, {}); }
    void end() override { sink_.end(); }

private:
    const Job& job_;
    SymbolSink& sink_;
    std::optional<SymbolCoder> coder_;
    std::string_view refusal_;
    std::uint64_t max_length_ = 0;
    std::uint64_t room_ = 0;
    std::string name_;
};

}  // namespace

Failure attempt(const std::function<void()>& work) {
    try {
        work();
        return std::nullopt;
    } catch (const OutputError&) {
        throw;
    } catch (const std::runtime_error& error) {  // also the library's, if a file changes while it is reread
        return error.what();
    } catch (const std::bad_alloc&) {
        return "the system refused the memory to read it";
    }
}

void refuse_own_output(const FileSource& file, int output) {
    if (file.is_same_file(output)) {
        throw InputError("this input is also the output, so it was not read");
    }
}

Failure scan_input(const Job& job, const Input& input, SymbolSink& sink, const std::function<void()>& tick) {
    ReadOptions options = job.reading;
    options.never_stalls = input.never_stalls;
    options.may_start_thread = input.may_start_thread;
    const ReadEvents events{tick, [&] { sink.note(Note::chose_letters, {}); },
                            [&](std::string_view text) { sink.note(Note::hint, text); },
                            [&](std::string_view text) { sink.note(Note::warning, text); }};
    Admission admission(job, sink);
    const Failure failure = attempt([&] { read_records(input.source, options, events, admission); });
    const Failure later = attempt([&] { sink.break_off(); });
    return failure ? failure : later;
}

}  // namespace palstream::cli
