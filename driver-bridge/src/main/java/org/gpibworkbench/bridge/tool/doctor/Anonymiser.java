package org.gpibworkbench.bridge.tool.doctor;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;

/** Takes out of a text what would tell who wrote it, or how to reach their adapters. */
record Anonymiser(Set<String> homes, Set<String> users, Set<String> hosts) {
    private static final String USER = "<user>";
    private static final Pattern ANY_HOME = Pattern.compile("(?<=/home/|/Users/|\\\\Users\\\\)[^/\\\\\\n]+(?=[/\\\\])");
    private static final Pattern PROCESS_OWNER = Pattern.compile("(process \\d+ of )[^)]+");
    private static final Pattern IPV4 = Pattern.compile("(?<![\\w.])(?:\\d{1,3}\\.){3}\\d{1,3}(?!\\.?\\d)");
    private static final Pattern LOCAL_IPV4 =
            Pattern.compile("(10|127|169\\.254|192\\.168|172\\.(1[6-9]|2\\d|3[01]))\\.[\\d.]+");
    private static final Pattern IPV6 = Pattern.compile("(\\p{XDigit}{1,4}:){7}\\p{XDigit}{1,4}");

    /** As a name this identifies nobody, and the text needs it as a word. */
    private static final String COMMON_WORD = "gpib";

    static Anonymiser of(Workbench workbench) {
        HostMachine machine = workbench.locator().machine();
        Set<String> hosts = new HashSet<>();
        machine.variable("HOSTNAME", "COMPUTERNAME").ifPresent(hosts::add);
        machine.read("/proc/sys/kernel/hostname").ifPresent(hosts::add);
        try {
            workbench.configuration().interfaces().stream()
                    .map(bus -> bus.get(Fields.HOST))
                    .filter(host -> !IPV4.matcher(host).matches())
                    .forEach(hosts::add);
        } catch (GpibException broken) {
            // Then no interface was examined, so none is in the text.
        }
        return new Anonymiser(
                Set.copyOf(
                        List.of(machine.variable("HOME", "USERPROFILE").orElse(""), System.getProperty("user.home"))),
                Set.copyOf(List.of(machine.user(), System.getProperty("user.name"))),
                hosts);
    }

    String apply(String text) {
        String hidden = replace(replace(text, homes, "~"), hosts, "<host>");
        hidden = ANY_HOME.matcher(replace(hidden, users, USER)).replaceAll(USER);
        hidden = PROCESS_OWNER.matcher(hidden).replaceAll("$1" + USER);
        hidden = IPV6.matcher(hidden).replaceAll("<address>");
        return IPV4.matcher(hidden)
                .replaceAll(address -> LOCAL_IPV4.matcher(address.group()).matches() ? address.group() : "<address>");
    }

    /** Whole words only, and the longest first, since one name may be the start of another. */
    private static String replace(String text, Set<String> names, String placeholder) {
        String choices = names.stream()
                .filter(name -> name.length() > 1 && !name.equalsIgnoreCase(COMMON_WORD))
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return choices.isEmpty()
                ? text
                : text.replaceAll("(?iu)(?<![\\p{L}\\d<])(" + choices + ")(?![\\p{L}\\d])", placeholder);
    }
}
