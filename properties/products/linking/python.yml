# The newest Python for which conda-forge has all that the package's tests need. The compiler is that of environment.yml.
channels: [conda-forge, nodefaults]
dependencies: [python, pip, setuptools, wheel, pybind11, python-build, git, biopython, numpy, pandas, mypy]
