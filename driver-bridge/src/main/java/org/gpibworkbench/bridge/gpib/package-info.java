/** The basic types of IEEE 488 and NI-488.2: addresses, status bits, errors and options. */
package org.gpibworkbench.bridge.gpib;
