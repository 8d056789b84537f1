# A version 1 file. Every later release must open it, so never edit it.
version: 1
interfaces:
  GPIB0:
    type: native
  GPIB1:
    type: native
    board: 3
    library: drivers/libgpib.so
    auto-identify: true
  GPIB7:
    type: simulator
  GPIB99:
    type: simulator
    auto-identify: false
