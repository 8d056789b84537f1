package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** What a command works with. */
record Context(Workbench workbench, Console console, Cancellation cancellation) {}
