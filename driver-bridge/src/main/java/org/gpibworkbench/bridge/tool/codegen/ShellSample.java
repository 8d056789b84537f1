package org.gpibworkbench.bridge.tool.codegen;

import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.format.text.ShellWords;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** The sample for gpibctl. */
final class ShellSample {
    private ShellSample() {}

    static String of(SampleContext context) {
        return context.outline("shell.outline")
                .flag("simulated", context.bus().isSimulated())
                .value("configuration", ShellWords.quote(context.configuration().toString()))
                .value("resource", context.target().resource())
                .value("timeout", context.settings().timeout().word())
                .value(
                        "termination",
                        Fields.WRITE_TERMINATION.format(context.settings().termination()))
                .value("eoi", context.endsWithEoi() ? "--eoi" : "--no-eoi")
                .value("eos", context.eosByte().orElse("none"))
                .flag("usesQuery", uses(context, "query"))
                .flag("usesSend", uses(context, "send"))
                .flag("usesReceive", uses(context, "receive"))
                .list(
                        "steps",
                        context.steps().stream().map(ShellSample::command).toList())
                .fill();
    }

    private static boolean uses(SampleContext context, String function) {
        return context.steps().stream().map(ShellSample::function).anyMatch(function::equals);
    }

    private static String command(SampleStep step) {
        return function(step)
                + step.message()
                        .map(message -> " " + ShellWords.quote(Escapes.format(message)))
                        .orElse("");
    }

    private static String function(SampleStep step) {
        if (step.message().isEmpty()) {
            return "receive";
        }
        return step.reads() ? "query" : "send";
    }
}
