/** The vocabulary of IEEE 488 and NI-488.2: addresses, status, errors and options, each described once. */
package org.gpibworkbench.bridge.gpib;
