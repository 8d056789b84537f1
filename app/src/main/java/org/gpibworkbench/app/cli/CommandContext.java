package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** What a command works with. */
record CommandContext(Workbench workbench, CliConsole console, Cancellation cancellation) {}
