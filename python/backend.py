"""The build backend: setuptools, with the arguments that a setup.py would give it. It runs in the project's root."""
import functools
import re
from pathlib import Path

import setuptools
from pybind11.setup_helpers import ParallelCompile, Pybind11Extension, build_ext
from setuptools.build_meta import *  # noqa: F401,F403

VERSION = re.findall(r"project\(palstream VERSION (\S+)", Path("CMakeLists.txt").read_text())[0]


def files(*patterns: str) -> list[str]:
    return sorted(str(path) for pattern in patterns for path in Path().glob(pattern))


SOURCES = files("python/*.cpp", "core/src/**/*.cpp")
OTHERS = files("python/*.hpp", "python/backend.py", "core/**/*.h", "core/**/*.hpp", "CMakeLists.txt")


class Build(build_ext):
    def get_source_files(self) -> list[str]:
        """For the source archive."""
        return SOURCES + OTHERS + ["docs/python.md"]


ParallelCompile().install()
setuptools.setup = functools.partial(
    setuptools.setup, version=VERSION, cmdclass={"build_ext": Build},
    package_dir={"": "python"}, packages=["palstream"], package_data={"palstream": ["py.typed", "*.pyi"]},
    ext_modules=[Pybind11Extension(
        "palstream._native", SOURCES, depends=OTHERS, include_dirs=["core/include", "core/src"], cxx_std=20,
        define_macros=[("NDEBUG", None), ("PALSTREAM_VERSION", f'"{VERSION}"')], extra_compile_args=["-O3"])])
