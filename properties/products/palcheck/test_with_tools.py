"""The tests that run other programs: jsonschema, a compiler and Node.js."""
import shutil
import unittest

from harness import MANUAL, PalcheckTest


class WithTools(PalcheckTest):
    def test_vectors_follow_their_schema(self) -> None:
        (self.folder / "schema.json").write_bytes(self.palcheck("vectors --schema"))
        vectors = self.palcheck("vectors --cases 50")
        self.call(["jsonschema", "schema.json"], vectors)
        self.call(["jsonschema", "schema.json"], vectors.replace(b'"start"', b'"begin"'), status=1)

    def test_the_adapters_of_the_manual_work(self) -> None:
        manual = MANUAL.read_text()
        # Right on runs of one symbol, which is enough to try an adapter.
        options = "--batch --answer text --symbols a --max-length 2K --cases 50"
        (self.folder / "longest.hpp").write_text("#include <string>\nstd::string longest(std::string s) { return s; }")
        (self.folder / "longest.js").write_text("exports.longest = (text) => text;")
        for language in ["cpp", "js"]:
            (self.folder / f"adapter.{language}").write_text(manual.split(f"```{language}\n")[1].split("```")[0])
        self.call(["c++", "adapter.cpp", "-o", "adapter"])
        self.passes(options, ["./adapter"])
        self.passes(options, [shutil.which("node") or "nodejs", "adapter.js"])


if __name__ == "__main__":
    unittest.main()
