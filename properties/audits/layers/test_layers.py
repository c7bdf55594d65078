"""The check of the layers refuses each kind of wrong include."""
import unittest
from pathlib import Path

from layers import fault_of


class Layers(unittest.TestCase):
    def test_wrong_includes(self) -> None:
        for file, include, fault in [
            ("core/src/realtime/plan.cpp", '"scanner/tuning.hpp"', "reaches core/src/scanner"),
            ("core/src/realtime/plan.cpp", '"kernels/kernels.hpp"', "reaches core/src/kernels"),
            ("core/src/field/mersenne.hpp", "<api/bytes.hpp>", "reaches core/src/api"),
            ("core/src/api/scanner.cpp", "<reference/exact.hpp>", "reaches reference"),
            ("reference/src/exact.cpp", "<palstream/palstream.hpp>", "reaches core"),
            ("cli/palcheck/main.cpp", "<palstream/palstream.hpp>", "reaches core"),
            ("cli/palstream/main.cpp", '"realtime/plan.hpp"', "reaches core/src"),
            ("cli/palstream/input/reading/file.cpp", '"input/parsing/cursor.hpp"', "reaches cli"),
            ("cli/palstream/output/formats/bed.cpp", '"jobs/job.hpp"', "reaches cli/palstream/jobs"),
            ("cli/palstream/jobs/all.cpp", '"pipeline/threads/crew.hpp"', "reaches cli/palstream/pipeline"),
            ("cli/palstream/search/spool.cpp", '"output/format.hpp"', "reaches cli/palstream/output"),
            ("core/src/realtime/plan.cpp", '"plan.hpp"', "does not name its folder"),
            ("core/src/realtime/plan.cpp", '"../scanner/tuning.hpp"', "does not name its folder"),
            ("core/src/new/engine.cpp", "<vector>", "no place"),
        ]:
            self.assertIn(fault, fault_of(Path(file), include), (file, include))

    def test_right_includes(self) -> None:
        for include in ['"realtime/plan.hpp"', '"scanner/runs.hpp"', '"palstream/palstream.hpp"', "<vector>"]:
            self.assertEqual(fault_of(Path("core/src/scanner/runs.cpp"), include), "")


if __name__ == "__main__":
    unittest.main()
