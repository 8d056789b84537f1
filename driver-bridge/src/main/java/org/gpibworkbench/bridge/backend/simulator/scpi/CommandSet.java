package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The commands and queries of one instrument. Each entry is declared in the notation of an instrument manual. That
 * declaration determines which headers match, how many parameters are allowed, and what the instrument's help shows.
 */
public final class CommandSet {
    private final List<Entry> entries = new ArrayList<>();
    private final List<ScpiSetting<?>> settings = new ArrayList<>();

    CommandSet() {}

    /** Adds a command such as {@code APPLy <V>[,<A>]}. */
    public void command(String syntax, Command command) {
        entries.add(new Entry(new ScpiCommandPattern(syntax), arguments -> {
            command.run(arguments);
            return Optional.empty();
        }));
    }

    /** Adds a query such as {@code MEASure[:VOLTage]? [<range>]}. */
    public void query(String syntax, Query query) {
        entries.add(new Entry(new ScpiCommandPattern(syntax), arguments -> Optional.of(query.answer(arguments))));
    }

    /** Adds a setting's command and its query. */
    public void setting(String header, ScpiSetting<?> setting) {
        settings(header, List.of(setting));
    }

    /**
     * Adds several settings of the same kind under one header, whose numeric suffix {@code <n>} selects one of them.
     */
    public void settings(String header, List<? extends ScpiSetting<?>> numbered) {
        ScpiSetting<?> first = numbered.get(0);
        command(
                header + " " + first.commandSyntax(),
                arguments -> arguments.select(numbered).accept(arguments.get(0)));
        query(
                header + "?" + first.querySyntax(),
                arguments -> arguments.select(numbered).answer(arguments));
        settings.addAll(numbered);
    }

    Optional<ScpiReply> execute(ScpiStatement statement) throws ScpiException {
        for (Entry entry : entries) {
            Optional<ScpiArguments> arguments = entry.syntax().match(statement);
            if (arguments.isPresent()) {
                return entry.handler().handle(arguments.get());
            }
        }
        throw new ScpiException(ScpiError.UNDEFINED_HEADER);
    }

    void resetSettings() {
        settings.forEach(ScpiSetting::reset);
    }

    /** Returns the syntax of every entry, one per line. */
    String help() {
        return entries.stream().map(entry -> entry.syntax().toString()).collect(Collectors.joining("\n"));
    }

    /** Carries out a command. */
    @FunctionalInterface
    public interface Command {
        void run(ScpiArguments arguments) throws ScpiException;
    }

    /** Answers a query. */
    @FunctionalInterface
    public interface Query {
        ScpiReply answer(ScpiArguments arguments) throws ScpiException;
    }

    private interface Handler {
        Optional<ScpiReply> handle(ScpiArguments arguments) throws ScpiException;
    }

    private record Entry(ScpiCommandPattern syntax, Handler handler) {}
}
