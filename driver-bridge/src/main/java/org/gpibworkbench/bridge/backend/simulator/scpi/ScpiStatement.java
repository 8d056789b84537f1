package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.List;

/**
 * One command or query of a message.
 *
 * @param header its keywords, starting at the root
 */
record ScpiStatement(List<String> header, boolean query, List<ScpiParameter> parameters) {}
