import ctypes

DNA = 2


class Result(ctypes.Structure):
    _fields_ = [(name, ctypes.c_uint64) for name in ("start", "length", "upper_bound", "symbols")]


library = ctypes.CDLL("libpalstream.so.0")
library.palstream_longest.argtypes = [ctypes.c_char_p, ctypes.c_size_t, ctypes.c_int, ctypes.POINTER(Result)]
library.palstream_status_message.restype = ctypes.c_char_p

data = b"CCCGAATTCAAA"
result = Result()
if status := library.palstream_longest(data, len(data), DNA, result):
    raise RuntimeError(library.palstream_status_message(status).decode())
print(f"start {result.start}, length {result.length}")
