/*
 * gpibctl run puts these headers ahead of the system's, so each public header defers to the vendor's header of the same
 * name if one is installed. Define GPIB_WORKBENCH_OWN_HEADERS to use GPIB Workbench's declarations regardless.
 *
 * A header that defers declares itself a system header, because -pedantic would otherwise reject #include_next.
 */
#if defined __has_include_next && !defined GPIB_WORKBENCH_OWN_HEADERS && !defined GPIB_WORKBENCH_PREFER_INSTALLED
#define GPIB_WORKBENCH_PREFER_INSTALLED
#endif
