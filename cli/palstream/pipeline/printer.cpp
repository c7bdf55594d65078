#include "pipeline/printer.hpp"

#include <fmt/format.h>

#include <utility>

#include "common/errors.hpp"

namespace palstream::cli {

Printer::Printer(const Settings& settings, Console& console)
    : job_(*settings.job),
      is_quiet_(settings.quiet),
      threads_(settings.shares.threads),
      console_(console),
      out_([this](std::string_view text) { bam_ ? bam_->write(text) : console_.write(text); }),
      writer_(job_.format->make_writer(job_.rows, out_)) {
    if (job_.summary_path) {
        summary_.emplace(*job_.summary_path, settings.files, console.descriptor());
    }
    writer_->add_header();
}

void Printer::start_file(const std::string& path) {
    file_ = name_of_file(path);
    of_file_ = {};
    has_warned_of_names_ = false;
    writer_->start_file(path);
}

void Printer::end_record(const RecordEnd& end) {
    of_file_.add(end);
    of_run_.add(end);
    if (!end.is_whole) {
        return;
    }
    writer_->end_record(end.symbols);
    if (job_.format->places_by_name && end.is_named && names_.came_before(end.record) &&
        !std::exchange(has_warned_of_names_, true)) {
        tell(Tone::warning,
             fmt::format("{} has the name of an earlier one, so their rows cannot be told apart{}",
                         describe_record(end.record),
                         job_.reading.name == NameChoice::title ? "" : "; if their titles differ, use --name title"));
    }
}

void Printer::note(Note kind, std::string_view text) {
    if (kind == Note::circle) {
        of_file_.has_circle = true;
    } else if (kind == Note::bam_header) {
        start_bam(text);
    } else if (kind != Note::chose_letters) {
        tell(kind == Note::hint ? Tone::hint : Tone::warning, text);
    } else if (!job_.format->has_every_column && job_.refusal({InputFormat::fasta, AlphabetChoice::letters}).empty()) {
        tell(Tone::hint,
             "this does not look like DNA, so the alphabet is letters and the palindromes are mirror images; "
             "--alphabet chooses one");
    }
}

// The header gets blocks of its own, as other tools give it.
void Printer::start_bam(std::string_view header) {
    if (console_.is_terminal()) {
        throw UnwritableInput("the output would be BAM, which is not for a terminal; send it to a file or a pipe");
    }
    writer_->start_bam(header);
    if (!bam_) {
        bam_.emplace(console_, threads_);
        out_.flush();
        bam_->end_block();
    }
}

void Printer::end_file(const Failure& failure) {
    for (const std::string& warning : job_.warnings(of_file_)) {
        tell(Tone::warning, warning);
    }
    if (failure) {
        has_failed_ = true;
        tell(Tone::error, *failure);
        return;
    }
    for (const std::string& hint : job_.hints(of_file_)) {
        tell(Tone::hint, hint);
    }
}

void Printer::finish() {
    file_.clear();
    console_.expect_no_more();
    writer_->finish(has_failed_);
    out_.flush();
    if (bam_) {
        bam_->finish(!has_failed_);
    }
    console_.finish(has_failed_);
    if (summary_) {
        summary_->write(job_.summary_as_json(of_run_));
    }
    tell(Tone::summary, job_.summary(of_run_));
    if (of_run_.has_cut && console_.is_watched()) {
        tell(Tone::hint, job_.hint_after_cut());
    }
}

// The rows go first, so that the two streams stay in order. The message is given even if they cannot be written.
void Printer::tell(Tone tone, std::string_view text) {
    if (text.empty() || (is_quiet_ && (tone == Tone::hint || tone == Tone::summary))) {
        return;
    }
    try {
        out_.flush();
    } catch (const std::exception&) {
        console_.tell(tone, file_, text);
        throw;
    }
    console_.tell(tone, file_, text);
}

}  // namespace palstream::cli
