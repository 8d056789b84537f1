/**
 * Simulated instruments from pyvisa-sim definition files. They answer as pyvisa-sim's do, oddities included, because
 * people's files and tests depend on those. {@link org.gpibworkbench.bridge.simulator.benchfile.BenchFile} is the way in.
 */
package org.gpibworkbench.bridge.backend.simulator.benchfile;
