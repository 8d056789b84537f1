package org.gpibworkbench.bridge.tool.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.check.CheckResult;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.core.Workbench;

/** Formats the results of checks as plain text. */
public final class DoctorReport {
    private static final String MARGIN = " ".repeat(11);

    private DoctorReport() {}

    /** Returns the lines for one check, with a heading first unless the previous check had the same subject. */
    public static List<String> lines(CheckResult check, Optional<CheckResult> previous) {
        List<String> lines = new ArrayList<>();
        if (!previous.map(CheckResult::subject).equals(Optional.of(check.subject()))) {
            previous.ifPresent(any -> lines.add(""));
            lines.add(check.subject());
        }
        Finding finding = check.finding();
        boolean alarming = finding.outcome() == Outcome.FAILED || finding.outcome() == Outcome.WARNING;
        String word = finding.outcome().word();
        lines.add("  %-8s %s".formatted(alarming ? word.toUpperCase(Locale.ROOT) : word, check.title()));
        Stream.of(
                        finding.diagnosis()
                                .map(diagnosis -> diagnosis.title() + " [" + diagnosis.word() + "]")
                                .orElse(""),
                        finding.evidence(),
                        finding.fix().isEmpty() ? "" : "Fix: " + finding.fix(),
                        finding.command().isEmpty() ? "" : "    " + finding.command())
                .flatMap(String::lines)
                .forEach(line -> lines.add(MARGIN + line));
        return lines;
    }

    /** Returns the number of checks with each outcome, such as "14 passed, 1 failed, 6 skipped". */
    public static String tally(List<CheckResult> checks) {
        return checks.stream()
                .collect(Collectors.groupingBy(check -> check.finding().outcome(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + count.getKey().word()
                        + (count.getKey() == Outcome.WARNING && count.getValue() > 1 ? "s" : ""))
                .collect(Collectors.joining(", "));
    }

    /** Returns all checks, the versions of the software and any diagnostic log, with no name of a user or a host. */
    public static String forForum(List<CheckResult> checks, Optional<String> log, String version, Workbench workbench) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < checks.size(); i++) {
            lines.addAll(lines(checks.get(i), i == 0 ? Optional.empty() : Optional.of(checks.get(i - 1))));
        }
        lines.addAll(List.of("", tally(checks)));
        log.ifPresent(
                text -> lines.addAll(List.of("", "Diagnostic log", text.isEmpty() ? "Nothing was logged." : text)));
        return "GPIB Workbench %s, Java %s, %s on %s\n\n%s\n"
                .formatted(
                        version,
                        System.getProperty("java.version"),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        Anonymiser.of(workbench).apply(String.join("\n", lines)));
    }
}
