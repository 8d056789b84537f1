spec: "1.1"
devices:
  oven:
    error:
      response: {command_error: " WHAT?"}
      status_register:
        - {q: "OLD?", command_error: 1}
        - {q: "*ESR?", command_error: 32, query_error: 4}
      error_queue:
        - {q: "ERR?", default: "0,Fine", command_error: "-113,Unknown"}
    dialogues:
      - {q: "*IDN?", r: "overruled"}
      - {q: " *IDN? ", r: " Kilnworth,OV-2,77,1.0 "}
      - {q: "*RST"}
      - {q: "BLANK?", r: ""}
      - {q: "NULL?", r: null_response}
      - {q: "UNIT?", r: "\xb0C"}
      - {q: "TWO?", r: 'a\r\nb'}
      - {q: "BYTES(\xfe)", r: "BYTES(\x01){}"}
      - {q: "HIDDEN?", r: dialogue}
    properties:
      setpoint:
        default: 20
        getter: {q: "SET?", r: "{:+.2E}"}
        setter: {q: "SET {:.1f}", r: OK, e: RANGE}
        specs: {type: float, min: -10, max: 250}
      fan:
        default: 010
        getter: {q: "FAN?", r: "{:03d}"}
        setter: {q: "FAN {}"}
        specs: {type: int, valid: [0, 3, 10]}
      fan_by_name:
        default: ~
        getter: {q: "FAN:NAME?", r: "{0}/{0}"}
        setter: {q: "FAN {:s}X"}
      ramp:
        default: 1.50
        getter: {q: "RAMP?", r: "{}"}
        setter: {q: "RAMP {_} {},{:d}"}
      hidden:
        getter: {q: "HIDDEN?", r: getter}
  scanner:
    error: BAD
    delimiter: "|"
    eom:
      gpib INSTR: {q: "\r", r: '\r\n'}
      ASRL INSTR: {q: "\r\n", r: "\r"}
    properties:
      selected_channel:
        default: A
        setter: {q: "BANK {}"}
    channels:
      input:
        ids: [1, 2]
        can_select: false
        dialogues:
          - {q: "NAME{ch_id}?", r: "in{ch_id}"}
          - {q: "ZERO{ch_id}", r: ""}
        properties:
          gain:
            default: 1
            getter: {q: "GAIN{ch_id}?", r: "{:d}"}
            setter: {q: "GAIN{ch_id} {:d}"}
            specs: {type: int, max: 8}
          shared:
            default: x
            getter: {q: "ANY?", r: "{}"}
            setter: {q: "ANY {}"}
          whole:
            default: 0
            setter: {q: "WHOLE{ch_id} {:f}", e: NOT_INT}
            specs: {type: int}
      bank:
        ids: [A, B]
        can_select: False
        properties:
          level:
            default: 0
            getter: {q: "LEV?", r: "{}"}
            setter: {q: "LEV {:f}"}
  never_bound:
    properties:
resources:
  GPIB::4: {device: oven}
  GPIB0::5::INSTR: {device: oven}
  GPIB0::6::2::INSTR: {device: scanner}
  ASRL1:
    device: scanner
    channel_ids: {input: [7]}
