#include "pipeline/threads/crew.hpp"

#include "common/errors.hpp"

namespace palstream::cli {

Crew::Crew(const Job& job, const Shares& shares, Printer& printer, OrderedWork::Action while_waiting)
    : job_(job),
      shares_(shares),
      printer_(printer),
      workers_(shares.threads),
      work_({shares.threads, shares.threads * (shares.record + 4 * shares.tuning.batch),
             shares.threads * shares.tuning.waiting_rows / 2},  // a text or a list may have room for twice its size
            std::move(while_waiting)) {}

void Crew::start_file(const std::string& path) {
    file_ = std::make_shared<File>(File{path});
    work_.then([this, path] { printer_.start_file(path); });
}

void Crew::end_file(const Failure& failure) {
    work_.then([this, file = file_, failure] { printer_.end_file(file->failure ? file->failure : failure); });
}

// With too few files left, some threads would have none. A job that holds its records could need all the memory.
bool Crew::takes_whole_file(std::uint64_t size, std::size_t files_left) const {
    return size <= shares_.tuning.whole_file && files_left >= shares_.threads && !job_.sharing().holds_records;
}

void Crew::add_file(int output) {
    submit(0, [this, path = file_->path, output](Worker& worker) {
        worker.search.reset();
        FileSource source(path);
        refuse_own_output(source, output);
        RecordSearch search(job_, worker.recorder, {&source});
        return scan_input(job_, {source, source.seekable(), false}, search, [&] { worker.recorder.flush(); });
    });
}

void Crew::add(Batch batch) {
    const std::size_t bytes = batch.bytes();
    submit(bytes, [this, held = std::make_shared<const Batch>(std::move(batch))](Worker& worker) {
        RecordSearch& search = worker.search ? *worker.search : worker.search.emplace(job_, worker.recorder);
        Failure failure = attempt([&] { held->search(search, [&] { worker.recorder.flush(); }); });
        search.break_off();
        return failure;
    });
}

void Crew::submit(std::uint64_t bytes, std::function<Failure(Worker&)> task) {
    const auto run = [this, file = file_, task = std::move(task)](const OrderedWork::Outlet& outlet) {
        std::unique_ptr<Worker>& worker = workers_[outlet.worker()];
        const auto play = [&](const std::shared_ptr<const Recording>& recording) {
            outlet.deliver(
                [this, file, recording] {
                    file->failure = file->failure ? file->failure : attempt([&] { recording->play(printer_); });
                },
                recording->bytes());
        };
        Failure failure;
        const Failure thrown = attempt([&] {
            worker = worker ? std::move(worker) : std::make_unique<Worker>(job_);
            worker->recorder.start(file->path, play);
            failure = task(*worker);
            worker->recorder.flush();
        });
        if (failure || thrown) {
            outlet.deliver(
                [file, own = failure ? failure : thrown] { file->failure = file->failure ? file->failure : own; }, 0);
        }
    };
    work_.submit(run, bytes);
}

void Crew::note(Note kind, std::string_view text) {
    work_.then([this, file = file_, kind, kept = std::string(text)] {
        if (!file->failure) {
            file->failure = attempt([&] { printer_.note(kind, kept); });
        }
    });
}

void Crew::catch_up() {
    work_.catch_up();
    throw_if_failed();
}

void Crew::drain() {
    work_.finish();
    throw_if_failed();
}

void Crew::throw_if_failed() const {
    if (file_->failure) {
        throw InputError(*file_->failure);
    }
}

}  // namespace palstream::cli
