package org.gpibworkbench.bridge.tool.interactive;

import java.util.Set;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * A summary of the results of one or more commands.
 *
 * @param failures the number of calls that set ERR
 * @param mistakes the number of lines that could not be run
 * @param reached the interfaces on which a call succeeded
 */
public record CommandOutcome(long failures, long mistakes, Set<InterfaceName> reached) {}
