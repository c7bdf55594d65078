"""What Python users expect of the installed package: rows, texts, signatures, errors, pickles and threads."""
import array
import contextlib
import copy
import doctest
import inspect
import mmap
import multiprocessing
import pickle
import signal
import subprocess
import sys
import sysconfig
import threading
import unittest
from pathlib import Path
from typing import Any, get_args, get_type_hints

import palstream

# As release 0.2.0 wrote [longest("abba"), *repeats("GAATTC", 3)], under protocols 0 and 4.
OLD_PICKLES = [
    b'(lp0\ncpalstream\nResult\np1\n((I0\nI4\nI4\nI4\nI4\nI01\ntp2\n(dp3\ntp4\nRp5\nacpalstream\nRepeat\np6\n((I0\n'
    b'I3\nI3\nI6\nI3\nI0\nI0\nF100.0\nI01\ntp7\n(dp8\ntp9\nRp10\na.',
    b'\x80\x04\x95h\x00\x00\x00\x00\x00\x00\x00]\x94(\x8c\tpalstream\x94\x8c\x06Result\x94\x93\x94(K\x00K\x04K\x04K'
    b'\x04K\x04\x88t\x94}\x94\x86\x94R\x94\x8c\tpalstream\x94\x8c\x06Repeat\x94\x93\x94(K\x00K\x03K\x03K\x06K\x03K'
    b'\x00K\x00G@Y\x00\x00\x00\x00\x00\x00\x88t\x94}\x94\x86\x94R\x94e.']


class Manners(unittest.TestCase):
    def test_rows_are_named_tuples(self) -> None:
        found = palstream.longest("xabba")
        self.assertEqual(found._asdict(), dict(start=1, end=5, length=4, upper_bound=4, symbols=5, exact=True))
        self.assertEqual(found._replace(start=9), palstream.Result(9, 5, 4, 4, symbols=5, exact=True))
        self.assertEqual(hash(found), hash(tuple(found)))
        self.assertEqual(palstream.Fold._fields, ("fold", *palstream.Repeat._fields[:-1]))
        match palstream.repeats("GAATTC", 3):
            case [palstream.Repeat(0, 3, right_end=end)]:
                self.assertEqual(end, 6)
            case other:
                self.fail(other)

    def test_rows_are_still_made_from_a_sequence_and_from_old_pickles(self) -> None:
        rows = [palstream.longest("abba"), *palstream.repeats("GAATTC", 3)]
        for row in rows:
            kind: Any = type(row)
            self.assertEqual(repr([kind(list(row)), kind(sequence=row), kind(row, {})]), repr([row] * 3))
            self.assertRaises(TypeError, kind, row[1:])
        for stored in [*OLD_PICKLES, *(pickle.dumps(rows, protocol) for protocol in range(6))]:
            self.assertEqual(repr(pickle.loads(stored)), repr(rows))

    def test_calls_travel_between_processes(self) -> None:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            self.assertEqual([found.length for found in pool.map(palstream.longest, ["abba", "xy"])], [4, 1])

    def test_a_finder_goes_on_as_a_copy_and_from_a_pickle(self) -> None:
        for kind in (palstream.Scanner, palstream.RealtimeFinder):
            finder = kind(alphabet="letters", epsilon=0.1, exact_below=2, max_length=12)
            finder.feed("xyAж")
            vars(finder)["notes"] = ["kept"]
            pickles = [pickle.dumps(finder, protocol) for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
            for other in [copy.copy(finder), copy.deepcopy(finder), *map(pickle.loads, pickles), finder]:
                self.assertEqual((type(other), other.result().symbols, vars(other)["notes"]), (kind, 4, ["kept"]))
                self.assertRaisesRegex(ValueError, "max_length", other.feed, "cdedcжaz!")
                other.feed("cdedcжaz")
                self.assertEqual(other.result()[:3], (2, 11, 9))

    def test_a_finder_goes_on_from_an_old_pickle_but_not_from_a_damaged_one(self) -> None:
        stored = Path(__file__).with_name("finders-0.4.0.pickle").read_bytes()
        finders = pickle.loads(stored)
        self.assertEqual([type(finder) for finder in finders], [palstream.Scanner, palstream.RealtimeFinder])
        for finder in finders:
            finder.feed("TTCAAA")
            self.assertEqual(finder.result()[:3], (3, 9, 6))
        damaged = bytearray(stored)
        damaged[stored.index(b"PALSTATE") + 100] ^= 1
        self.assertRaisesRegex(ValueError, "checksum is wrong", pickle.loads, damaged)

    def test_a_stream_of_repeats_refuses_to_be_pickled(self) -> None:
        for stream in [palstream.RepeatFinder(), palstream.ScoredFinder()]:
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                self.assertRaises(TypeError, pickle.dumps, stream, protocol)
            self.assertRaises(TypeError, copy.copy, stream)

    def test_a_path_is_refused_with_advice(self) -> None:
        calls: list[Any] = [palstream.longest, palstream.repeats, palstream.folds, palstream.Scanner().feed]
        for call in calls:
            self.assertRaisesRegex(TypeError, "SeqIO.parse", call, Path("genome.fa"))

    def test_whole_numbers_are_symbols(self) -> None:
        numbers = [7, 2**32 - 1, 256, 0, 256, 2**32 - 1]
        texts: list[Any] = [numbers, tuple(numbers), array.array("I", numbers), array.array("q", numbers),
                            array.array("H", [7, 257, 1, 513, 1, 257])]
        for text in texts:
            scanner = palstream.Scanner()
            scanner.feed(text)
            self.assertEqual([palstream.longest(text)[:2], scanner.result()[:2], palstream.palindromes(text, 2)[0][:2]],
                             [(1, 6)] * 3)
            self.assertRaises(TypeError, palstream.repeats, text)
        for outside in [-1, 2**32]:
            self.assertRaisesRegex(ValueError, "from 0 to", palstream.longest, [1, outside])
        wrong: list[Any] = [5, None, [1.5], ["a"], array.array("d", [1]), {1, 2}]
        for text in wrong:
            self.assertRaises(TypeError, palstream.longest, text)

    def test_each_call_explains_its_keywords_and_has_a_true_example(self) -> None:
        self.assertEqual(inspect.signature(palstream.repeats).parameters["arm"].default, 10)
        names = vars(palstream)
        rows = {name for name in names if hasattr(names[name], "_fields")}
        for name in set(names["__all__"]) - rows - {"__version__"}:
            call = names[name]
            text = call.__doc__ + "\n\n" + (call.__init__.__doc__ if inspect.isclass(call) else "")
            for keyword in inspect.signature(call).parameters:
                self.assertIn(f"{keyword}: ", text, name)
            example = doctest.DocTestParser().get_doctest(text, dict(names), name, None, 0)
            failed, tried = doctest.DocTestRunner().run(example)
            self.assertEqual((failed, tried > 0), (0, True), name)

    def test_every_annotation_can_be_evaluated(self) -> None:
        things = {name: vars(palstream)[name] for name in palstream.__all__ if name != "__version__"}
        for name, thing in list(things.items()):
            if inspect.isclass(thing):
                things |= {f"{name}.{part}": call for part, call in inspect.getmembers(thing, inspect.isfunction)}
        hints = {name: get_type_hints(thing) for name, thing in things.items()}
        self.assertEqual(get_type_hints(palstream), {})
        self.assertEqual(hints["longest"]["return"], palstream.Result)
        self.assertEqual(hints["Repeat"]["identity"], float)
        self.assertEqual(hints["Scanner.__init__"]["short_only"], bool)
        for name in ["longest", "palindromes", "repeats", "Scanner.feed", "RepeatFinder.feed"]:
            self.assertIn(array.array, get_args(hints[name]["text"]), name)

    def test_none_is_the_default_of_any_keyword(self) -> None:
        call: Any = palstream.repeats
        keywords = list(inspect.signature(call).parameters)[2:]
        self.assertEqual(call("GAATTC", 3, **dict.fromkeys(keywords)), call("GAATTC", 3))
        call = palstream.scored_repeats
        keywords = list(inspect.signature(call).parameters)[1:]
        self.assertEqual(call("AT" * 20, **dict.fromkeys(keywords)), call("AT" * 20))
        stream: Any = palstream.Scanner
        self.assertEqual(stream(**dict.fromkeys(inspect.signature(stream).parameters)).result().symbols, 0)

    def test_the_gil_stays_as_it_was_built(self) -> None:
        is_on = getattr(sys, "_is_gil_enabled", lambda: True)()
        self.assertEqual(is_on, not sysconfig.get_config_var("Py_GIL_DISABLED"))

    def test_bad_options_name_the_cause(self) -> None:
        calls: list[tuple[Any, dict[str, Any], str]] = [
            (palstream.Scanner, {"alphabet": "rna"}, "alphabet.*'rna'"), (palstream.Scanner, {"epsilon": 0}, "epsilon"),
            (palstream.Scanner, {"epsilon": 1, "additive": 1}, "at most one"),
            (palstream.Scanner, {"additive": 1}, "memory_limit"), (palstream.Scanner, {"seed": 2**64}, "seed"),
            (palstream.RealtimeFinder, {"exact_below": -1}, "exact_below"),
            (palstream.RepeatFinder, {"arm": 0}, "^arm must"), (palstream.RepeatFinder, {"spacer": 2**31}, "^spacer"),
            (palstream.folds, {"read": "", "arm": 9}, " arm must"),
            (palstream.RepeatFinder, {"mismatches": 2**32}, "mismatches"),
            (palstream.RepeatFinder, {"arm": 100, "identity": 90, "mismatches": 0}, "not both"),
            (palstream.RepeatFinder, {"pairing": "any"}, "pairing"),
            (palstream.ScoredFinder, {"score": 0}, "^score must"), (palstream.ScoredFinder, {"span": 10**6}, "^span"),
            (palstream.ScoredFinder, {"scoring": (3, -4, 12)}, "scoring.*-4"),
            (palstream.ScoredFinder, {"scoring": (3, 4)}, "three numbers"),
            (palstream.scored_repeats, {"text": "ACGT", "max_length": 3}, "max_length"),
            (palstream.palindromes, {"text": "", "min_length": 0}, "min_length"),
            (palstream.repeats, {"text": "ж", "alphabet": "bytes"}, "below 256")]
        for call, keywords, cause in calls:
            self.assertRaisesRegex(ValueError, cause, call, **keywords)
        self.assertRaisesRegex(TypeError, "'spacers'", palstream.repeats, "", spacers=3)

    def test_input_past_the_limit_changes_nothing(self) -> None:
        scanner = palstream.Scanner(max_length=100_000)
        scanner.feed("aa")
        self.assertRaisesRegex(ValueError, "max_length", scanner.feed, "a" * 99_999)
        self.assertEqual(scanner.result().symbols, 2)

    def test_a_long_call_lets_threads_run_refuses_them_and_answers_ctrl_c(self) -> None:
        endless = mmap.mmap(-1, 1 << 32, prot=mmap.PROT_READ, flags=mmap.MAP_PRIVATE)  # minutes, and no memory
        finder = palstream.RealtimeFinder()

        def disturb() -> None:
            while True:
                try:
                    finder.result()
                except RuntimeError:
                    return signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        thread = threading.Thread(target=disturb, daemon=True)
        with self.assertRaises(KeyboardInterrupt):
            thread.start()
            # Without a GIL the other thread may be in its call first, and then this one is refused.
            for _ in range(100_000):
                with contextlib.suppress(RuntimeError):
                    finder.feed(endless)
                    break
        thread.join()
        self.assertTrue(0 < finder.result().symbols < len(endless))

    def test_longest_answers_a_signal_too(self) -> None:
        endless = mmap.mmap(-1, 1 << 33, prot=mmap.PROT_READ, flags=mmap.MAP_PRIVATE)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        found: list[palstream.Result] = []
        with self.assertRaises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            found.extend(map(palstream.longest, [endless]))  # no bytecode runs between the call and its use
        self.assertEqual(found, [])

    def test_a_thread_may_still_be_scanning_at_exit(self) -> None:
        # The exit waits for the threads to ask for the GIL, in a call and in __bytes__. The debugging allocator
        # aborts if it is used without the GIL.
        program = """if True:
            import palstream, sys, threading, time
            class Lazy:
                def __bytes__(self):
                    started.release()
                    while True: pass
            class Output:
                closed = False
                def flush(self): pass
                def __del__(self, sleep=time.sleep): sleep(0.5)
            def scan():
                started.release()
                while True: palstream.Scanner().feed(b"a" * 99999)
            started = threading.Semaphore(0)
            for work in [scan, lambda: palstream.longest(Lazy())]:
                threading.Thread(target=work, daemon=True).start()
                started.acquire()
            sys.stdout = Output()"""
        subprocess.run([sys.executable, "-X", "dev", "-c", program], check=True)


if __name__ == "__main__":
    unittest.main()
