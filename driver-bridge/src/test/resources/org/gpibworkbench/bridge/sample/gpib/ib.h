#define STATUS int
#define COUNT long
#include "../common.h"

int ibwait(int, int);
int ibsic(int);
int ibsre(int, int);
