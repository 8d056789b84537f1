package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;

/**
 * Hints and completions for a line that is being typed.
 *
 * @param usage the command with all its arguments, or empty if there is no command yet
 * @param expected the arguments that are still to come after the cursor
 * @param explanation a sentence on the command, or on the argument at the cursor; or empty
 * @param start where the text that a completion replaces begins; it ends at the cursor
 * @param completions the names that could stand there, in order
 */
public record CompletionResult(
        String usage, String expected, String explanation, int start, List<String> completions) {}
