package org.gpibworkbench.bridge.core;

import java.util.List;
import org.gpibworkbench.bridge.backend.ni488.DriverSurvey;
import org.gpibworkbench.bridge.config.InterfaceConfig;

/**
 * The interfaces that the user can choose from.
 *
 * @param interfaces the configured interfaces, the installed driver's boards and the demo bench, in order of name
 */
public record InterfaceInventory(List<InterfaceConfig> interfaces, DriverSurvey driver) {}
