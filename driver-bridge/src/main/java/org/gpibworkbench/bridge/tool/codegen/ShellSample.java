package org.gpibworkbench.bridge.tool.codegen;

import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.format.text.Escapes;
import org.gpibworkbench.bridge.format.text.ShellWords;

/** The sample for gpibctl. */
final class ShellSample {
    private ShellSample() {}

    static String of(SampleContext subject) {
        return subject.outline("shell.outline")
                .flag("simulated", subject.bus().isSimulated())
                .value("configuration", ShellWords.quote(subject.configuration().toString()))
                .value("resource", subject.target().resource())
                .value("timeout", subject.settings().timeout().word())
                .value(
                        "termination",
                        Fields.WRITE_TERMINATION.format(subject.settings().termination()))
                .value("eoi", subject.endsWithEoi() ? "--eoi" : "--no-eoi")
                .value("eos", subject.eosByte().orElse("none"))
                .flag("usesQuery", uses(subject, "query"))
                .flag("usesSend", uses(subject, "send"))
                .flag("usesReceive", uses(subject, "receive"))
                .list(
                        "steps",
                        subject.steps().stream().map(ShellSample::command).toList())
                .fill();
    }

    private static boolean uses(SampleContext subject, String function) {
        return subject.steps().stream().map(ShellSample::function).anyMatch(function::equals);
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
