#include "support/scenario.hpp"

#include <algorithm>
#include <numeric>
#include <ostream>

#include "support/text_builder.hpp"

namespace palstream::support {
namespace {

using reference::to_text;
using reference::unlimited;

// Each choice takes one byte of the settings.
class Choices {
public:
    explicit Choices(const Program::Settings& settings) : settings_(settings) {}

    std::uint8_t byte() { return settings_.at(used_++); }

    template <class Value>
    Value among(std::initializer_list<Value> values) {
        return values.begin()[byte() % values.size()];
    }

private:
    const Program::Settings& settings_;
    std::size_t used_ = 0;
};

struct Spelling {
    Alphabet alphabet;
    Text symbols;
};

// Among them are the neighbours of the letters, bytes that equal the core's codes for DNA, and 32-bit symbols whose
// low byte is a letter.
Spelling choose_spelling(Choices& choices) {
    Text every_byte(256);
    std::iota(every_byte.begin(), every_byte.end(), 0);
    return choices.among<Spelling>({{Alphabet::bytes, to_text("ab")},
                                    {Alphabet::dna, to_text("AT")},
                                    {Alphabet::letters, to_text("abAB")},
                                    {Alphabet::bytes, to_text("abcA")},
                                    {Alphabet::dna, to_text("ACGT")},
                                    {Alphabet::bytes, {0, 255, 128}},
                                    {Alphabet::dna, to_text("ACGTUacgtu")},
                                    {Alphabet::letters, {'a', 'z', 'A', 'Z', '@', '`', '[', '{', 0xC1, 0xE1}},
                                    {Alphabet::bytes, every_byte},
                                    {Alphabet::dna, to_text("ATATATATATATCGCGN")},
                                    {Alphabet::bytes, to_text("aaaaaaab")},
                                    {Alphabet::dna, {'A', 'T', 'a', 't', 'A', 'T', 0, 3, 7, 'A' + 128}},
                                    {Alphabet::bytes, {'a', 'b', 'a' + 256, 0xFFFF'FFFF}},
                                    {Alphabet::letters, {'a', 'A', 'a' + 256, 'A' + 256}},
                                    {Alphabet::dna, {'A', 'T', 'A', 'T', 'C', 'G', 'A' + 256, 256}},
                                    {Alphabet::letters, every_byte}});
}

void choose_guarantee(Choices& choices, Scale scale, Options& options) {
    using A = Additive;
    using M = Multiplicative;
    if (scale == Scale::small) {
        options.guarantee = choices.among<Guarantee>(
            {ShortOnly{}, A{0},         A{1},    A{2},     A{7},      A{9},    A{14},  A{20},  A{33},  A{60},
             A{500},      A{unlimited}, M{0.01}, M{0.1},   M{0.5},    M{0.7},  M{1},   M{2.5}, M{6.9}, M{7},
             M{11},       M{16.5},      M{100},  M{1e300}, M{1e-300}, M{1e15}, A{100}, M{2}});
        options.exact_below = choices.among<std::uint64_t>({0, 1, 2, 3, 0, 6, 7, 12, 20, 33, 64, 100, 1000, unlimited});
    } else {
        options.guarantee = choices.among<Guarantee>(
            {ShortOnly{}, A{126}, A{254}, A{300}, A{500}, A{1022}, M{0.1}, M{1}, M{2.5}, M{7}, M{300}});
        options.exact_below = choices.among<std::uint64_t>({0, 6, 63, 300, 511, 1000, 4096});
    }
}

// Far from 0, the options are bent so that their memory stays small.
void move_far(Scenario& scenario, std::uint64_t origin, std::uint8_t offset) {
    Options& options = scenario.options;
    scenario.origin = origin;
    options.exact_below = std::min<std::uint64_t>(options.exact_below, 4096);
    if (auto* additive = std::get_if<Additive>(&options.guarantee)) {
        additive->error = 2 * ((origin + offset) / (1 + additive->error % 4));
    } else if (auto* multiplicative = std::get_if<Multiplicative>(&options.guarantee)) {
        multiplicative->epsilon = std::max(multiplicative->epsilon, 0.01);
    }
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Scenario& scenario) {
    return out << printed(scenario.text) << " from " << scenario.origin << "; " << scenario.options << "; kernel "
               << scenario.variant.kernel << ", budgets " << scenario.variant.budgets << "; split "
               << scenario.split.most << ", " << scenario.split.seed << ", " << scenario.split.wide_at;
}

Program program_of(std::span<const std::uint8_t> bytes) {
    Program program;
    const auto fill = [&bytes](auto& part) {
        const std::size_t size = std::min(part.size(), bytes.size());
        std::copy_n(bytes.begin(), size, part.begin());
        bytes = bytes.subspan(size);
    };
    fill(program.settings);
    while (!bytes.empty()) {
        fill(program.steps.emplace_back());
    }
    return program;
}

Scenario scenario_of(const Program& program, Scale scale) {
    const std::size_t most = scale == Scale::small ? 400 : scale == Scale::medium ? 2500 : 20000;
    Choices choices(program.settings);
    Scenario scenario;
    const Spelling spelling = choose_spelling(choices);
    scenario.options.alphabet = spelling.alphabet;
    scenario.options.seed = choices.byte();
    choose_guarantee(choices, scale, scenario.options);

    scenario.variant.kernel = choices.byte() % 6;
    const std::uint32_t budgets = choices.byte();
    const std::uint32_t more_budgets = choices.byte();
    if (scale == Scale::small && budgets % 8 != 0) {
        scenario.variant.budgets = budgets % 8 == 1 ? more_budgets % 5 : budgets + 256 * more_budgets;
    }

    constexpr std::uint64_t one = 1;
    const auto edge = choices.among<std::uint64_t>({0, 0, 0, 0, 1, one << 32, one << 40, one << 48});
    const std::uint8_t offset = choices.byte();
    if (edge == 1) {
        scenario.origin = offset;
    } else if (edge != 0) {
        move_far(scenario, edge - (edge == one << 32 ? 1 + offset * most / 1024 : most), offset);
    }
    scenario.text = build_text(program.steps, spelling.symbols, most, scenario);
    const std::size_t size = scenario.text.size();
    const auto room = choices.among<std::uint64_t>({0, 1, 0, 37, 3000});
    if (edge > one << 32) {
        scenario.origin = edge - size;
    }
    scenario.options.max_length = edge > one << 32 ? edge : scenario.origin + size + room;

    scenario.split.most = choices.among<std::size_t>({1, 3, 10, 40, 150, 700, 9000}) * (scale == Scale::small ? 1 : 3);
    scenario.split.seed = choices.byte();
    const std::size_t wide = choices.byte();
    scenario.split.wide_at = wide < 192 ? Split::never : (wide - 192) * size / 64;
    scenario.min_length = choices.among<std::uint64_t>({1, 2, 3, 4, 5, 8, 20, 191, 200});
    return scenario;
}

Options with_few_checkpoints(Options options) {
    if (auto* multiplicative = std::get_if<Multiplicative>(&options.guarantee)) {
        multiplicative->epsilon = std::max(multiplicative->epsilon, 0.5);
    }
    return options;
}

std::uint64_t checkpoint_spacing(const reference::Rule& rule) {
    using Kind = reference::Schedule::Kind;
    const reference::Schedule& schedule = rule.schedule;
    if (schedule.kind() == Kind::none || schedule.kind() == Kind::additive) {
        return schedule.parameter();
    }
    constexpr std::uint64_t far = std::uint64_t{1} << 24;
    const std::uint64_t radix = schedule.kind() == Kind::binary ? 2 : std::min(schedule.parameter(), far);
    std::uint64_t spacing = 1;
    while (spacing < far && schedule.lifetime(spacing) - 1 <= rule.exact_below) {
        spacing *= radix;
    }
    return spacing;
}

Fault check_engines(const Scenario& scenario) {
    const auto& [text, options, origin, variant, split, min_length] = scenario;
    const Results expected = results_by_rule(text, rule_of(options, origin));
    const auto realtime = internal_realtime(options, dirty_memory());
    const auto scanner = internal_scanner(options, variant, dirty_memory());
    struct Pass {
        const char* name;
        Engine& engine;
        Split split;
        bool is_new;
    };
    for (const Pass& pass :
         {Pass{"RealtimeFinder ", *realtime, one_by_one, true}, Pass{"Scanner ", *scanner, split, true},
          Pass{"Scanner, reset, ", *scanner, whole, false}}) {
        if (origin != 0 || !pass.is_new) {
            pass.engine.reset(origin);
        }
        if (const Fault fault = check_results(pass.engine, text, expected, pass.split); !fault.empty()) {
            return pass.name + fault;
        }
    }
    return check_promises(text, options, expected);
}

}  // namespace palstream::support
