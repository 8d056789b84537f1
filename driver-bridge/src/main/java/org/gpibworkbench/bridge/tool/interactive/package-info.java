/**
 * Interactive Control: NI-488.2 calls typed one to a line, in the syntax of NI's utility of that name. The terminal,
 * the pipe and the window all run a {@link org.gpibworkbench.bridge.tool.interactive.CommandInterpreter}.
 */
package org.gpibworkbench.bridge.tool.interactive;
