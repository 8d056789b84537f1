/**
 * A model of the IEEE 488 bus. Each instrument on it is a
 * {@link org.gpibworkbench.bridge.backend.simulator.SimulatedDevice}.
 */
package org.gpibworkbench.bridge.backend.simulator;
