package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.gpib.GpibException;

/** One of gpibctl's commands, with its arguments filled in. It fails by throwing. */
interface Subcommand {
    void run(CommandContext context) throws GpibException;

    /** Returns the exit status, after {@link #run} has returned normally. */
    default int exitStatus() {
        return 0;
    }
}
