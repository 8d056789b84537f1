package org.gpibworkbench.bridge.simulator.scpi;

import java.util.List;

/**
 * One command or query of a message.
 *
 * @param header its keywords, starting at the root
 */
record Statement(List<String> header, boolean query, List<Parameter> parameters) {}
