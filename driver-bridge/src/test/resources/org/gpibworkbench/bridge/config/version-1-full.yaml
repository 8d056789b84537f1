# A version 1 file with every key. Every later release must open it, so never edit it.
version: 1
interfaces:
  GPIB0:
    type: native
    board: 2
    library: drivers/libgpib.so
    primary: 21
    secondary: 3
    system-controller: false
    timeout: 3s
    autopoll: false
    auto-identify: true
    send-eoi: false
    eos-read: true
    eos-write: true
    eos-8bit: true
    eos-byte: 0x0A
    timing: 350ns
    parallel-poll: 10us
    hs488: 4m
    assert-ren: true
    cic-protocol: true
    board-type: ni_usb_b
  GPIB1: {type: enet100, host: 192.0.2.50, mac: '00:80:2F:12:34:56'}
  GPIB2: {type: enet1000, host: enet.example, port: 6000}
  GPIB3: {type: prologix, serial: /dev/ttyUSB0, baud: 57600}
  GPIB4: {type: vxi11, host: 192.0.2.20, gateway-name: hpib}
instruments:
  GPIB0::9::0::INSTR:
    alias: mux
    note: Rack 2, top
    timeout: 300ms
    pause: 50ms
    identify: ID?
    write-termination: crlf
    read-termination: 0x03
  GPIB3::5::INSTR: {}
templates:
  DEV2: removed
  DEV17: {timeout: 1s}
  Keithley 196 DMM:
    interface: GPIB3
    primary: 7
    secondary: 0
    timeout: none
    poll-timeout: 100ms
    send-eoi: false
    eos-read: true
    eos-write: true
    eos-8bit: true
    eos-byte: 0x0D
    repeat-addressing: true
