package org.gpibworkbench.bridge.core;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Whether an interface can be used now.
 *
 * @param driver a description of its driver, or an empty string if the driver could not be reached
 * @param address the interface's own primary address, if it is ready
 * @param problem why it is not ready
 */
public record InterfaceAvailability(String driver, OptionalInt address, Optional<Problem> problem) {}
