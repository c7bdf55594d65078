# For the script beside this file: zig as the compiler, and the headers of what palstream links.
name: palstream-macos
channels:
  - conda-forge
  - nodefaults
dependencies:
  - zig
  - cli11
  - fmt
  - bzip2
  - isa-l
  - liblzma-devel
  - zstd
