/* linux-gpib's version macros. */
#include "../gpib-workbench/installed.h"

#ifndef GPIB_WORKBENCH_PREFER_INSTALLED
#include "../gpib-workbench/linux-gpib-version.h"
#elif __has_include_next(<gpib/gpib_version.h>)
#pragma GCC system_header
#include_next <gpib/gpib_version.h>
#else
#include "../gpib-workbench/linux-gpib-version.h"
#endif
