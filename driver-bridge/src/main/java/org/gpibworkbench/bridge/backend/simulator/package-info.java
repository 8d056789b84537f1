/** A model of the IEEE 488 bus, on which each {@link org.gpibworkbench.bridge.simulator.Device} plays an instrument. */
package org.gpibworkbench.bridge.backend.simulator;
