package org.gpibworkbench.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.app.log.LogRecorder;
import org.gpibworkbench.bridge.backend.check.CheckResult;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.doctor.Doctor;
import org.gpibworkbench.bridge.tool.doctor.DoctorReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "doctor",
        description = "Find out why an interface or instrument does not respond. No data is sent to instruments.")
final class DoctorCommand implements Subcommand {
    @Parameters(arity = "0..1", paramLabel = "GPIBn", description = "Check only this interface.")
    private Optional<InterfaceName> only = Optional.empty();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--report", description = "Print a report for a forum, without user and host names.")
    private boolean report;

    @Option(names = "--include-log", description = "Add the diagnostic log, with each adapter's bytes, to the report.")
    private boolean includeLog;

    @Option(names = "--connect", description = "Connect even to an adapter that another program may be using.")
    private boolean connect;

    private final List<CheckResult> checks = new ArrayList<>();

    @Override
    public void run(CommandContext context) throws GpibException {
        if (json && report) {
            throw GpibException.badInput("--json and --report cannot be used together.", "Choose one.");
        }
        if (includeLog && !report) {
            throw GpibException.badInput("--include-log adds the log to a report.", "Add --report, or use --verbose.");
        }
        CliConsole console = context.console();
        var log = new LogRecorder();
        try (log) {
            log.setRecording(includeLog);
            new Doctor(context.workbench(), connect, check -> add(check, console), context.cancellation())
                    .examine(only);
        }
        if (json) {
            console.print(
                    JsonObject.array(checks.stream().map(DoctorCommand::json).toList()));
        } else if (report) {
            Optional<String> included = includeLog ? Optional.of(log.text()) : Optional.empty();
            console.document(DoctorReport.forForum(checks, included, Version.current(), context.workbench()));
            if (!includeLog) {
                console.note(
                        "To report a fault of an adapter, add --include-log. The report then has the adapter's bytes.");
            }
        } else {
            console.print("\n" + DoctorReport.tally(checks));
        }
        List<String> failures = checks.stream()
                .filter(check -> check.finding().outcome() == Outcome.FAILED)
                .map(check -> check.subject() + ": "
                        + check.finding().diagnosis().orElseThrow().title() + ".")
                .toList();
        if (!failures.isEmpty()) {
            throw GpibException.failure(new Problem(
                    failures.size() == 1 ? "A check failed." : failures.size() + " checks failed.",
                    String.join("\n", failures),
                    "Apply the fix that is given with each, and run this again."));
        }
    }

    private void add(CheckResult check, CliConsole console) {
        if (!json && !report) {
            DoctorReport.lines(check, checks.stream().reduce((earlier, later) -> later))
                    .forEach(console::print);
        }
        checks.add(check);
    }

    private static JsonObject json(CheckResult check) {
        Finding finding = check.finding();
        return new JsonObject()
                .put("subject", check.subject())
                .put("check", check.title())
                .put("status", finding.outcome().word())
                .put("diagnosis", finding.diagnosis().map(Diagnosis::word))
                .put("evidence", finding.evidence())
                .put("fix", finding.fix())
                .put("command", finding.command());
    }
}
