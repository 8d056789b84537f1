package org.gpibworkbench.installer;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completion for bash. It never starts the program, so pressing Tab is instant and touches no bus. */
final class BashCompletion {
    private static final String SCRIPT = """
            # Completion of gpibctl, for bash.
            _gpibctl() {
              local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} command='' words='' files='' i
              # Bash makes three words of --option=value.
              if [[ $word == = ]]; then
                word=
              elif [[ $option == = ]]; then
                option=${COMP_WORDS[COMP_CWORD - 2]}
              fi
              for ((i = 1; i < COMP_CWORD; i++)); do
                case ${COMP_WORDS[i]} in
                  %s) [[ ${COMP_WORDS[++i]} == = ]] && ((i++)) ;;
                  -*) ;;
                  *) command=${COMP_WORDS[i]}; break ;;
                esac
              done
              case "$command $option" in
            %s  esac
              COMPREPLY=()
              if [[ $files ]]; then
                compopt -o default
              else
                mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
              fi
            }
            complete -F _gpibctl gpibctl
            """;

    private BashCompletion() {}

    static String of(CommandSpec root) {
        var cases = new StringBuilder();
        List<CommandSpec> subcommands = Specs.subcommands(root);
        String commands = subcommands.stream().map(CommandSpec::name).collect(Collectors.joining(" "));
        addCases(cases, "", root, "words='" + commands + "'");
        for (CommandSpec command : subcommands) {
            boolean files = Specs.runsProgram(command)
                    || command.positionalParameters().stream().anyMatch(Specs::isFile);
            addCases(cases, command.name(), command, files ? "files=yes" : ":");
        }
        String withValues = root.options().stream()
                .filter(Specs::takesValue)
                .flatMap(option -> Specs.names(option).stream())
                .collect(Collectors.joining("|"));
        return SCRIPT.formatted(withValues, cases);
    }

    /** One case for each option that takes a value, and then one for any other word. */
    private static void addCases(StringBuilder cases, String name, CommandSpec command, String operand) {
        command.options().stream().filter(Specs::takesValue).forEach(option -> {
            String patterns = Stream.of(option.names())
                    .map(spelling -> "'" + name + " " + spelling + "'")
                    .collect(Collectors.joining("|"));
            cases.append("    %s) %s ;;\n".formatted(patterns, value(option)));
        });
        String options = command.options().stream()
                .flatMap(option -> Specs.names(option).stream())
                .collect(Collectors.joining(" "));
        cases.append("    '%s '*) if [[ $word == -* ]]; then words='%s'; else %s; fi ;;\n"
                .formatted(name, options, operand));
    }

    private static String value(OptionSpec option) {
        return Specs.isFile(option) ? "files=yes" : "words='" + String.join(" ", Specs.choices(option)) + "'";
    }
}
