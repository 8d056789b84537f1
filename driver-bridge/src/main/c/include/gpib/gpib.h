/* The constants that linux-gpib shares with its kernel drivers. */
#include "../gpib-workbench/installed.h"

#ifndef GPIB_WORKBENCH_PREFER_INSTALLED
#include "../gpib-workbench/linux-gpib-constants.h"
#elif __has_include_next(<gpib/gpib.h>)
#pragma GCC system_header
#include_next <gpib/gpib.h>
#elif __has_include_next(<gpib/gpib_user.h>) /* An older release, whose constants would clash with ours. */
#pragma GCC system_header
#include_next <gpib/gpib_user.h>
#else
#include "../gpib-workbench/linux-gpib-constants.h"
#endif
