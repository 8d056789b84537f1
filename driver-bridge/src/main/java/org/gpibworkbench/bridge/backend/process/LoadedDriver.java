package org.gpibworkbench.bridge.backend.process;

import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.driver.Driver;

/**
 * A driver inside the child process.
 *
 * @param usable asked after each call. Once it is false, as for an adapter that was unplugged, the parent closes this child
 *     and starts another for the next operation.
 */
public record LoadedDriver(Driver driver, DriverInfo info, BooleanSupplier usable) {}
