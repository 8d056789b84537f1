#include <stddef.h>
#define STATUS unsigned int
#define COUNT size_t

#ifdef __cplusplus
extern "C" {
#endif
#include "common.h"
#ifdef __cplusplus
}
#endif
