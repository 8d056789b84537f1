"""Lists instruments through ctypes with the calls that PyVISA-py makes: every board, primary and secondary address."""
import ctypes

ERR, IBA_PAD, NO_SAD = 0x8000, 1, 0
gpib = ctypes.CDLL("libgpib.so.0")


def listens(board, pad, sad):
    found = ctypes.c_short()
    if gpib.ibln(board, pad, sad, ctypes.byref(found)) & ERR:
        raise SystemExit(f"ibln({board}, {pad}, {sad}) failed with error {gpib.ThreadIberr()}")
    return found.value


for board in range(16):
    own = ctypes.c_int()
    if gpib.ibask(board, IBA_PAD, ctypes.byref(own)) & ERR:
        continue
    for pad in range(31):
        if pad == own.value:
            continue
        if listens(board, pad, NO_SAD):
            print(f"GPIB{board}::{pad}")
            continue
        for secondary in range(31):
            if listens(board, pad, 96 + secondary):
                print(f"GPIB{board}::{pad}::{secondary}")
