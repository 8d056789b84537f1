/**
 * Simulated instruments from pyvisa-sim definition files. They behave as they do in pyvisa-sim, including its quirks,
 * because existing files and tests depend on those. The entry point is
 * {@link org.gpibworkbench.bridge.backend.simulator.benchfile.BenchFile}.
 */
package org.gpibworkbench.bridge.backend.simulator.benchfile;
