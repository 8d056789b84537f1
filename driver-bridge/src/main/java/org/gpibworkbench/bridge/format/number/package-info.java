/** Parses the numeric readings, units and status bytes that instruments send. */
package org.gpibworkbench.bridge.format.number;
