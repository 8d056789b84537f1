package org.gpibworkbench.bridge.tool.interactive;

import java.util.Set;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * How some commands went.
 *
 * @param failures the calls that set ERR
 * @param mistakes the lines that could not be run
 * @param reached the interfaces on which a call succeeded
 */
public record CommandOutcome(long failures, long mistakes, Set<InterfaceName> reached) {}
