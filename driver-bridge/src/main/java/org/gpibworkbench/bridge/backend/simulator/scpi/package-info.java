/** IEEE 488.2 and SCPI written once, so that a simulated instrument only has to declare its commands. */
package org.gpibworkbench.bridge.backend.simulator.scpi;
