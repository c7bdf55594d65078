#include "output/cells.hpp"

#include <cstring>
#include <utility>

#include "output/digits.hpp"
#include "rows/columns.hpp"

namespace palstream::cli {

Cells::Cells(const Columns& columns, const Label& label, std::string ending, Escape escape)
    : columns_(columns), ending_(std::move(ending)), escape_(escape) {
    for (std::size_t index = 0; index < columns.list.size(); ++index) {
        if (const std::optional<std::string> text = label(columns.list[index])) {
            Cell cell{{}, text->size(), columns.list[index].type, index};
            for (std::size_t at = 0; at < text->size(); ++at) {
                cell.label.at(at) = (*text)[at];
            }
            shared_ += shared_ == cells_.size() && cell.type < Column::Type::text ? 1 : 0;
            cells_.push_back(cell);
        }
    }
}

void Cells::start_file(std::string_view path) {
    file_.clear();
    escape_(file_, path);
}

void Cells::append(std::string& out, const Row& row) {
    const bool shares = row.follows_in_record && row.record.size() <= longest_text;
    if (!shares) {
        lead_.clear();
    } else {
        if (lead_.empty()) {
            append_cells(lead_, std::span(cells_).first(shared_), row);
        }
        out += lead_;
    }
    append_cells(out, std::span(cells_).subspan(shares ? shared_ : 0), row);
    for (const char c : ending_) {
        out += c;
    }
}

// All but the users' text is put together first, because a search can give millions of rows.
void Cells::append_cells(std::string& out, std::span<const Cell> cells, const Row& row) const {
    constexpr std::size_t longest_value = most_digits + 3;
    constexpr std::size_t longest_path = 128;  // that is copied here
    std::array<char, Columns::Values().size() * (longest_label + longest_value) + longest_path> pending;
    char* end = pending.data();
    Columns::Values values;
    columns_.find_values(row, values);
    const auto flush = [&] {
        out.append(pending.data(), static_cast<std::size_t>(std::exchange(end, pending.data()) - pending.data()));
    };
    for (const auto& [label, label_size, type, column] : cells) {
        std::memcpy(end, label.data(), longest_label);
        end += label_size;
        if (type == Column::Type::position || type == Column::Type::number) {
            end = write_number(end, values[column]);
        } else if (type == Column::Type::hundredths) {
            const std::uint64_t hundredths = values[column];
            end = write_number(end, hundredths / 100);
            *end++ = '.';
            *end++ = static_cast<char>('0' + hundredths / 10 % 10);
            *end++ = static_cast<char>('0' + hundredths % 10);
        } else if (type == Column::Type::truth) {
            const bool is_true = values[column] != 0;
            std::copy_n(is_true ? "true " : "false", 5, end);
            end += is_true ? 4 : 5;
        } else if (type == Column::Type::alphabet) {
            for (const char c : name_of(row.alphabet)) {
                *end++ = c;
            }
        } else if (type == Column::Type::file && file_.size() <= longest_path) {
            end = std::copy(file_.begin(), file_.end(), end);
        } else {
            flush();
            type == Column::Type::file     ? static_cast<void>(out += file_)
            : type == Column::Type::record ? escape_(out, row.record)
                                           : escape_(out, type == Column::Type::text ? row.text : row.cigar);
        }
    }
    if (end > pending.data()) {
        flush();
    }
}

void append_in_words(std::string& out, const Repeat& repeat) {
    static constexpr std::array words{": ", "-", " with ", "-", ", arm ", ", spacer ", ", differences ", ", identity "};
    thread_local Cells cells(
        columns_of<columns::of_arms>(), [index = 0U](const Column& /*column*/) mutable { return words.at(index++); },
        "%", nullptr);
    cells.append(out, {repeat});
    out += repeat.complete ? "" : ", not complete";
}

}  // namespace palstream::cli
