package org.gpibworkbench.bridge.sample;

import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** The sample for gpibctl. */
final class ShellSample {
    private ShellSample() {}

    static String of(Subject subject) {
        return subject.outline("shell.outline")
                .flag("simulated", subject.bus().isSimulated())
                .value("configuration", Literals.shell(subject.configuration().toString()))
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

    private static boolean uses(Subject subject, String function) {
        return subject.steps().stream().map(ShellSample::function).anyMatch(function::equals);
    }

    private static String command(Step step) {
        return function(step)
                + step.message()
                        .map(message -> " " + Literals.shell(Escapes.format(message)))
                        .orElse("");
    }

    private static String function(Step step) {
        if (step.message().isEmpty()) {
            return "receive";
        }
        return step.reads() ? "query" : "send";
    }
}
