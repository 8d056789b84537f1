package org.gpibworkbench.bridge.core;

import java.util.List;
import org.gpibworkbench.bridge.backend.ni488.DriverSurvey;
import org.gpibworkbench.bridge.config.InterfaceConfig;

/**
 * The interfaces on offer.
 *
 * @param interfaces the configured ones, the boards that appeared by themselves and the demo bench, by name
 */
public record InterfaceInventory(List<InterfaceConfig> interfaces, DriverSurvey driver) {}
