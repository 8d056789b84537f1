/* The linux-gpib release that this library implements. Include gpib/gpib_version.h rather than this file. */
#ifndef GPIB_WORKBENCH_LINUX_GPIB_VERSION_H
#define GPIB_WORKBENCH_LINUX_GPIB_VERSION_H

#define GPIB_MAJOR_VERSION 4
#define GPIB_MINOR_VERSION 3
#define GPIB_MICRO_VERSION 7

/* True if this is the given release or a later one. It works in #if. */
#define GPIB_CHECK_VERSION(major, minor, micro) \
    ((major) != GPIB_MAJOR_VERSION ? (major) < GPIB_MAJOR_VERSION \
     : (minor) != GPIB_MINOR_VERSION ? (minor) < GPIB_MINOR_VERSION : (micro) <= GPIB_MICRO_VERSION)

#endif
