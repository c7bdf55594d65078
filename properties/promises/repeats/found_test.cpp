// What the heuristics find in seeded data, and what they flag wrongly, against found.tsv. A change that moves a count
// must change that file too, so it shows in the diff.
#include <palstream/folds.hpp>
#include <sstream>

#include "planted.hpp"

namespace palstream::repeats {
namespace {

constexpr std::string_view committed =
#include "found_table.inc"
    ;

class Counts : public Planted {
protected:
    template <class... Words>
    void note(std::size_t tried, std::size_t found, std::size_t wrong, const Words&... words) {
        (table << ... << words) << '\t' << tried << '\t' << found << '\t' << wrong << '\n';
    }

    // All in one text, each at the end of a place of its own. A row is wrong if it is not the first of a planted one.
    void plant_repeats(std::size_t arm, std::uint64_t edits, double identity, std::size_t insertion = 0) {
        const std::size_t tried = arm < 500 ? 100 : 20;
        const std::size_t place = 2 * arm + insertion + 900;
        std::string text;
        for (std::size_t count = 0; count < tried; ++count) {
            const std::string left = bases(arm);
            const std::string spacer = bases(below(500));
            const std::string right = mirror_of(left, edits).insert(arm / 2, bases(insertion));
            text += bases(place - left.size() - spacer.size() - right.size()).append(left).append(spacer).append(right);
        }
        std::vector<bool> is_found(tried);
        const Rows rows =
            find_repeats(text, {std::max<std::size_t>(20, arm * 2 / 3), 2000, 10'000, Identity{identity}});
        for (const Repeat& row : rows) {
            if (place - row.right_start % place <= arm * 3 / 2 + insertion && row.spacer() < 500 + arm) {
                is_found[row.right_start / place] = true;
            }
        }
        const auto found = static_cast<std::size_t>(std::count(is_found.begin(), is_found.end(), true));
        note(tried, found, rows.size() - found, "arms of ", arm, ", ", edits / 100, "% edits, insertion of ", insertion,
             ", identity ", identity);
    }

    // Each read is the part before a turn, and the part after it. Where that is empty, it has no turn.
    template <class Make>
    void plant_folds(std::string_view name, Make make) {
        constexpr std::size_t tried = 60;
        std::size_t found = 0;
        std::size_t flagged = 0;
        for (std::size_t count = 0; count < tried; ++count) {
            const auto [out, back] = make();
            const std::vector<Fold> folds = find_folds(out + back);
            const std::size_t turn = back.empty() ? SIZE_MAX / 2 : out.size();
            found += std::any_of(folds.begin(), folds.end(),
                                 [=](const Fold& fold) { return fold.position + 100 - turn <= 200; })
                         ? 1
                         : 0;
            flagged += folds.size();
        }
        note(tried, found, flagged - found, name);
    }

    std::ostringstream table;
};

TEST_F(Counts, AreThoseOfTheTable) {
    table << "planted\ttried\tfound\twrong\n";
    for (const std::size_t arm : {24U, 45U, 150U, 300U, 1500U}) {
        for (const auto& [edits, identity] : {std::pair{200U, 95.0}, {1000U, 85.0}, {2200U, 70.0}, {3000U, 65.0}}) {
            plant_repeats(arm, edits, identity);
        }
    }
    plant_repeats(300, 300, 80, 30);
    plant_repeats(1500, 300, 80, 200);
    plant_repeats(6000, 1500, 70, 1000);
    using Read = std::pair<std::string, std::string>;
    const auto folded = [&](const std::string& molecule, std::size_t least, std::size_t most, std::uint64_t edits) {
        const std::size_t back = least + below(most - least);
        const std::string out = copy_of(molecule, edits);
        return Read{out, mirror_of(molecule.substr(molecule.size() - back), edits)};
    };
    for (const std::uint64_t edits : {300U, 1200U, 1800U}) {
        const std::string with = ", " + std::to_string(edits / 100) + "% edits";
        plant_folds("short folds" + with, [&] { return folded(bases(1500), 270, 570, edits); });
        plant_folds("long folds" + with, [&] { return folded(bases(3000), 600, 3000, edits); });
        plant_folds("folds in arrays, " + std::to_string(edits / 300) + "% edits", [&] {
            return folded(tandem("A" + bases(below(5)) + "C", 1200).substr(0, 2000), 1999, 2000, edits / 3);
        });
    }
    plant_folds("reads with a repeat and no fold", [&] {
        const std::string arm = bases(300 + below(900));
        std::string read = bases(below(2500));
        read.append(arm).append(bases(below(2000))).append(mirror_of(arm, 1000));
        return Read{read + bases(below(2500)), ""};
    });
    plant_folds("reads with (AT)n and no fold", [&] {
        const std::string start = bases(below(2000));
        return Read{
            start + copy_of(tandem("AT", 150 + below(500)), 100 * (1 + static_cast<unsigned>(start.size() % 15))), ""};
    });
    EXPECT_EQ(table.str(), committed) << "If no count is worse, write this into found.tsv:\n" << table.str();
}

}  // namespace
}  // namespace palstream::repeats
