package org.gpibworkbench.installer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Formats a command and all its subcommands as one manual page in roff. */
final class ManPage {
    private final List<String> lines = new ArrayList<>();

    private ManPage() {}

    static String of(CommandSpec command, String version, String date) {
        var page = new ManPage();
        page.lines.add(
                ".TH %s 1 %s \"GPIB Workbench %s\"".formatted(command.name().toUpperCase(Locale.ROOT), date, version));
        // Hyphenation and justification are off, because they would distort option names.
        page.lines.addAll(List.of(".nh", ".ad l", ".SH NAME"));
        page.lines.add(command.name() + " \\- " + escape(Specs.summary(command)));
        page.lines.add(".SH SYNOPSIS");
        page.synopsis(command);
        page.footer(command);
        page.lines.add(".SH OPTIONS");
        page.arguments(command);
        page.lines.add(".SH COMMANDS");
        Specs.subcommands(command).forEach(page::subcommand);
        page.lines.addAll(List.of(".SH SEE ALSO", ".BR gpib\\-workbench (1),", "for the files and the environment."));
        return String.join("\n", page.lines) + "\n";
    }

    private void subcommand(CommandSpec command) {
        lines.add(".SS " + escape(command.name()));
        lines.add(escape(Specs.summary(command)));
        lines.add(".PP");
        synopsis(command);
        arguments(command);
        footer(command);
    }

    private void synopsis(CommandSpec command) {
        String synopsis = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF)).synopsis(0);
        lines.add(escape(synopsis.strip().replaceAll("\\s+", " ")));
    }

    private void arguments(CommandSpec command) {
        command.positionalParameters().forEach(parameter -> entry(label(parameter), parameter));
        command.options().stream().filter(option -> !option.inherited()).forEach(this::option);
    }

    private void option(OptionSpec option) {
        String names = Specs.names(option).stream()
                .map(name -> "\\fB" + escape(name) + "\\fR")
                .collect(Collectors.joining(", "));
        entry(Specs.takesValue(option) ? names + " " + label(option) : names, option);
    }

    private void entry(String heading, ArgSpec argument) {
        lines.addAll(List.of(".TP", heading, escape(Specs.description(argument))));
    }

    /** The examples in a footer keep their lines, since roff breaks before a line that starts with a space. */
    private void footer(CommandSpec command) {
        for (String line : command.usageMessage().footer()) {
            lines.add(line.isEmpty() ? ".PP" : escape(line));
        }
    }

    private static String label(ArgSpec argument) {
        return "\\fI" + escape(argument.paramLabel()) + "\\fR";
    }

    private static String escape(String text) {
        String escaped = text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
        return escaped.startsWith(".") ? "\\&" + escaped : escaped;
    }
}
