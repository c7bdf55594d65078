// Deals the records of one file out to the crew: short ones in batches, and long ones whole or in pieces. One that is
// too long for either runs alone, on the thread that reads.
#pragma once

#include <chrono>

#include "pipeline/threads/crew.hpp"

namespace palstream::cli {

class Dealer final : public SymbolSink {
public:
    // `alone` gives its results straight to the crew's printer.
    Dealer(Crew& crew, RecordSearch& alone) : crew_(crew), shares_(crew.shares()), alone_(alone) {}

    std::uint64_t open(const Layout& layout) override;
    void begin(std::string_view name, std::uint64_t offset) override;
    void feed(Symbols symbols, std::uint64_t end_offset) override;
    void extra_text(RecordPart part, std::string_view text) override;
    void end() override;
    void note(Note kind, std::string_view text) override;
    void break_off() override;

    // If the input has slowed to a trickle, it prints every row that one thread would have printed by now.
    void before_waiting(const Arrives& arrives);

private:
    bool makes_room_for(std::size_t bytes);
    bool can_grow_by(std::size_t bytes);
    void deal_whole_records();
    void deal_piece(const Overlap& overlap);
    void go_alone();

    Crew& crew_;
    const Shares& shares_;
    RecordSearch& alone_;
    Layout layout_;
    Batch batch_;

    // Of the open record.
    std::string_view name_;
    std::uint64_t offset_ = 0;
    std::uint64_t end_offset_ = 0;
    bool is_long_ = false;  // so it has a batch of its own
    bool is_alone_ = false;

    // Since a batch's worth of input last came.
    std::size_t arrived_ = 0;
    std::chrono::steady_clock::duration waited_{};
};

}  // namespace palstream::cli
