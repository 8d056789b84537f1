package org.gpibworkbench.bridge.tool.doctor;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;

/** Removes user names, home folders, host names and public addresses from a report. */
record Anonymiser(Set<String> homes, Set<String> users, Set<String> hosts) {
    private static final String USER = "<user>";
    private static final Pattern ANY_HOME = Pattern.compile("(?<=/home/|/Users/|\\\\Users\\\\)[^/\\\\\\n]+(?=[/\\\\])");
    private static final Pattern PROCESS_OWNER = Pattern.compile("(process \\d+ of )[^)]+");

    /** In logged bytes, a word can start straight after an escape that ends in a letter or a digit. */
    private static final String AFTER_ESCAPE = "(?<=\\\\x\\p{XDigit}{2}|\\\\[nrt])";

    /** Matches the log's record of a host name lookup. A host that was only tried is not in the configuration. */
    private static final Pattern LOGGED_HOST = Pattern.compile("\\bhost=([^\\s,}]+)");

    private static final Pattern IPV4 =
            Pattern.compile("(?:(?<![\\w.])|" + AFTER_ESCAPE + ")(?:\\d{1,3}\\.){3}\\d{1,3}(?!\\.?\\d)");
    private static final Pattern LOCAL_IPV4 =
            Pattern.compile("(10|127|169\\.254|192\\.168|172\\.(1[6-9]|2\\d|3[01]))\\.[\\d.]+");
    /** The unspecified address, a netmask or the broadcast address. Their bytes are common in any packet. */
    private static final Pattern RESERVED_IPV4 = Pattern.compile("(0|255)\\.[\\d.]+");

    private static final Pattern IPV6 = Pattern.compile("(\\p{XDigit}{1,4}:){7}\\p{XDigit}{1,4}");

    /** A user or host name that is not hidden, because it identifies nobody and reports use it as an ordinary word. */
    private static final String COMMON_WORD = "gpib";

    static Anonymiser of(Workbench workbench) {
        HostMachine machine = workbench.machine();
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
        Set<String> allHosts = new HashSet<>(hosts);
        LOGGED_HOST
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .filter(IPV4.asMatchPredicate().negate())
                .forEach(allHosts::add);
        String hidden = replace(replace(hideBinaryAddresses(text), homes, "~"), allHosts, "<host>");
        hidden = ANY_HOME.matcher(replace(hidden, users, USER)).replaceAll(USER);
        hidden = PROCESS_OWNER.matcher(hidden).replaceAll("$1" + USER);
        hidden = IPV6.matcher(hidden).replaceAll("<address>");
        return IPV4.matcher(hidden).replaceAll(address -> isPublic(address.group()) ? "<address>" : address.group());
    }

    /** An adapter's answer to discovery holds its IP address as four bytes, which the log shows as escapes. */
    private static String hideBinaryAddresses(String text) {
        List<String> addresses = IPV4.matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .filter(Anonymiser::isPublic)
                .toList();
        String hidden = text;
        for (String address : addresses) {
            int[] octets =
                    Stream.of(address.split("\\.")).mapToInt(Integer::parseInt).toArray();
            hidden = hidden.replace(Bytes.of(octets).toString(), "<address>");
        }
        return hidden;
    }

    private static boolean isPublic(String address) {
        return !LOCAL_IPV4.matcher(address).matches()
                && !RESERVED_IPV4.matcher(address).matches();
    }

    /** Replaces names as whole words. The longest goes first, since one name may be a prefix of another. */
    private static String replace(String text, Set<String> names, String placeholder) {
        String choices = names.stream()
                .filter(name -> name.length() > 1 && !name.equalsIgnoreCase(COMMON_WORD))
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return choices.isEmpty()
                ? text
                : text.replaceAll(
                        "(?iu)(?:(?<![\\p{L}\\d<])|" + AFTER_ESCAPE + ")(" + choices + ")(?![\\p{L}\\d])", placeholder);
    }
}
