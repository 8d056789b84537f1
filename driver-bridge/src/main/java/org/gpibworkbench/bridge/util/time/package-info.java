/** Deadlines, clocks and the text form of durations. */
package org.gpibworkbench.bridge.util.time;
