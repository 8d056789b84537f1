package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Everything that one instrument understands. Each entry is declared as a manual prints it, and that one line decides
 * which headers match, how many parameters are allowed, and what the instrument's help says.
 */
public final class CommandSet {
    private final List<Entry> entries = new ArrayList<>();
    private final List<ScpiSetting<?>> settings = new ArrayList<>();

    CommandSet() {}

    /** Adds a command such as {@code APPLy <V>[,<A>]}. */
    public void command(String syntax, Command command) {
        entries.add(new Entry(new ScpiCommandPattern(syntax), request -> {
            command.run(request);
            return Optional.empty();
        }));
    }

    /** Adds a query such as {@code MEASure[:VOLTage]? [<range>]}. */
    public void query(String syntax, Query query) {
        entries.add(new Entry(new ScpiCommandPattern(syntax), request -> Optional.of(query.answer(request))));
    }

    /** Adds a setting's command and its query. */
    public void setting(String header, ScpiSetting<?> setting) {
        settings(header, List.of(setting));
    }

    /** Adds like settings under one header, whose suffix {@code <n>} chooses among them. */
    public void settings(String header, List<? extends ScpiSetting<?>> numbered) {
        ScpiSetting<?> first = numbered.get(0);
        command(
                header + " " + first.commandSyntax(),
                request -> request.select(numbered).accept(request.get(0)));
        query(
                header + "?" + first.querySyntax(),
                request -> request.select(numbered).answer(request));
        settings.addAll(numbered);
    }

    Optional<ScpiReply> execute(ScpiStatement statement) throws ScpiException {
        for (Entry entry : entries) {
            Optional<ScpiArguments> request = entry.syntax().match(statement);
            if (request.isPresent()) {
                return entry.handler().handle(request.get());
            }
        }
        throw new ScpiException(ScpiError.UNDEFINED_HEADER);
    }

    void resetSettings() {
        settings.forEach(ScpiSetting::reset);
    }

    /** The syntax of every entry, a line each. */
    String help() {
        return entries.stream().map(entry -> entry.syntax().toString()).collect(Collectors.joining("\n"));
    }

    /** Carries out a command. */
    @FunctionalInterface
    public interface Command {
        void run(ScpiArguments request) throws ScpiException;
    }

    /** Answers a query. */
    @FunctionalInterface
    public interface Query {
        ScpiReply answer(ScpiArguments request) throws ScpiException;
    }

    private interface Handler {
        Optional<ScpiReply> handle(ScpiArguments request) throws ScpiException;
    }

    private record Entry(ScpiCommandPattern syntax, Handler handler) {}
}
