package org.gpibworkbench.bridge.tool.interactive;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.NameRules;

/** Works out hints and completions, by parsing what comes before the word at the cursor. */
final class CommandCompleter {
    private static final Pattern REPEAT = Pattern.compile("\\h*(\\d\\w*\\h*\\*\\h*)?");

    private final OpenTargets handles;
    private final Optional<ParsedCommand> pending;
    private final Configuration configuration;

    CommandCompleter(OpenTargets handles, Optional<ParsedCommand> pending, Configuration configuration) {
        this.handles = handles;
        this.pending = pending;
        this.configuration = configuration;
    }

    /** Returns the names that {@code ibfind} can open without asking a native driver. */
    static List<String> namesIn(Configuration configuration) {
        return Stream.concat(
                        configuration.interfaces().stream()
                                .map(bus -> PromptTarget.board(bus.name()).name()),
                        configuration.names().keySet().stream())
                .sorted(Comparator.comparing(NameRules::sortKey))
                .toList();
    }

    CompletionResult assist(String typed) {
        int start = startOfLastWord(typed);
        String before = typed.substring(0, start);
        String word = typed.substring(start);
        if (pending.isEmpty() && REPEAT.matcher(before).matches()) {
            return withCommand(word, start);
        }
        try {
            return withArgument(
                    pending.isPresent() ? CommandParser.answer(pending.get(), before) : CommandParser.parse(before),
                    word,
                    start);
        } catch (CommandException mistake) {
            return new CompletionResult("", "", "", start, List.of());
        }
    }

    private CompletionResult withCommand(String word, int start) {
        List<String> completions = matching(
                word,
                CommandSpec.all()
                        .filter(this::worksHere)
                        .map(CommandSpec::symbol)
                        .toList());
        return CommandSpec.named(word)
                .map(commandSpec -> new CompletionResult(
                        commandSpec.usage(),
                        placeholders(commandSpec.argumentSpecs(List.of())),
                        commandSpec.meaning() + ".",
                        start,
                        completions))
                .orElseGet(() -> new CompletionResult("", "", "", start, completions));
    }

    private CompletionResult withArgument(ParsedCommand parsed, String word, int start) {
        CommandSpec commandSpec = parsed.commandSpec();
        List<ArgumentSpec> argumentSpecs = commandSpec.argumentSpecs(parsed.arguments());
        // A mask is always last, and takes any number of words.
        Optional<ArgumentSpec> current = parsed.remaining().stream()
                .findFirst()
                .or(() -> argumentSpecs.stream()
                        .filter(spec -> spec.form() == ArgumentSpec.Form.MASK)
                        .findFirst());
        if (current.isEmpty()) {
            return new CompletionResult(commandSpec.usage(), "", commandSpec.meaning() + ".", start, List.of());
        }
        ArgumentSpec spec = current.get();
        int term = Math.max(word.lastIndexOf('|'), word.lastIndexOf(',')) + 1;
        return new CompletionResult(
                commandSpec.usage(),
                placeholders(
                        parsed.remaining().stream().skip(word.isEmpty() ? 0 : 1).toList()),
                spec.explanation(),
                start + term,
                matching(word.substring(term), choices(spec)));
    }

    private List<String> choices(ArgumentSpec spec) {
        return switch (spec.form()) {
            case NAME -> quoted(namesIn(configuration));
            case HANDLE -> quoted(handles.names());
            case TOPIC -> CommandHelp.topics();
            case MODE -> BufferMode.words();
            default -> spec.mnemonics().names();
        };
    }

    private boolean worksHere(CommandSpec commandSpec) {
        if (commandSpec instanceof CommandSpec.DriverCall call
                && !call.function().opens()) {
            return handles.selected()
                    .filter(handle -> call.function().level().accepts(handle.isDevice()))
                    .isPresent();
        }
        return commandSpec != AuxiliaryCommand.TIMES;
    }

    /**
     * Returns the names that start with the typed text or, if there are none, those that contain it, so that tmo finds
     * IbcTMO.
     */
    private static List<String> matching(String typed, List<String> names) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        List<String> containing = names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        List<String> starting = containing.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).startsWith(wanted))
                .toList();
        return starting.isEmpty() ? containing : starting;
    }

    private static List<String> quoted(List<String> names) {
        return names.stream()
                .map(name -> new CommandLexer(name).next().text().equals(name) ? name : '"' + name + '"')
                .toList();
    }

    private static String placeholders(List<ArgumentSpec> argumentSpecs) {
        return argumentSpecs.stream().map(ArgumentSpec::placeholder).collect(Collectors.joining(" "));
    }

    /** After a space, the last word is the empty one that is about to be typed. */
    private static int startOfLastWord(String typed) {
        var words = new CommandLexer(typed);
        while (words.hasNext()) {
            CommandToken word = words.next();
            if (word.end() == typed.length()) {
                return word.start();
            }
        }
        return typed.length();
    }
}
