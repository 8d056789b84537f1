package org.gpibworkbench.bridge.backend;

import java.util.List;
import org.gpibworkbench.bridge.config.InterfaceConfig;

/**
 * The interfaces on offer.
 *
 * @param interfaces the configured ones, the boards that appeared by themselves and the demo bench, by name
 */
public record Inventory(List<InterfaceConfig> interfaces, DriverSurvey driver) {}
