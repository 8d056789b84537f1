# The built-in recipes of Capture Screen. None has been tested on real hardware.
# The first recipe whose identities match is the one that is offered, so a narrow match comes before a wide one.
version: 1
recipes:
  hp-8753:
    instruments: HP 8753, 8752, 8719, 8720, 8722 and 8702 network analysers
    identities: ['PACKARD,8753', 'PACKARD,8752', 'PACKARD,8719', 'PACKARD,872', 'PACKARD,8702', 'TECHNOLOGIES,8753', 'TECHNOLOGIES,8719',
                 'TECHNOLOGIES,872', 'HP8753', 'HP8752', 'HP8719', 'HP8720', 'HP8722', 'HP8702']
    steps:
      - write: OUTPPLOT;
    note: The analyser may show an error afterwards, because only a further read shows that the plot has ended.

  hp-8510:
    instruments: HP 8510 network analysers
    identities: ['HP8510', 'PACKARD,8510']
    steps:
      - query: OUTPERRO
      - wait: 250ms
      - write: OUTPPLOT;
    prefix: SC0,5750,0,4212;

  hp-856x:
    instruments: HP 8560 and 8590 series, 8566B and 8568B spectrum analysers
    identities: ['HP856?A', 'HP856?B', 'HP856?E', 'HP859?A', 'HP859?B', 'HP859?C', 'HP859?D', 'HP859?E', 'HP859?L', 'HP859?Q']
    steps:
      - write: PLOT 550,279,9750,7479;
    note: The 8566A and 8568A cannot plot on request.

  hp-856x-print:
    instruments: HP 8560 series spectrum analysers, as a print
    identities: ['HP8560A', 'HP8561A', 'HP8561B', 'HP8562A', 'HP8562B', 'HP8563A', 'HP856?E']
    steps:
      - write: PRINT 0;

  hp-859x-print:
    instruments: HP 8590 series spectrum analysers, as a colour print
    identities: ['HP859?A', 'HP859?B', 'HP859?C', 'HP859?D', 'HP859?E', 'HP859?L', 'HP859?Q']
    steps:
      - write: PRNPRT 0
      - write: PRINT 1
    note: It leaves GPIB selected as the printer port.

  hp-3577:
    instruments: HP 3577 network analysers
    identities: ['HP3577']
    steps:
      - write: PLA

  hp-3561a:
    instruments: HP 3561A signal analyser
    identities: ['HP3561']
    steps:
      - write: GRID ON;
      - write: PLT;
    note: It leaves the grid on.

  hp-541xx:
    instruments: HP 54100 and 54200 series oscilloscopes
    identities: ['HP541', 'HP542', 'PACKARD,541', 'PACKARD,542']
    steps:
      - write: PLOT;

  hp-545xx:
    instruments: HP 54500 series oscilloscopes
    identities: ['PACKARD,545']
    steps:
      - set: ':HARDCOPY:MODE THINKJET'
      - set: ':HARDCOPY:PAGE AUTOMATIC'
      - write: ':PRINT?'
    timeout: 60s

  hp-5460x:
    instruments: HP 54600 to 54603 oscilloscopes
    identities: ['PACKARD,5460']
    steps:
      - write: ':PRINT?'
    timeout: 30s

  agilent-5462x:
    instruments: Agilent 54620 and 54640 series oscilloscopes
    identities: ['TECHNOLOGIES,5462', 'TECHNOLOGIES,5464']
    steps:
      - write: ':DISPLAY:DATA? TIFF,SCREEN'
    timeout: 30s

  agilent-6000:
    instruments: Agilent 5000, 6000 and 7000 series oscilloscopes
    identities: ['TECHNOLOGIES,DSO5', 'TECHNOLOGIES,DSO6', 'TECHNOLOGIES,MSO6', 'TECHNOLOGIES,DSO7', 'AGILENT*,MSO7']
    steps:
      - write: ':DISPLAY:DATA? BMP,SCREEN,COLOR'

  agilent-infiniium:
    instruments: Agilent and Keysight Infiniium oscilloscopes
    identities: ['TECHNOLOGIES,548', 'TECHNOLOGIES,DSO8', 'AGILENT*,MSO8', 'TECHNOLOGIES,DSO9', 'TECHNOLOGIES,MSO9',
                 'TECHNOLOGIES,DSA9', 'TECHNOLOGIES,DSOX9', 'TECHNOLOGIES,DSO-X 9', 'TECHNOLOGIES,MSOX9',
                 'TECHNOLOGIES,DSOS', 'TECHNOLOGIES,MSOS']
    steps:
      - write: ':DISPLAY:DATA? PNG,SCREEN,ON,NORMAL'

  agilent-x-series:
    instruments: Agilent and Keysight InfiniiVision X series oscilloscopes
    identities: ['TECHNOLOGIES,DSO-X', 'TECHNOLOGIES,MSO-X', 'TECHNOLOGIES,DSOX', 'TECHNOLOGIES,MSOX', 'TECHNOLOGIES,EDU-X']
    steps:
      - write: ':DISPLAY:DATA? BMP,COLOR'

  agilent-e4406a:
    instruments: Agilent E4406A transmitter tester
    identities: [',E4406A']
    steps:
      - write: ':HCOPY:SDUMP:DATA? GIF'

  agilent-psa:
    instruments: Agilent PSA spectrum analysers
    identities: [',E4440A', ',E4443A', ',E4445A', ',E4446A', ',E4447A', ',E4448A']
    steps:
      - write: ":MMEM:STOR:SCR 'R:GW{unique}.GIF'"
      - write: ":MMEM:DATA? 'R:GW{unique}.GIF'"
    clean-up:
      - write: ":MMEM:DEL 'R:GW{unique}.GIF'"
    timeout: 30s

  agilent-esa:
    instruments: Agilent ESA spectrum analysers
    identities: [',E4401B', ',E4402B', ',E4403B', ',E4404B', ',E4405B', ',E4407B', ',E4408B', ',E4411B']
    steps:
      - write: ":MMEM:STOR:SCR 'C:GW{unique}.GIF'"
      - write: ":MMEM:DATA? 'C:GW{unique}.GIF'"
    clean-up:
      - write: ":MMEM:DEL 'C:GW{unique}.GIF'"
    timeout: 30s

  agilent-x-analyser:
    instruments: Agilent and Keysight X series signal analysers
    identities: [',N9000?,', ',N9010?,', ',N9020?,', ',N9030?,', ',N9040?,']
    steps:
      - write: ":MMEM:STOR:SCR 'D:\\\\GW{unique}.PNG'"
      - write: ":MMEM:DATA? 'D:\\\\GW{unique}.PNG'"
    clean-up:
      - write: ":MMEM:DEL 'D:\\\\GW{unique}.PNG'"
    timeout: 30s

  agilent-86140b:
    instruments: Agilent 86140B series optical spectrum analysers
    identities: [',8614?B,']
    steps:
      - set: HCOPY:DEVICE:LANGUAGE "GIF"
      - write: HCOPY:DATA?
    timeout: 60s

  keysight-3446x:
    instruments: Keysight 34460 series multimeters, and Rigol DG generators
    identities: ['TECHNOLOGIES,3446', 'TECHNOLOGIES,34470', 'RIGOL*,DG']
    steps:
      - set: HCOP:SDUM:DATA:FORM BMP
      - write: HCOP:SDUM:DATA?

  tek-49x:
    instruments: Tektronix 492AP, 494P, 494AP, 495P, 497P and 2750 series spectrum analysers
    identities: ['TEK/49?AP', 'TEK/492BP', 'TEK/492PGM', 'TEK/494', 'TEK/495', 'TEK/497', 'TEK/275']
    steps:
      - set: PTYPE HP7470
      - set: GRAT ON
      - write: PLOT?
    note: The 492P and 496P cannot plot on request.

  tek-271x:
    instruments: Tektronix 2710 series spectrum analysers
    identities: ['TEK/271']
    steps:
      - set: PTYPE HPGL4
      - set: GRAT ON
      - write: PLOT?

  tek-scd:
    instruments: Tektronix SCD digitisers
    identities: ['TEK/SCD']
    steps:
      - write: PLOT?

  tek-2430:
    instruments: Tektronix 2430A, 2432 and 2440 oscilloscopes
    identities: ['TEK/243', 'TEK/2440']
    steps:
      - set: DEVICE TYPE:HPGL
      - set: DEVICE SETTINGS:ON,GRAT:ON,TEXT:ON,WAVFRM:ON
      - write: PRINT

  tek-223x:
    instruments: Tektronix 2230 and 2232 oscilloscopes
    identities: ['TEK/223']
    steps:
      - set: PLOT GRAT:ON,FORMAT:HPGL,SPEED:10,AUTO:OFF
      - write: PLOT START

  tek-tds3000:
    instruments: Tektronix TDS3000 series oscilloscopes
    identities: ['TEKTRONIX,TDS30']
    steps:
      - set: HARDCOPY:PORT GPIB
      - set: HARDCOPY:FORMAT BMPCOLOR
      - set: HARDCOPY:LAYOUT PORTRAIT
      - set: HARDCOPY:COMPRESSION OFF
      - write: HARDCOPY START
    timeout: 30s

  tek-tds:
    instruments: Tektronix TDS oscilloscopes
    identities: ['TEKTRONIX,TDS', 'TEK/TDS']
    steps:
      - set: HARDCOPY:PORT GPIB
      - set: HARDCOPY:FORMAT BMP
      - set: HARDCOPY:LAYOUT PORTRAIT
      - write: HARDCOPY START
    timeout: 30s
    note: Some models also have the formats BMPCOLOR and TIFF.

  tek-tds-plot:
    instruments: Tektronix TDS oscilloscopes, as a plot
    identities: ['TEKTRONIX,TDS', 'TEK/TDS']
    steps:
      - set: HARDCOPY:PORT GPIB
      - set: HARDCOPY:FORMAT HPGL
      - set: HARDCOPY:LAYOUT LANDSCAPE
      - write: HARDCOPY START
    timeout: 30s

  tek-5-series:
    instruments: Tektronix 5 series MSO oscilloscopes
    identities: ['TEKTRONIX,MSO54,', 'TEKTRONIX,MSO56,', 'TEKTRONIX,MSO58', 'TEKTRONIX,MSO54B', 'TEKTRONIX,MSO56B']
    steps:
      - write: SAVE:IMAGE "C:/GW{unique}.png"
      - query: '*OPC?'
      - write: FILESYSTEM:READFILE "C:/GW{unique}.png"
    clean-up:
      - write: FILESYSTEM:DELETE "C:/GW{unique}.png"

  tek-dpo:
    instruments: Tektronix DPO, MSO and MDO oscilloscopes
    identities: ['TEKTRONIX,DPO', 'TEKTRONIX,MSO', 'TEKTRONIX,MDO']
    steps:
      - set: SAVE:IMAGE:FILEFORMAT PNG
      - write: HARDCOPY START

  lecroy:
    instruments: LeCroy oscilloscopes
    identities: ['LECROY,']
    steps:
      - set: HCSU DEV,BMP,PORT,GPIB
      - write: SCDP
    timeout: 30s
    note: Newer models also have the format PNG.

  siglent:
    instruments: Siglent oscilloscopes
    identities: ['SIGLENT*,SDS']
    steps:
      - write: SCDP

  rs-fsv:
    instruments: Rohde & Schwarz FSV and related spectrum analysers
    identities: ['SCHWARZ,FS', 'SCHWARZ,ESR', 'SCHWARZ,ESU']
    steps:
      - set: HCOP:DEV:LANG PNG
      - set: HCOP:DEST 'MMEM'
      - set: MMEM:NAME 'GW{unique}.PNG'
      - write: HCOP:IMM
      - query: '*OPC?'
      - write: MMEM:DATA? 'GW{unique}.PNG'
    clean-up:
      - write: MMEM:DEL 'GW{unique}.PNG'
    timeout: 30s

  rs-hmo:
    instruments: Rohde & Schwarz HMO and RTB oscilloscopes
    identities: ['SCHWARZ,HMO', 'HAMEG,HMO', 'SCHWARZ,RTB']
    steps:
      - set: HCOPY:FORMAT PNG
      - write: HCOPY:DATA?

  advantest-r3267:
    instruments: Advantest R3264, R3267 and R3273 spectrum analysers
    identities: ['ADVANTEST,R3264', 'ADVANTEST,R3267', 'ADVANTEST,R3273']
    steps:
      - write: DL2
      - write: HCIMAG SCOL;HCCMPRS OFF;BMP?
    clean-up:
      - write: DL0
    timeout: 30s
    note: It leaves the delimiter at DL0, and the hard copy set to simple colour without compression.

  rigol-ds1000z:
    instruments: Rigol DS1000Z and MSO1000Z oscilloscopes
    identities: ['RIGOL*,DS1???Z', 'RIGOL*,MSO1???Z']
    steps:
      - write: ':DISPLAY:DATA? ON,0,PNG'

  rigol-dsa:
    instruments: Rigol DSA spectrum analysers
    identities: ['RIGOL*,DSA']
    steps:
      - write: ':PRIV:SNAP? BMP'

  demo-analyser:
    instruments: The demo bench's spectrum analyser
    identities: ['Ashgrove*SA-180']
    steps:
      - write: PLOT;

  demo-analyser-print:
    instruments: The demo bench's spectrum analyser, as a print
    identities: ['Ashgrove*SA-180']
    steps:
      - write: PRINT;

  demo-oscilloscope:
    instruments: The demo bench's oscilloscope
    identities: ['Quillhaven,QS-404']
    steps:
      - write: DISP:DATA? PNG
