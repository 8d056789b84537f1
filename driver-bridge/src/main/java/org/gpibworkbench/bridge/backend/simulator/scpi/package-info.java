/** The IEEE 488.2 and SCPI behaviour that simulated instruments share, so that each one only declares its commands. */
package org.gpibworkbench.bridge.backend.simulator.scpi;
