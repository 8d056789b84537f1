/* Just what the samples use of either driver's header. STATUS and COUNT are that driver's types. */
enum { ERR = 0x8000, TIMO = 0x4000, END = 0x2000, CIC = 0x20 };
enum { ENOL = 2, EABO = 6 };
enum { TNONE = 0, T1s = 11, T10s = 13 };
enum { REOS = 0x400, XEOS = 0x800, BIN = 0x1000 };
enum { NO_SAD = 0, IbcREADDR = 6 };

int ibdev(int, int, int, int, int, int);
STATUS ibconfig(int, int, int);
STATUS ibwrt(int, const void *, COUNT);
STATUS ibrd(int, void *, COUNT);
STATUS ibloc(int);
STATUS ibonl(int, int);
STATUS ThreadIbsta(void);
STATUS ThreadIberr(void);
STATUS ThreadIbcnt(void);
