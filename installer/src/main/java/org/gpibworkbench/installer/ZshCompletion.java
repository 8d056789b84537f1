package org.gpibworkbench.installer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Generates the completion script for zsh, with the descriptions from the help. */
final class ZshCompletion {
    private static final String SCRIPT = """
            #compdef gpibctl
            local curcontext=$curcontext state state_descr line
            local -A opt_args
            local -a subcommands=(%s
            )
            _arguments -C%s ':command:->command' '*::argument:->argument' && return
            case $state:$words[1] in
              command:*) _describe command subcommands ;;
            %sesac
            """;

    private ZshCompletion() {}

    static String of(CommandSpec root) {
        var subcommands = new StringBuilder();
        var cases = new StringBuilder();
        for (CommandSpec command : Specs.subcommands(root)) {
            subcommands.append("\n  ").append(quote(command.name() + ":" + Specs.summary(command)));
            cases.append("  argument:%s) _arguments -S%s ;;\n".formatted(command.name(), arguments(command)));
        }
        return SCRIPT.formatted(subcommands, arguments(root), cases);
    }

    private static String arguments(CommandSpec command) {
        var specs = new ArrayList<String>();
        command.options().forEach(option -> specs.addAll(option(option)));
        if (Specs.runsProgram(command)) {
            specs.add("*:::program:_normal");
        } else {
            command.positionalParameters().forEach(parameter -> specs.add(parameter(parameter)));
        }
        return specs.stream().map(spec -> " \\\n    " + quote(spec)).collect(Collectors.joining());
    }

    private static List<String> option(OptionSpec option) {
        String repeats = option.isMultiValue() ? "*" : "";
        String description = "[" + Specs.description(option).replaceAll("[\\\\\\[\\]]", "\\\\$0") + "]";
        String rest = Specs.takesValue(option) ? "=" + description + value(option) : description;
        return Specs.names(option).stream().map(name -> repeats + name + rest).toList();
    }

    private static String parameter(PositionalParamSpec parameter) {
        return (parameter.isMultiValue() ? "*" : "") + value(parameter);
    }

    private static String value(ArgSpec argument) {
        List<String> choices = Specs.choices(argument);
        // The guard shows the label, but gives way to the options once a dash is typed.
        String words =
                choices.isEmpty() ? "_guard \"^-*\" " + argument.paramLabel() : "(" + String.join(" ", choices) + ")";
        return ":" + argument.paramLabel() + ":" + (Specs.isFile(argument) ? "_files" : words);
    }

    private static String quote(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
