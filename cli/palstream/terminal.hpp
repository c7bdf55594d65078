// The console of the process: standard output and standard error, with what a terminal gets besides.
#pragma once

#include <optional>

#include "output/progress.hpp"
#include "output/table.hpp"
#include "pipeline/console.hpp"
#include "pipeline/settings.hpp"

namespace palstream::cli {

class Terminal final : public Console {
public:
    explicit Terminal(const Settings& settings);

    void write(std::string_view text) override;
    void tell(Tone tone, std::string_view file, std::string_view text) override;
    int descriptor() const override;
    bool is_terminal() const override { return is_terminal_; }
    bool is_watched() const override;
    bool is_due() override { return progress_.due(); }
    void show_progress(std::string_view file, std::uint64_t bytes_read) override { progress_.show(file, bytes_read); }
    void expect_no_more() override;
    void finish(bool after_error) override;

    void clear_progress() { progress_.clear(); }

private:
    bool is_terminal_;
    bool is_pipe_;
    Progress progress_;
    std::optional<Table> table_;
};

}  // namespace palstream::cli
