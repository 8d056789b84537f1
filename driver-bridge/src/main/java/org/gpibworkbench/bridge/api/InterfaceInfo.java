package org.gpibworkbench.bridge.api;

import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * A description of one interface.
 *
 * @param name the interface's name, such as {@code GPIB0}
 * @param type the kind of interface, as {@code gpibctl add --type} names it, such as {@code prologix}
 * @param location where the adapter is, such as its host or serial port, in a form that is meant for display
 * @param simulated whether its instruments are simulated
 */
public record InterfaceInfo(InterfaceName name, String type, String location, boolean simulated) {}
