package org.gpibworkbench.bridge.core;

import java.util.Map;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Settings;

/**
 * An interface's settings as its driver has them now.
 *
 * @param driver a description of the driver or the adapter
 * @param serialNumber in hex, as NI prints it; empty if the driver does not report it
 * @param values the settings that the driver reports
 * @param refused the saved settings that the driver refused, each with the reason
 * @param unavailable the fields that this driver is known to lack, each with the reason
 */
public record LiveSettings(
        String driver,
        String serialNumber,
        Settings values,
        Map<Field<?>, String> refused,
        Map<Field<?>, String> unavailable) {}
