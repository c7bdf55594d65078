#include "saved/saving.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>
#include <string>

namespace palstream::core {
namespace {

// The window goes through the stack in pieces of this many codes.
using CodePiece = std::array<std::uint32_t, 1024>;

// The position of the oldest code that a state holds.
std::uint64_t first_saved(const Plan& plan, const StateHeader& header) {
    const bool can_improve = header.best.length + length_step(flip_of(plan.alphabet())) <= plan.covered();
    return header.symbols - std::min(header.symbols, std::max(can_improve ? plan.window() : 0, header.head));
}

// Calls visit(number) for each, newest first.
template <class Visit>
void for_each_live_checkpoint(const Schedule& schedule, std::uint64_t symbols, Visit visit) {
    std::uint64_t number = schedule.empty() ? 0 : lifetimes::round_down(symbols, schedule.spacing());
    for (; number > 0; number = schedule.older(number, symbols)) {
        if (symbols - number < schedule.lifetime(number)) {
            visit(number);
        }
    }
}

// The codes of a head that is not yet complete are among those of the window.
bool has_whole_head(const StateHeader& header, std::uint64_t number) {
    return header.head > 0 && number - 1 + header.head <= header.symbols;
}

std::size_t state_size(const Plan& plan, const StateHeader& header) {
    std::size_t size = state_frame_bytes + (header.symbols - first_saved(plan, header)) * header.code_bytes;
    for_each_live_checkpoint(plan.schedule(), header.symbols, [&](std::uint64_t number) {
        size += state_fingerprint_bytes + (has_whole_head(header, number) ? header.head + state_number_bytes : 0);
    });
    return size;
}

// Codes that have the kernels' margin, as a text in which Runs can look for a period.
struct LoneHead : NativeParts {
    struct Recent {
        const std::uint8_t* codes;
        [[nodiscard]] const std::uint8_t* at(std::uint64_t position) const { return codes + position; }
    };
};

// A state does not say what a head's period is, so it cannot be wrong about that.
std::uint64_t checked_period(const Kernels& kernels, const std::uint8_t* codes, std::uint64_t head, std::uint64_t run,
                             std::uint64_t longest_run) {
    const std::uint64_t period = Runs<LoneHead>::short_period({codes}, kernels, 0, head);
    require_in_state(period == 0 ? run == 0 : head <= run && run <= longest_run, "a run has the wrong length");
    return period;
}

}  // namespace

template <class Engine>
Options Saving<Engine>::options_of(const Plan& plan) {
    const auto& [alphabet, exact_below, max_length, bound, parameter, epsilon] = plan.options_;
    Options options{Multiplicative{epsilon}, exact_below, alphabet, max_length};
    if (bound == Bound::additive) {
        options.guarantee = Additive{parameter};
    } else if (bound == Bound::short_only) {
        options.guarantee = ShortOnly{};
    }
    return options;
}

template <class Engine>
CheckpointSearch<Field127>& Saving<Engine>::checkpoints_of(Engine& engine) {
    if constexpr (is_scanner) {
        return engine.heads_.checkpoints_;
    } else {
        return engine.checkpoints_;
    }
}

template <class Engine>
std::uint64_t Saving<Engine>::head_of(const Engine& engine) {
    if constexpr (is_scanner) {
        return engine.heads_.heads_.size_;
    } else {
        return 0;
    }
}

template <class Engine>
std::uint32_t Saving<Engine>::code_at(const Engine& engine, std::uint64_t position) {
    if constexpr (is_scanner) {
        return engine.recent_.code(position);
    } else {
        return engine.window_.code_at(position);
    }
}

template <class Engine>
StateHeader Saving<Engine>::header_of(Engine& engine) {
    const Plan& plan = engine.plan_;
    const CheckpointSearch<Field127>& checkpoints = checkpoints_of(engine);
    const std::uint64_t symbols = engine.result().symbols;
    StateHeader header{is_scanner ? SavedBy::scanner : SavedBy::realtime_finder,
                       options_of(plan),
                       symbols,
                       engine.best_,
                       1,
                       head_of(engine),
                       0,
                       checkpoints.base_,
                       checkpoints.prefix()};
    if constexpr (is_scanner) {
        if (!plan.schedule().empty()) {
            engine.heads_.skip_to(symbols);
        }
        const Run<std::uint64_t> run = engine.heads_.heads_.run_;
        header.last_run = run.period == 0 ? 0 : symbols - run.begin;
        header.prefix = checkpoints.prefix();
        // Not just the window's width: after any wide code, a run of lowest bytes may be no run of codes.
        header.code_bytes = engine.recent_.planes();
    } else {
        // A stride is open only while the window takes every code.
        for (std::uint64_t position = symbols - engine.strides_.taken(); position < symbols; ++position) {
            header.prefix.append(code_at(engine, position), flip_of(plan.alphabet()), header.base);
        }
        std::uint32_t bits = 1;
        for (std::uint64_t position = first_saved(plan, header); position < symbols; ++position) {
            bits |= code_at(engine, position);
        }
        header.code_bytes = (static_cast<std::uint64_t>(std::bit_width(bits)) + 7) / 8;
    }
    return header;
}

template <class Engine>
std::size_t Saving<Engine>::saved_size(Engine& engine) {
    return state_size(engine.plan_, header_of(engine));
}

template <class Engine>
std::size_t Saving<Engine>::save(Engine& engine, std::span<std::byte> into) {
    const Plan& plan = engine.plan_;
    const StateHeader header = header_of(engine);
    const std::size_t size = state_size(plan, header);
    if (into.size() < size) {
        throw std::length_error("the state needs " + std::to_string(size) + " bytes, and the buffer has " +
                                std::to_string(into.size()));
    }
    StateWriter state(into.first(size), header);
    CodePiece codes;
    for (std::uint64_t done = first_saved(plan, header); done < header.symbols; done += codes.size()) {
        const std::span piece(codes.data(), std::min<std::uint64_t>(codes.size(), header.symbols - done));
        std::uint64_t position = done;
        for (std::uint32_t& code : piece) {
            code = code_at(engine, position++);
        }
        state.codes(piece);
    }
    for_each_live_checkpoint(plan.schedule(), header.symbols, [&](std::uint64_t number) {
        state.fingerprint(checkpoints_of(engine).stored(number));
        if constexpr (is_scanner) {
            if (has_whole_head(header, number)) {
                save_head(engine.heads_.heads_, number, state);
            }
        }
    });
    state.finish();
    return size;
}

template <class Engine>
std::vector<std::byte> Saving<Engine>::save(Engine& engine) {
    std::vector<std::byte> state(saved_size(engine));
    save(engine, state);
    return state;
}

template <class Engine>
void Saving<Engine>::save_head(const Heads<NativeParts>& heads, std::uint64_t number, StateWriter& state) {
    const std::uint64_t start = number - 1;
    const std::uint64_t slot = heads.schedule_.slot(number);
    heads.kernels_.write_mirror(heads.mirror_of(slot) + heads.size_, heads.size_, heads.flip_, state.room(heads.size_));
    if (heads.heads_[slot].period == 0) {
        state.number(0);
    } else {
        const bool goes_on = heads.run_.period != 0 && heads.run_.begin <= start;
        state.number((goes_on ? heads.followed_ : heads.heads_[slot].run_end) - start);
    }
}

template <class Engine>
void Saving<Engine>::restore(Engine& engine, StateReader& state) {
    const StateHeader& header = state.header();
    if ((header.engine == SavedBy::scanner) != is_scanner) {
        throw std::invalid_argument(is_scanner ? "the saved state is that of a RealtimeFinder, not of a Scanner"
                                               : "the saved state is that of a Scanner, not of a RealtimeFinder");
    }
    require_in_state(header.head == head_of(engine), "its heads have the wrong length");
    restore_window(engine, state);

    const Schedule& schedule = engine.plan_.schedule();
    CheckpointSearch<Field127>& checkpoints = checkpoints_of(engine);
    checkpoints.reset(header.symbols);
    checkpoints.move_to(header.symbols, header.prefix);
    checkpoints.origin_ = 0;
    if constexpr (is_scanner) {
        restore_last_run(engine.heads_.heads_, header);
    }
    for_each_live_checkpoint(schedule, header.symbols, [&](std::uint64_t number) {
        checkpoints.checkpoints_[schedule.slot(number)] = state.fingerprint();
        if constexpr (is_scanner) {
            if (has_whole_head(header, number)) {
                restore_head(engine.heads_.heads_, number, state);
            }
        }
    });
    state.finish();
}

template <class Engine>
void Saving<Engine>::restore_window(Engine& engine, StateReader& state) {
    const StateHeader& header = state.header();
    const std::uint64_t first = first_saved(engine.plan_, header);
    engine.window_.reset(first);
    if constexpr (is_scanner) {
        engine.recent_.reset_wide(first, header.code_bytes);
    } else {
        engine.symbols_ = header.symbols;
    }
    Palindrome found;
    CodePiece symbols;
    for (std::uint64_t done = first; done < header.symbols; done += symbols.size()) {
        const std::span read(symbols.data(), std::min<std::uint64_t>(symbols.size(), header.symbols - done));
        state.symbols(read);
        if constexpr (is_scanner) {
            for (std::span<const std::uint32_t> left = read; !left.empty();) {
                engine.recent_.take(left, [] {});  // it has room for them all
                engine.window_.advance(found);
            }
        } else {
            // They are too few to fill the window, so it takes them all.
            for (const std::uint32_t symbol : read) {
                engine.window_.push(code_of(header.options.alphabet, symbol), found);
            }
        }
    }
    require_in_state(found.length <= header.best.length, "its window holds a longer palindrome than its answer");
    engine.best_ = header.best;
}

template <class Engine>
void Saving<Engine>::restore_last_run(Heads<NativeParts>& heads, const StateHeader& header) {
    heads.followed_ = header.symbols;
    if (has_whole_head(header, 1)) {
        const std::uint64_t start = header.symbols - header.head;
        const std::uint64_t spacing = heads.schedule_.spacing();
        heads.next_ = lifetimes::round_down(start + 1, spacing) + spacing - 1;
        heads.run_.begin = header.symbols - header.last_run;
        heads.run_.period =
            checked_period(heads.kernels_, heads.recent_.at(start), header.head, header.last_run, header.symbols);
    }
}

template <class Engine>
void Saving<Engine>::restore_head(Heads<NativeParts>& heads, std::uint64_t number, StateReader& state) {
    const std::uint64_t start = number - 1;
    const std::uint64_t slot = heads.schedule_.slot(number);
    std::uint8_t* const mirror = heads.mirror_of(slot);
    heads.kernels_.write_mirror(state.take(heads.size_).data() + heads.size_, heads.size_, heads.flip_, mirror);
    const std::uint64_t run = state.number();
    const std::uint64_t period = checked_period(heads.kernels_, mirror, heads.size_, run, heads.followed_ - start);
    heads.heads_[slot] = {start + run, static_cast<std::uint32_t>(period), heads.first_clues_};
}

template class Saving<RealtimeEngine<Field127>>;
template class Saving<ScannerEngine<Field127>>;

}  // namespace palstream::core
