package org.gpibworkbench.bridge.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** A key and its value, which is read as people type it: quoted or not, and in any case. */
record Setting(String key, Node value) {
    // A leading zero does not mean octal, as it does in YAML 1.1: whoever types 010 means ten.
    private static final Pattern NUMBER = Pattern.compile("\\+?(\\d{1,9})(?:\\.0+)?|0x(\\p{XDigit}{1,7})");

    private static final Pattern FROM_HOME = Pattern.compile("(?s)~(?:[/\\\\]+(.*))?");

    /** In lower case, without spaces around it. */
    String word() throws Fault {
        return text().replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT);
    }

    int number(int min, int max, String remedy) throws Fault {
        Matcher digits = NUMBER.matcher(word());
        if (!digits.matches()) {
            throw refused(remedy);
        }
        int number =
                digits.group(1) != null ? Integer.parseInt(digits.group(1)) : Integer.parseInt(digits.group(2), 16);
        if (number < min || number > max) {
            throw refused(remedy);
        }
        return number;
    }

    boolean flag() throws Fault {
        return switch (word()) {
            case "true", "yes", "y", "on", "1" -> true;
            case "false", "no", "n", "off", "0" -> false;
            default -> throw refused("Use true or false.");
        };
    }

    /** A path that may start with {@code ~}, or be relative to the folder of the file that it is written in. */
    Path path(Path file) throws Fault {
        Matcher fromHome = FROM_HOME.matcher(text());
        try {
            return fromHome.matches()
                    ? ConfigLocation.current().home().resolve(fromHome.replaceFirst("$1"))
                    : file.resolveSibling(text());
        } catch (InvalidPathException e) {
            throw refused("Use a path that is valid on this system.");
        }
    }

    Fault refused(String remedy) throws Fault {
        return new Fault(value, key + " cannot be \"" + text().replaceAll("\\p{Cc}", "?") + "\".", remedy);
    }

    private String text() throws Fault {
        if (value instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new Fault(value, key + " takes a single value.", "Write it on one line, as \"" + key + ": VALUE\".");
    }
}
