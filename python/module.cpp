// The private extension under palstream/__init__.py, which has checked and converted every argument.
#include <Python.h>

#include <pybind11/stl.h>

#include <palstream/filters.hpp>
#include <palstream/folds.hpp>
#include <string>

#include "gil.hpp"
#include "rows.hpp"
#include "stream.hpp"
#include "text.hpp"

namespace palstream_python {
namespace {

using namespace palstream;
using Count = std::uint64_t;

py::object find_longest(const py::type& row, const py::object& given, int alphabet_number) {
    // The call on memory is the quickest, but cannot be interrupted. Up to this size it takes under a second.
    constexpr std::size_t most_at_once = std::size_t{128} << 20;
    const Alphabet alphabet{alphabet_number};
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
    return as_row(row, found);
}

// This and the next give the rows, and the number of places that were given up.
py::tuple find_read_folds(const py::type& row, const py::object& given, Count arm, double identity) {
    const Text text(given);
    FoundFolds found;
    without_gil([&](auto /*tick*/) {
        std::string narrowed;
        found = search_folds(text.as_bytes(narrowed), {arm, identity});
    });
    return py::make_tuple(as_rows(row, found.folds), found.given_up.count);
}

py::tuple find_circular(const py::type& row, const py::object& given, const SearchOptions& search,
                        const Filters& filters) {
    const Text text(given);
    text.require_bytes_unless(is_for_dna(search));
    std::vector<KeptRepeat> repeats;
    GivenUp given_up;
    without_gil([&](auto tick) {
        std::string narrowed;
        given_up =
            circular_filtered_repeats(text.as_bytes(narrowed), search, filters, [&](const FilteredRepeat& repeat) {
                tick();
                repeats.emplace_back(repeat);
            });
    });
    return py::make_tuple(as_rows(row, repeats), given_up.count);
}

Options options_of(int alphabet, Count exact_below, Count max_length, Count memory_limit, std::optional<Count> seed,
                   double epsilon, std::optional<Count> additive, bool short_only) {
    Options options{Multiplicative{epsilon}, exact_below, Alphabet{alphabet}, max_length, memory_limit, seed};
    if (additive) {
        options.guarantee = Additive{*additive};
    } else if (short_only) {
        options.guarantee = ShortOnly{};
    }
    return options;
}

RepeatOptions repeat_options_of(Count arm, std::optional<Count> spacer, std::optional<Count> max_arm,
                                std::uint32_t mismatches, std::optional<double> identity, int alphabet, int pairing,
                                Count max_length, Count memory_limit) {
    RepeatOptions options{
        arm, spacer, max_arm, Mismatches{mismatches}, Alphabet{alphabet}, Pairing{pairing}, max_length, memory_limit};
    if (identity) {
        options.tolerance = Identity{*identity};
    }
    return options;
}

ScoreOptions score_options_of(Count score, Count span, Count pair, Count mismatch, Count gap, int pairing, Count arm,
                              std::optional<Count> spacer, Count max_length, Count memory_limit) {
    return {score, span, {pair, mismatch, gap}, Pairing{pairing}, arm, spacer, max_length, memory_limit};
}

Filters filters_of(Count min_spacer, int mask, bool best, bool sort, bool cigar, std::optional<Count> shuffle,
                   Count max_waiting) {
    return {min_spacer, Mask{mask}, best, sort, cigar, false, shuffle, max_waiting};
}

// The library names its own fields, and the caller knows them by their keywords.
void name_the_keywords(std::exception_ptr failure) {  // NOLINT(performance-unnecessary-value-param): pybind11's type
    try {
        std::rethrow_exception(std::move(failure));
    } catch (const std::invalid_argument& error) {
        std::string cause = error.what();
        for (const auto& [field, keyword] : {std::pair<std::string_view, const char*>{"min_arm", "arm"},
                                             {"max_spacer", "spacer"},
                                             {"min_score", "score"}}) {
            for (std::size_t at = 0; (at = cause.find(field, at)) != std::string::npos;) {
                cause.replace(at, field.size(), keyword);
            }
        }
        PyErr_SetString(PyExc_ValueError, cause.c_str());
    }
}

template <class Engine, class... Arguments>
py::class_<Stream<Engine>> bind_stream(py::module_& module, const char* name) {
    using Bound = Stream<Engine>;
    return py::class_<Bound>(module, name, py::module_local())
        .def(py::init<py::type, Arguments...>())
        .def("feed", &Bound::feed)
        .def("reset", &Bound::reset);
}

template <class Engine>
py::class_<Stream<Engine>> bind_finder(py::module_& module, const char* name) {
    using Bound = Stream<Engine>;
    const auto restore = [](py::type row_type, const py::bytes& state) {
        const std::string_view bytes = state;
        return std::make_unique<Bound>(std::move(row_type), std::as_bytes(std::span(bytes)));
    };
    return bind_stream<Engine, Options>(module, name)
        .def(py::init(restore))
        .def("result", &Bound::result)
        .def("save", &Bound::save);
}

void bind(py::module_& module) {
    py::register_local_exception_translator(name_the_keywords);
    module.attr("version") = version();
    module.def("longest", &find_longest).def("folds", &find_read_folds).def("circular_repeats", &find_circular);
    py::class_<Options>(module, "Options", py::module_local()).def(py::init(&options_of));
    py::class_<RepeatOptions>(module, "RepeatOptions", py::module_local()).def(py::init(&repeat_options_of));
    bind_finder<Scanner>(module, "Scanner");
    bind_finder<RealtimeFinder>(module, "RealtimeFinder").def("push", &Stream<RealtimeFinder>::push);
    bind_stream<MaximalFinder, Options, Count>(module, "MaximalFinder").def("finish", &Stream<MaximalFinder>::finish);
    py::class_<ScoreOptions>(module, "ScoreOptions", py::module_local()).def(py::init(&score_options_of));
    py::class_<Filters>(module, "Filters", py::module_local()).def(py::init(&filters_of));
    bind_stream<FilteredFinder, SearchOptions, Filters>(module, "RepeatFinder")
        .def("finish", &Stream<FilteredFinder>::finish)
        .def("symbols", &Stream<FilteredFinder>::symbols)
        .def("given_up", &Stream<FilteredFinder>::given_up);
}

}  // namespace
}  // namespace palstream_python

#ifdef Py_GIL_DISABLED
PYBIND11_MODULE(_native, module, pybind11::mod_gil_not_used()) {
#else
PYBIND11_MODULE(_native, module) {
#endif
    palstream_python::bind(module);
}
