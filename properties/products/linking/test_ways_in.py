"""Other projects link the library from a folder outside the checkout, in each of the three ways."""
import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
BUILD = Path(os.environ["PALSTREAM_BUILD"])
CMAKE, CC = os.environ["CMAKE"], os.environ["CC"]
# Another file of a program that calls only the C interface. An error must still come back as a status.
OLD_STANDARD = """#include <cstdlib>
#include <palstream/palstream.h>
static_assert(__cplusplus == 201103, "the standard was raised");
static const bool refused = palstream_scanner_reset(nullptr) == PALSTREAM_NULL_POINTER || (std::abort(), false);
"""


class Outside(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "docs/examples", self.folder, dirs_exist_ok=True)
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
        self.environment.update(CCACHE_BASEDIR=str(self.folder), LD_LIBRARY_PATH="")

    def call(self, *command: object, succeeds: bool = True) -> str:
        done = subprocess.run([str(word) for word in command], cwd=self.folder, env=self.environment, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode == 0, succeeds, f"{command}\n{done.stdout}")
        return done.stdout

    def build(self, consumer: str, *settings: str) -> None:
        shutil.copy(HERE / "consumers" / consumer / "CMakeLists.txt", self.folder)
        (self.folder / "old_standard.cpp").write_text(OLD_STANDARD)
        self.call(CMAKE, "-G", "Ninja", "-S", ".", "-B", "out", *settings)
        self.call(CMAKE, "--build", "out", "--parallel", "1")

    def expect_palindrome(self, program: str, shared: bool) -> None:
        self.assertEqual(self.call(self.folder / program), "start 3, length 6\n")
        self.assertEqual("[libpalstream.so.0]" in self.call("readelf", "--dynamic", program), shared)


class Installed(Outside):
    """Each test uses a tree that was moved after it was installed."""

    def setUp(self) -> None:
        super().setUp()
        self.call(CMAKE, "--install", BUILD / "core", "--prefix", self.folder / "installed")
        self.prefix = (self.folder / "installed").rename(self.folder / "moved")

    def flags(self, *options: str) -> list[str]:
        (description,) = self.prefix.rglob("palstream.pc")
        self.environment["PKG_CONFIG_PATH"] = str(description.parent)
        return shlex.split(self.call("pkg-config", "--cflags", "--libs", *options, "palstream"))

    def test_pkg_config_links_c(self) -> None:
        strict = ["-std=c99", "-pedantic-errors", "-Wall", "-Wextra", "-Wstrict-prototypes", "-Werror"]
        self.call(CC, *strict, "scan.c", "-o", "shared_scan", *self.flags())
        self.expect_palindrome("shared_scan", shared=True)
        self.call(CC, "-static", "scan.c", "-o", "static_scan", *self.flags("--static"))
        self.expect_palindrome("static_scan", shared=False)

    def test_only_an_installation_outside_usr_has_a_run_path(self) -> None:
        self.assertIn("-rpath", " ".join(self.flags()))
        self.environment["DESTDIR"] = str(self.folder / "staged")
        self.call(CMAKE, "--install", BUILD / "core", "--prefix", "/usr")
        (description,) = (self.folder / "staged").rglob("palstream.pc")
        self.assertNotIn("rpath", description.read_text())

    def find_package(self, language: str, source: str) -> None:
        self.build("installed", f"-DCMAKE_PREFIX_PATH={self.prefix}", f"-DLANGUAGE={language}", f"-DSOURCE={source}")
        self.expect_palindrome("out/static_scan", shared=False)
        self.expect_palindrome("out/shared_scan", shared=True)
        self.expect_palindrome("out/c_scan", shared=False)
        self.expect_palindrome("out/c_shared_scan", shared=True)

    def test_find_package_links_cpp(self) -> None:
        self.prefix = self.prefix.rename(self.folder / "moved again")
        self.find_package("CXX", "scan.cpp")

    def test_find_package_links_a_project_without_cpp(self) -> None:
        self.find_package("C", "scan.c")

    def test_the_macros_give_the_version_of_the_package(self) -> None:
        (self.folder / "version.c").write_text("""#include <stdio.h>
#include <palstream/palstream.h>
#if PALSTREAM_VERSION_NUMBER >= 400
int main(void) {
    printf("%s %s %d.%d.%d %d", palstream_version(), PALSTREAM_VERSION, PALSTREAM_VERSION_MAJOR,
           PALSTREAM_VERSION_MINOR, PALSTREAM_VERSION_PATCH, PALSTREAM_VERSION_NUMBER);
}
#endif
""")
        self.call(CC, "version.c", "-o", "version", *self.flags())
        version = self.call("pkg-config", "--modversion", "palstream").strip()
        number = int("".join(part.zfill(2) for part in version.split(".")))
        self.assertEqual(self.call(self.folder / "version"), f"{version} {version} {version} {number}")

    def test_the_exports_are_the_public_functions(self) -> None:
        (library,) = self.prefix.rglob("libpalstream.so.0")
        table = self.call("nm", "--dynamic", "--defined-only", "--demangle", library)
        exported = set(re.findall(r"^\w+ [^A] ([^(@\[]+)", table, re.MULTILINE))

        headers = self.prefix / "include/palstream"
        declared = set(re.findall(r"^\w.* (palstream_\w+)\(", (headers / "palstream.h").read_text(), re.MULTILINE))
        header = "".join(path.read_text() for path in headers.glob("*.hpp"))
        functions = re.findall(r"^(?:\[\[nodiscard\]\] )?[\w:<>]+ (\w+)\(", header, re.MULTILINE)
        declared |= {f"palstream::{name}" for name in functions}
        for name, body in re.findall(r"^class (\w+) \{(.*?)^private:", header, re.MULTILINE | re.DOTALL):
            members = re.findall(r"^    (?!using|//)(?:\S+ )*?(operator=|~?\w+)\(", body, re.MULTILINE)
            declared |= {f"palstream::{name}::{member}" for member in members}
        self.assertEqual(exported, declared)


class Subproject(Outside):
    def test_fetch_content_builds_the_core_alone_and_leaves_the_parent_as_it_was(self) -> None:
        repository = self.folder / "repository"
        shutil.copytree(ROOT / "core", repository / "core")
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgSign=false"]
        self.call(*git, "init", "--initial-branch=main", "--template=")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-verify", "--message=The core")

        hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Boost", "CLI11", "GTest", "PkgConfig")]
        (self.folder / "quick.cmake").write_text("set(CMAKE_UNITY_BUILD ON)\nset(CMAKE_UNITY_BUILD_BATCH_SIZE 0)\n")
        commit = self.call("git", "ls-remote", repository, "main").split()[0]
        self.build("fetched", f"-DURL={repository.as_uri()}", f"-DCOMMIT={commit}", *hidden,
                   "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                   f"-DCMAKE_PROJECT_palstream_INCLUDE={self.folder / 'quick.cmake'}")
        self.expect_palindrome("out/scan_cpp", shared=False)
        self.expect_palindrome("out/scan_c", shared=False)
        self.expect_palindrome("out/c_scan", shared=False)

        out = self.folder / "out"
        self.assertEqual([path.name for path in out.rglob("libpalstream*")], ["libpalstream.a"])
        cache = self.call(CMAKE, "-N", "-LA", "out")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", cache)
        self.assertNotRegex(cache, r"(?m)^(PALSTREAM_|BUILD_|CPACK_|CMAKE_INSTALL_\w*DIR)")
        (command,) = [entry["command"] for entry in json.loads((out / "compile_commands.json").read_text())
                      if entry["file"].endswith("/scan.cpp")]
        flags = [word for word in shlex.split(command) if word.startswith("-") and word not in ("-o", "-c")]
        self.assertRegex(" ".join(flags), r"^-I\S*/core/include -fno-exceptions -fno-rtti -std=gnu\+\+20$")
        self.call(CMAKE, "--install", "out", "--prefix", self.folder / "installed")
        self.assertFalse((self.folder / "installed").exists())

    def test_a_target_without_128_bit_integers_is_refused(self) -> None:
        output = self.call(CMAKE, "-G", "Ninja", "-S", ROOT, "-B", "out", "-DCMAKE_CXX_FLAGS=-U__SIZEOF_INT128__",
                           succeeds=False)
        self.assertIn("palstream needs 128-bit integers", output)


if __name__ == "__main__":
    unittest.main()
