#include "output/picture/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/utf8.hpp"
#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/picture/axis.hpp"
#include "output/streams.hpp"

namespace palstream::cli {
namespace {

// In pixels.
constexpr double page_width = 1000;
constexpr double margin = 50;
constexpr double circle_radius = 170;
constexpr double strip_height = 36;

// Past so many rows in a record, ribbons hide each other. It then gets a strip, and only so many ribbons stay bold.
constexpr std::uint64_t crowd = 200;
constexpr std::size_t bold_in_a_crowd = 50;
// Past so many records, each that is a line without a crowd takes one line of the page.
constexpr std::size_t most_full_panels = 10;

struct Shade {
    double least_identity;
    std::string_view label;
    std::string_view colour;
};
// From dark to light, after the viridis scale, so that they differ for colour-blind readers and in grey.
constexpr std::array<Shade, 5> shades{{{99, "99% or more", "#440154"},
                                       {95, "95 to 99%", "#3b528b"},
                                       {90, "90 to 95%", "#21918c"},
                                       {80, "80 to 90%", "#5ec962"},
                                       {0, "under 80%", "#e3c800"}}};

constexpr std::string_view style =
    "text{font:13px sans-serif;fill:#222}.name{font:bold 13px monospace}.note,.tick{font-size:12px;fill:#555}"
    ".tick{text-anchor:middle}.axis{fill:none;stroke:#777}.fold{stroke:#000;stroke-width:2}"
    ".ribbon{fill-opacity:.4;stroke-opacity:.7;stroke-width:.7}.arm{stroke:none}"
    ".repeat:hover .ribbon{fill-opacity:.9;stroke:#000}";
constexpr std::string_view style_of_crowds = ".density{fill:#444}.faint{opacity:.15}.faint:hover{opacity:1}";

// Such as "1,234 repeats".
std::string counted(std::uint64_t count, std::string_view thing, std::string_view plural = "s") {
    std::string digits = std::to_string(count);
    for (std::size_t at = digits.size(); at > 3; at -= 3) {
        digits.insert(at - 3, 1, ',');
    }
    return fmt::format("{} {}{}", digits, thing, count == 1 ? "" : plural);
}

// A user's text as XML, without its middle if it takes over so many cells. The ends are what tells names apart.
std::string as_label(std::string_view text, std::size_t cells = SIZE_MAX) {
    std::string shown;
    append_message(shown, text);
    if (display_width(shown) > cells) {
        std::size_t head = shown.size() / 2;
        std::size_t tail = head;
        const auto is_inside_character = [&](std::size_t at) {
            return at < shown.size() && (byte_of(shown[at]) & 0xC0) == 0x80;
        };
        while (is_inside_character(head) || display_width(shown.substr(0, head)) >= cells / 2) {
            --head;
        }
        while (is_inside_character(tail) || display_width(shown.substr(tail)) > cells / 2) {
            ++tail;
        }
        shown.replace(head, tail - head, "…");
    }
    std::string xml;
    append_xml(xml, shown);
    return xml;
}

class Page {
public:
    explicit Page(std::string_view subject) : subject_(subject) {}

    void add_line(std::string_view kind, std::string_view xml) {
        top_ += 18;
        add_text(kind, {margin, top_}, xml);
    }

    void add_legend() {
        top_ += 24;
        add_text("note", {margin, top_}, "Identity");
        for (double left = margin + 60; const Shade& shade : shades) {
            body_ +=
                fmt::format(R"(<rect x="{}" y="{}" width="22" height="12" fill="{}"/>)", left, top_ - 10, shade.colour);
            add_text("note", {left + 27, top_}, shade.label);
            left += 125;
        }
    }

    void add_panel(const Panel& panel, double height) {
        const PicturedRecord& record = *panel.record;
        body_ += "<g class=\"record\">\n";
        top_ += 16;
        add_line("name", name_of(record, 110));
        add_line("note", description_of(panel));
        const double strip = record.rows > crowd ? strip_height + 12 : 0;
        top_ += record.is_circle ? circle_radius + 40 + (strip > 0 ? strip + 30 : 0) : height + 18;
        const Axis axis = record.is_circle ? Axis::circle(record.symbols, {page_width / 2, top_}, circle_radius)
                                           : Axis::line(record.symbols, {margin, top_}, page_width - 2 * margin);
        add_ticks(axis, record);
        add_repeats(axis, panel, height);
        top_ += (record.is_circle ? circle_radius + 32 + (strip > 0 ? 30 : 0) : 26) + strip;
        if (strip > 0) {
            add_density(axis, record);
        }
        body_ += "</g>\n";
    }

    // The name, the axis and the length side by side. Pointing at the length tells the rest.
    void add_slim_panel(const Panel& panel) {
        constexpr double axis_start = 340;
        constexpr double axis_length = 520;
        const PicturedRecord& record = *panel.record;
        body_ += "<g class=\"record\">\n";
        top_ += 26;
        add_text("name", {margin, top_ + 4}, name_of(record, 36));
        const Axis axis = Axis::line(record.symbols, {axis_start, top_}, axis_length);
        body_ += fmt::format("<path class=\"axis\" d=\"{}\"/>\n", axis.backbone());
        add_repeats(axis, panel, 12);
        add_text("note", {axis_start + axis_length + 12, top_ + 4},
                 fmt::format("<title>{}</title>{}{}", description_of(panel), record.is_whole ? "" : "≥ ",
                             length_of(record)));
        body_ += "</g>\n";
    }

    std::string finish() const {
        return fmt::format(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
            "{1}\">\n"
            "<style type=\"text/css\">{2}</style>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}</svg>\n",
            page_width, top_ + 16, std::string(style).append(has_crowd_ ? style_of_crowds : ""), body_);
    }

private:
    static std::string name_of(const PicturedRecord& record, std::size_t cells) {
        return fmt::format("<title>{}</title>{}", as_label(record.name), as_label(record.name, cells));
    }

    static std::string length_of(const PicturedRecord& record, std::optional<std::uint64_t> symbols = {}) {
        return counted(symbols.value_or(record.symbols), record.is_dna ? "bp" : "symbol", record.is_dna ? "" : "s");
    }

    std::string description_of(const Panel& panel) const {
        const PicturedRecord& record = *panel.record;
        return fmt::format(
            "{}{}, {}{}, in {}", record.is_whole ? "" : "Read in part: at least ", length_of(record),
            counted(record.rows, subject_),
            panel.repeats.size() < record.rows ? " with the longest " + counted(panel.repeats.size(), "drawn", "") : "",
            as_label(record.file == "-" ? "standard input" : record.file, 44));
    }

    // Longer arms get higher ribbons, so that they stand out from a crowd of short ones.
    void add_repeats(const Axis& axis, const Panel& panel, double height) {
        const double floor = 0.9 * static_cast<double>(panel.repeats.back().repeat.arm());
        const auto above_floor = [&](const PicturedRepeat& one) {
            return static_cast<double>(one.repeat.arm()) - floor;
        };
        for (std::size_t rank = 0; const PicturedRepeat& pictured : panel.repeats) {
            const bool is_faint = panel.record->rows > crowd && rank++ >= bold_in_a_crowd;
            body_ += is_faint ? "<g class=\"faint\">" : "";
            add_repeat(axis, pictured, height * std::sqrt(above_floor(pictured) / above_floor(panel.repeats.front())));
            body_ += is_faint ? "</g>" : "";
        }
    }

    // Beyond the labels of the ticks.
    void add_density(const Axis& axis, const PicturedRecord& record) {
        has_crowd_ = true;
        Density density = record.density;
        density.widen_to(record.symbols);
        const std::uint32_t most = *std::max_element(density.arms.begin(), density.arms.end());
        std::vector<double> shares((record.symbols - 1) / density.width + 1);
        std::transform(density.arms.begin(), density.arms.begin() + std::ssize(shares), shares.begin(),
                       [most](std::uint32_t arms) { return arms / static_cast<double>(most); });
        const double near = record.is_circle ? 66 : 32;
        const auto width = static_cast<double>(density.width);
        body_ += fmt::format("<path class=\"density\" d=\"{}\"/>\n",
                             record.is_circle ? axis.bars(shares, width, near, near + strip_height)
                                              : axis.bars(shares, width, near + strip_height, near));
        add_line("note",
                 fmt::format("The grey bars count the arms of all {} in each {}. The tallest has {}.",
                             counted(record.rows, subject_), length_of(record, density.width), counted(most, "arm")));
    }

    void add_text(std::string_view kind, Point at, std::string_view xml) {
        body_ += fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", kind, at.x, at.y, xml);
    }

    // At 1, 2 or 5 times a power of ten.
    void add_ticks(const Axis& axis, const PicturedRecord& record) {
        constexpr std::uint64_t most_steps = 10;
        std::uint64_t step = 1;
        for (int turn = 0; step * most_steps < record.symbols; ++turn) {
            step = turn % 3 == 1 ? step * 5 / 2 : step * 2;
        }
        const std::size_t unit = step >= 200'000 ? 2 : step >= 200 ? 1 : 0;
        const std::string_view unit_name =
            (record.is_dna ? std::array{" bp", " kb", " Mb"} : std::array{"", " k", " M"})[unit];
        std::string marks = axis.backbone();
        // On a circle the last must stay clear of the first.
        for (std::uint64_t tick = 0; tick + (record.is_circle ? step / 2 + 1 : 0) <= record.symbols; tick += step) {
            const auto position = static_cast<double>(tick);
            marks += axis.stroke_across(position, 0, 10);
            const Point beside = axis.at(position, record.is_circle ? 38 : 0);
            add_text("tick", {beside.x, axis.at(position, 20).y + 4},
                     fmt::format("{:.12g}{}", position / std::array{1.0, 1e3, 1e6}[unit], unit_name));
        }
        body_ += fmt::format("<path class=\"axis\" d=\"{}\"/>\n", marks);
    }

    void add_repeat(const Axis& axis, const PicturedRepeat& pictured, double height) {
        const auto& [repeat, fold] = pictured;
        const auto hundredths = static_cast<double>(identity_in_hundredths(repeat));
        const Shade& shade = *std::find_if(shades.begin(), shades.end(),
                                           [&](const Shade& one) { return hundredths >= 100 * one.least_identity; });
        body_ += fmt::format(R"(<g class="repeat" fill="{0}" stroke="{0}"><title>{1})", shade.colour,
                             fold ? fmt::format("Fold at {}", *fold) : "Repeat");
        append_in_words(body_, repeat);
        body_ +=
            fmt::format(R"(</title><path class="ribbon" d="{}"/><path class="arm" d="{}"/><path class="arm" d="{}"/>)",
                        axis.ribbon(repeat, height), axis.arm(repeat, true), axis.arm(repeat, false));
        if (fold) {
            body_ +=
                fmt::format(R"(<path class="fold" d="{}"/>)", axis.stroke_across(static_cast<double>(*fold), -14, 8));
        }
        body_ += "</g>\n";
    }

    std::string_view subject_;
    std::string body_;
    bool has_crowd_ = false;
    double top_ = 10;  // of what comes next
};

}  // namespace

std::string as_svg(const Selection& selection, std::string_view subject, bool after_error) {
    Page page(subject);
    if (after_error) {
        page.add_line("name", "There was an error in the input. This shows only what could be read.");
    }
    const std::vector<Panel> panels = selection.panels();
    if (panels.empty()) {
        page.add_line("summary", fmt::format("No {} was found.", subject));
        return page.finish();
    }
    std::uint64_t drawn = 0;
    for (const Panel& panel : panels) {
        drawn += panel.repeats.size();
    }
    const bool has_heights = std::any_of(panels.begin(), panels.end(), [](const Panel& panel) {
        return !panel.record->is_circle && panel.repeats.size() > 1;
    });
    std::string summary =
        fmt::format("{} in {}.", counted(selection.rows(), subject), counted(selection.records(), "record"));
    if (drawn < selection.rows()) {
        summary += fmt::format(" The longest are drawn. Left out: {}", counted(selection.rows() - drawn, subject));
        summary += panels.size() < selection.records()
                       ? " and " + counted(selection.records() - panels.size(), "record") + '.'
                       : ".";
    }
    page.add_line("summary", summary + (subject == "fold" ? " A black bar marks a fold."
                                        : has_heights     ? " A higher ribbon has longer arms."
                                                          : ""));
    page.add_legend();
    for (const Panel& panel : panels) {
        if (panels.size() > most_full_panels && !panel.record->is_circle && panel.record->rows <= crowd) {
            page.add_slim_panel(panel);
        } else {
            page.add_panel(panel, panels.size() <= 3 ? 110 : 36);
        }
    }
    return page.finish();
}

}  // namespace palstream::cli
