# All that the library, the commands and the Python package need, for a machine without root or apt. The README shows how to use it.
name: palstream
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake >=3.21
  - ninja
  - pkg-config
  - cli11
  - fmt
  # For palstream
  - bzip2
  - isa-l
  - liblzma-devel
  - zstd
  # For palcheck
  - libboost-devel
  - nlohmann_json
  # For the Python package
  - python >=3.11
  - pip
  - pybind11
  - setuptools
  - wheel
  # For the tests that ./dev newest runs
  - gtest
  - libxml2-devel
  - zlib
