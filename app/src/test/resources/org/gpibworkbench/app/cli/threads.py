"""Four threads query four instruments through ctypes, while a fifth keeps failing. Each checks its own status."""
import ctypes
import threading

ERR, ENOL = 0x8000, 2
gpib = ctypes.CDLL("libgpib.so.0")
models = {(5, 0): b"PS-3003", (7, 0): b"QS-404", (22, 0): b"DM-650", (9, 96): b"Marrowgate", (3, 0): None}
right = []


def work(address, model):
    device = gpib.ibdev(99, *address, 14, 1, 0)
    reply = ctypes.create_string_buffer(100)
    for _ in range(20):
        gpib.ibwrt(device, b"*IDN?", ctypes.c_long(5))
        if model is None:
            right.append(gpib.ThreadIbsta() & ERR != 0 and gpib.ThreadIberr() == ENOL)
        else:
            gpib.ibrd(device, reply, ctypes.c_long(len(reply)))
            right.append(gpib.ThreadIbsta() & ERR == 0 and model in reply.raw[: gpib.ThreadIbcnt()])


threads = [threading.Thread(target=work, args=item) for item in models.items()]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
print(right.count(True), "right")
