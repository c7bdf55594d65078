// The library's calls, for Python. There is no algorithm here.
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include <palstream/repeats.hpp>

#include "gil.hpp"
#include "keywords.hpp"
#include "text.hpp"

namespace palstream_python {
namespace {

using namespace palstream;

// Named tuples, which are far quicker to make than bound objects.
PyTypeObject* result_type = nullptr;
PyTypeObject* repeat_type = nullptr;

template <class... Fields>
py::object record(PyTypeObject* type, const Fields&... fields) {
    auto made = py::reinterpret_steal<py::object>(PyStructSequence_New(type));
    if (!made) {
        throw py::error_already_set();
    }
    Py_ssize_t index = 0;
    (PyStructSequence_SetItem(made.ptr(), index++, py::cast(fields).release().ptr()), ...);
    return made;
}

py::object to_python(const Result& found) {
    return record(result_type, found.start, found.start + found.length, found.length, found.upper_bound, found.symbols,
                  found.exact());
}

py::object to_python(const Repeat& found) {
    const std::uint64_t left = found.left_end - found.left_start;
    const std::uint64_t right = found.right_end - found.right_start;
    const double identity =
        100 * (1 - static_cast<double>(found.differences) / static_cast<double>(std::max(left, right)));
    return record(repeat_type, found.left_start, found.left_end, found.right_start, found.right_end,
                  std::min(left, right), found.right_start - found.left_end, found.differences, identity,
                  found.complete);
}

// An engine, with what it has reported and Python has not yet been given.
template <class Engine>
class Stream {
public:
    static constexpr bool is_for_repeats = std::is_same_v<Engine, RepeatFinder>;
    using Row = std::conditional_t<is_for_repeats, Repeat, Result>;

    // `make` builds the engine, given a callback.
    template <class Options, class Make>
    Stream(const Options& options, Make make)
        : max_length_(options.max_length),
          takes_wide_(!is_for_repeats || options.alphabet == Alphabet::dna),
          engine_(make([this](const Row& row) { rows_.push_back(row); })) {}

    void feed(const py::object& given) {
        const Text text(given);
        const auto turn = take_turn();
        if (text.size() > max_length_ - symbols_) {
            throw std::length_error("the input is longer than max_length, " + std::to_string(max_length_) + " symbols");
        }
        if (text.bytes() == nullptr && !takes_wide_) {
            throw py::value_error("outside DNA, repeats take only code points below 256");
        }
        without_gil([&](auto tick) {
            std::vector<std::conditional_t<is_for_repeats, std::uint8_t, std::uint32_t>> copied;
            for (std::size_t done = 0, size = 0; done < text.size(); done += size, symbols_ += size) {
                tick();
                size = std::min<std::size_t>(text.size() - done, 32768);
                if (text.bytes() != nullptr) {
                    give(text.bytes()->subspan(done, size));
                } else {
                    copied.resize(size);
                    text.copy(done, std::span(copied));
                    give(std::span(std::as_const(copied)));
                }
            }
        });
    }

    void push(const py::object& symbol) {
        const bool is_text = py::isinstance<py::str>(symbol) || py::isinstance<py::bytes>(symbol);
        const std::uint64_t value =
            to_count("a symbol", is_text ? py::module_::import("builtins").attr("ord")(symbol) : symbol, UINT32_MAX);
        const auto turn = take_turn();
        engine_.push(static_cast<std::uint32_t>(value));
        ++symbols_;
    }

    py::object result() {
        const auto turn = take_turn();
        return to_python(engine_.result());
    }

    py::list rows() {
        const auto turn = take_turn();
        py::list listed;
        for (const Row& row : rows_) {
            listed.append(to_python(row));
        }
        rows_.clear();
        return listed;
    }

    py::list finish() {
        {
            const auto turn = take_turn();
            without_gil([this](auto /*tick*/) { engine_.finish(); });
            symbols_ = 0;
        }
        return rows();
    }

    std::uint64_t symbols() {
        const auto turn = take_turn();
        return symbols_;
    }

    std::uint64_t given_up() {
        const auto turn = take_turn();
        return engine_.given_up().count;
    }

    void reset() {
        const auto turn = take_turn();
        engine_.reset();
        rows_.clear();
        symbols_ = 0;
    }

private:
    // The flag changes only under the GIL.
    auto take_turn() {
        if (std::exchange(is_busy_, true)) {
            throw std::runtime_error("the object is in use by another thread");
        }
        return std::unique_ptr<bool, void (*)(bool*)>(&is_busy_, [](bool* flag) { *flag = false; });
    }

    template <class Symbol>
    void give(std::span<const Symbol> symbols) {
        if constexpr (std::is_same_v<Engine, RealtimeFinder>) {
            std::for_each(symbols.begin(), symbols.end(), [this](Symbol symbol) { engine_.push(symbol); });
        } else {
            engine_.feed(symbols);
        }
    }

    std::uint64_t max_length_;
    bool takes_wide_;
    std::uint64_t symbols_ = 0;
    bool is_busy_ = false;
    std::vector<Row> rows_;
    Engine engine_;
};

py::object find_longest(const py::object& given, const py::object& alphabet_name) {
    // The call on memory is the quickest, but cannot be interrupted. Up to this size it takes under a second.
    constexpr std::size_t most_at_once = std::size_t{128} << 20;
    const Alphabet alphabet = to_alphabet(alphabet_name);
    const Text text(given);
    Result found;
    without_gil([&](auto tick) {
        const auto read = [&](std::uint64_t offset, auto into) {
            tick();
            text.copy(offset, into);
        };
        if (text.bytes() == nullptr) {
            found = longest_wide(text.size(), read, alphabet);
        } else if (text.size() <= most_at_once) {
            found = longest(*text.bytes(), alphabet);
        } else {
            found = longest(
                text.size(),
                [&](std::uint64_t offset, std::span<std::byte> into) {
                    read(offset, std::span(reinterpret_cast<std::uint8_t*>(into.data()), into.size()));
                },
                alphabet);
        }
    });
    return to_python(found);
}

py::list find_palindromes(const py::object& text, const py::object& min_length, const py::kwargs& keywords) {
    const Options options = Keywords(keywords).for_window();
    Stream<MaximalFinder> stream(
        options, [&](auto report) { return MaximalFinder(to_count("min_length", min_length), report, options); });
    stream.feed(text);
    return stream.finish();
}

std::unique_ptr<Stream<RepeatFinder>> new_repeat_finder(const py::object& arm, const py::kwargs& keywords) {
    const RepeatOptions options = Keywords(keywords).for_repeats(arm);
    return std::make_unique<Stream<RepeatFinder>>(options, [&](auto report) { return RepeatFinder(options, report); });
}

py::list find_repeats(const py::object& text, const py::object& arm, const py::kwargs& keywords) {
    const auto stream = new_repeat_finder(arm, keywords);
    stream->feed(text);
    return stream->finish();
}

template <class Engine>
py::class_<Stream<Engine>> bind_finder(py::module_& module, const char* name, const char* summary) {
    using Bound = Stream<Engine>;
    return py::class_<Bound>(module, name, summary)
        .def(py::init([](const py::kwargs& keywords) {
                 const Options options = Keywords(keywords).for_guarantee();
                 return std::make_unique<Bound>(options, [&](auto /*report*/) { return Engine(options); });
             }),
             "Keywords: alphabet ('bytes'), exact_below (65536), max_length, memory_limit, seed, and at most one of\n"
             "epsilon (0.05), additive and short_only.")
        .def("feed", &Bound::feed, py::arg("text"), "Reads more symbols.")
        .def("result", &Bound::result, "The Result so far.")
        .def("reset", &Bound::reset, "Starts a new stream.")
        .def("__repr__",
             [name](Bound& stream) { return py::str("<palstream.{} with {}>").format(name, stream.result()); });
}

PyTypeObject* bind_record(py::module_& module, const char* name, const char* summary,
                          std::initializer_list<const char*> names) {
    std::vector<PyStructSequence_Field> fields(names.size() + 1);
    std::transform(names.begin(), names.end(), fields.begin(), [](const char* field) {
        return PyStructSequence_Field{field, nullptr};
    });
    PyStructSequence_Desc description{name, summary, fields.data(), static_cast<int>(names.size())};
    const py::handle type(reinterpret_cast<PyObject*>(PyStructSequence_NewType(&description)));
    if (!type) {
        throw py::error_already_set();
    }
    module.attr(type.attr("__name__")) = type;
    return reinterpret_cast<PyTypeObject*>(type.ptr());
}

}  // namespace

PYBIND11_MODULE(_native, module) {
    module.attr("__version__") = version();
    result_type = bind_record(module, "palstream.Result",
                              "A palindrome [start, end). The longest has at most upper_bound symbols; if exact, this "
                              "is the leftmost longest.",
                              {"start", "end", "length", "upper_bound", "symbols", "exact"});
    repeat_type = bind_record(
        module, "palstream.Repeat", "Two arms around a spacer. It is not complete if it was cut at max_arm.",
        {"left_start", "left_end", "right_start", "right_end", "arm", "spacer", "differences", "identity", "complete"});

    module.def("longest", &find_longest, py::arg("text"), py::arg("alphabet") = "bytes",
               "The leftmost longest palindrome, exact and certain. The alphabet is 'bytes', 'letters' or 'dna'.");
    module.def(
        "palindromes", &find_palindromes, py::arg("text"), py::arg("min_length"),
        "Every maximal palindrome of at least min_length symbols, in the order of their centres.\n\n"
        "Keywords: alphabet ('bytes'), max_length, memory_limit, and exact_below (65536), past which one is cut.");
    module.def(
        "repeats", &find_repeats, py::arg("text"), py::arg("arm") = 10,
        "The inverted repeats whose arms have at least `arm` symbols.\n\n"
        "Keywords: spacer, mismatches or identity, pairing, max_arm, alphabet ('dna'), max_length, memory_limit.");

    bind_finder<Scanner>(module, "Scanner", "The longest palindrome of a stream, within an error, in fixed memory.");
    bind_finder<RealtimeFinder>(module, "RealtimeFinder", "Scanner's results, with constant work for every symbol.")
        .def("push", &Stream<RealtimeFinder>::push, py::arg("symbol"), "Reads one symbol: a number or one character.");

    using Repeats = Stream<RepeatFinder>;
    py::class_<Repeats>(module, "RepeatFinder", "The inverted repeats of a stream, in fixed memory.")
        .def(py::init(&new_repeat_finder), py::arg("arm") = 10, "The keywords are those of repeats().")
        .def(
            "feed",
            [](Repeats& stream, const py::object& text) {
                stream.feed(text);
                return stream.rows();
            },
            py::arg("text"), "Reads more symbols, and returns the repeats that they settle.")
        .def("finish", &Repeats::finish, "Ends the stream, returns the remaining repeats, and starts a new one.")
        .def("given_up", &Repeats::given_up, "How many places a search with an identity passed over.")
        .def("reset", &Repeats::reset, "Starts a new stream, and drops the repeats that were waiting.")
        .def("__repr__", [](Repeats& stream) {
            return py::str("<palstream.RepeatFinder after {} symbols>").format(stream.symbols());
        });
}

}  // namespace palstream_python
