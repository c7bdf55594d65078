#include <algorithm>
#include <vector>

#include "common/errors.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/parsing/sequence_lines.hpp"
#include "search/store.hpp"
#include "search/symbols.hpp"

namespace palstream::cli {
namespace {

class RangeSource final : public Source {
public:
    RangeSource(const FileSource& file, std::uint64_t from, std::uint64_t to, const Buffer& buffer)
        : file_(file), from_(from), to_(to), buffer_(buffer) {}

    std::string_view next() override {
        const std::size_t size = std::min<std::uint64_t>(to_ - from_, buffer_.size());
        file_.read_at(from_, {buffer_.data(), size});
        from_ += size;
        return {buffer_.data(), size};
    }

private:
    const FileSource& file_;
    std::uint64_t from_;
    std::uint64_t to_;
    const Buffer& buffer_;
};

class FileStore final : public Store {
public:
    FileStore(const FileSource& file, const Layout& layout, std::size_t most_landmarks)
        : file_(file), layout_(layout), coder_(layout), most_landmarks_(most_landmarks) {}

    void begin(std::uint64_t offset) override {
        end_ = {0, offset};
        landmarks_.assign(1, end_);
        spacing_ = chunk_size / 2;
    }

    void add(std::string_view bytes, std::uint64_t end_offset) override {
        if (end_.offset - landmarks_.back().offset >= spacing_) {
            if (landmarks_.size() == most_landmarks_) {
                thin();
            }
            landmarks_.push_back(end_);
        }
        end_ = {end_.position + bytes.size(), end_offset};
    }

    void read(std::uint64_t position, std::span<char> into) override {
        const std::uint64_t start = landmarks_.front().offset;
        if (!layout_.has_code_points() && end_.offset - start == end_.position) {  // every byte is a symbol
            file_.read_at(start + position, into);
        } else {
            parse_again(position, into);
        }
    }

private:
    // The end of a piece. Parsing can start there, because it is never inside a comment or a code point.
    struct Landmark {
        std::uint64_t position;  // among the bytes of the symbols
        std::uint64_t offset;    // in the file
    };

    void thin() {
        const std::size_t kept = (landmarks_.size() + 1) / 2;
        for (std::size_t i = 0; i < kept; ++i) {
            landmarks_[i] = landmarks_[2 * i];
        }
        landmarks_.resize(kept);
        spacing_ *= 2;
    }

    void parse_again(std::uint64_t position, std::span<char> into) {
        const auto first_after = [this](std::uint64_t sought) {
            return std::partition_point(landmarks_.begin(), landmarks_.end(),
                                        [=](const Landmark& landmark) { return landmark.position <= sought; });
        };
        const Landmark from = *(first_after(position) - 1);
        const auto to = first_after(position + into.size() - 1);
        // A line that starts before the landmark is judged by as many bytes as it was the first time.
        const std::uint64_t more = layout_.has_headers() ? judged_span : 0;
        const std::uint64_t stop = to == landmarks_.end() ? end_.offset : std::min(end_.offset, to->offset + more);
        RangeSource range(file_, from.offset, stop, chunk_);
        TextDecoder decoder(range, {});
        Cursor cursor(layout_.has_code_points() ? static_cast<Source&>(decoder) : range, from.offset);
        lines_.restart(from.position > 0);
        for (std::uint64_t excess = position - from.position; !into.empty();) {
            std::string_view bytes = coder_.code(next_piece(cursor)).bytes;
            const std::size_t skipped = std::min<std::uint64_t>(excess, bytes.size());
            excess -= skipped;
            into = into.subspan(bytes.copy(into.data(), into.size(), skipped));
        }
    }

    // The sequence lines of every other format are valid as those of FASTA.
    std::string_view next_piece(Cursor& cursor) {
        try {
            const std::string_view piece = layout_.has_headers() ? lines_.next(cursor) : cursor.rest();
            cursor.advance(layout_.has_headers() ? 0 : piece.size());
            if (!piece.empty()) {
                return piece;
            }
        } catch (const ParseError&) {
            // It parsed the first time.
        }
        throw InputError("the file changed while it was read");
    }

    const FileSource& file_;
    Layout layout_;
    SymbolCoder coder_;
    SequenceLines lines_;
    std::size_t most_landmarks_;
    std::vector<Landmark> landmarks_;
    std::uint64_t spacing_ = 0;  // the least number of bytes between landmarks
    Landmark end_{};
    Buffer chunk_{chunk_size};
};

}  // namespace

std::unique_ptr<Store> make_file_store(const FileSource& file, const Layout& layout, std::size_t most_landmarks) {
    return std::make_unique<FileStore>(file, layout, most_landmarks);
}

}  // namespace palstream::cli
