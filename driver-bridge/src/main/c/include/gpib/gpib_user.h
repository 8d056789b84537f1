/* linux-gpib's constants, without its functions. */
#include "../gpib-workbench/installed.h"

#ifndef GPIB_WORKBENCH_PREFER_INSTALLED
#include "../gpib-workbench/linux-gpib-constants.h"
#elif __has_include_next(<gpib/gpib_user.h>)
#pragma GCC system_header
#include_next <gpib/gpib_user.h>
#else
#include "../gpib-workbench/linux-gpib-constants.h"
#endif
