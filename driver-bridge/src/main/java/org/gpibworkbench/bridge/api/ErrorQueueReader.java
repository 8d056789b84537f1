package org.gpibworkbench.bridge.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Empties an instrument's error queue. Each reader is used once. Reading an entry removes it from the instrument, so an
 * exception carries every entry that was read before the failure.
 */
final class ErrorQueueReader {
    /** An instrument that sends more entries than this is repeating itself. */
    private static final int MAX_ENTRIES = 1000;

    /** An optional echo of the header, the code, and an optional message, such as {@code -113,"Undefined header"}. */
    private static final Pattern ENTRY = Pattern.compile(
            "(?s)(?::[A-Z:]++ )?(?<code>[+-]?\\d{1,9})(?:[,\\s]\\s*+(?:\"(?<quoted>.*)\"|(?<bare>[^\\d+.-].*)))?");

    private static final Pattern NO_ERROR = Pattern.compile("(?i)\"?no errors?\\.?\"?");

    private final Instrument instrument;
    private final List<Bytes> received = new ArrayList<>();

    ErrorQueueReader(Instrument instrument) {
        this.instrument = instrument;
    }

    List<InstrumentError> readAll(String query) throws GpibException {
        List<InstrumentError> errors = new ArrayList<>();
        while (errors.size() <= MAX_ENTRIES) {
            InstrumentError entry = parse(ask(query));
            if (entry.code() == 0) {
                return List.copyOf(errors);
            }
            errors.add(entry);
        }
        throw failure(new Problem(
                "The error queue of " + instrument + " is not empty after " + MAX_ENTRIES + " entries.",
                "The last entry was " + errors.get(MAX_ENTRIES) + ".",
                "Check in the instrument's manual that " + query + " removes the entry that it reports."));
    }

    private String ask(String query) throws GpibException {
        try {
            ReplyParser reply = instrument.queryReply(query);
            received.add(reply.reply());
            return reply.text().strip();
        } catch (GpibException e) {
            if (received.isEmpty()) {
                throw e;
            }
            received.add(Bytes.wrap(e.received()));
            throw failure(e.problem());
        }
    }

    private InstrumentError parse(String text) throws GpibException {
        Matcher entry = ENTRY.matcher(text);
        if (entry.matches()) {
            String quoted = entry.group("quoted");
            return new InstrumentError(
                    Integer.parseInt(entry.group("code")),
                    quoted == null
                            ? Objects.requireNonNullElse(entry.group("bare"), "")
                            : quoted.replace("\"\"", "\""));
        } else if (NO_ERROR.matcher(text).matches()) {
            return new InstrumentError(0, text);
        }
        throw failure(new Problem(
                "The reply from " + instrument + " is not an entry of an error queue.",
                "An entry has a code and a message, such as -113,\"Undefined header\".",
                "Look up the instrument's error query in its manual."));
    }

    private GpibException failure(Problem problem) {
        return GpibException.failure(problem, Bytes.join(received));
    }
}
