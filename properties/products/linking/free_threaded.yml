# conda-forge's newest Python without the GIL.
channels: [conda-forge, nodefaults]
dependencies: [python-freethreading, pip, setuptools, wheel, pybind11]
