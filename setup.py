"""Compiles the core into the Python package. All else about the package is in pyproject.toml."""
import re
from pathlib import Path

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension
from setuptools import setup

VERSION = re.findall(r"project\(palstream VERSION (\S+)", Path("CMakeLists.txt").read_text(encoding="utf-8"))[0]


def files(*patterns: str) -> list[str]:
    return sorted(str(path) for pattern in patterns for path in Path().glob(pattern))


# The package calls only the C++ interface.
SOURCES = [path for path in files("python/*.cpp", "core/src/**/*.cpp") if not Path(path).name.startswith("c_")]

with ParallelCompile():
    setup(version=VERSION, ext_modules=[Pybind11Extension(
        "palstream._native", SOURCES, depends=files("python/*.hpp", "core/**/*.h*"), cxx_std=20,
        include_dirs=["core/include", "core/src"], extra_compile_args=["-O3"],
        define_macros=[("NDEBUG", None)])])
