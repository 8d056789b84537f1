/** Deadlines and clocks. */
package org.gpibworkbench.bridge.util.time;
