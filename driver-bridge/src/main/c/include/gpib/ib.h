/* linux-gpib's C interface. Link with -lgpib. */
#include "../gpib-workbench/installed.h"

#ifndef GPIB_WORKBENCH_PREFER_INSTALLED
#include "../gpib-workbench/linux-gpib-calls.h"
#elif __has_include_next(<gpib/ib.h>)
#pragma GCC system_header
#include_next <gpib/ib.h>
#else
#include "../gpib-workbench/linux-gpib-calls.h"
#endif
