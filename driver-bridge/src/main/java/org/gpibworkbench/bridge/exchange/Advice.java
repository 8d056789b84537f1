package org.gpibworkbench.bridge.exchange;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Changes;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.reply.Content;

/** The likely cause of a timeout, judged by what was seen, with the fixes for it, likeliest first. */
public record Advice(Problem problem, List<Fix> fixes) {
    /** This many line ends make a stream of readings rather than one reply. */
    private static final int MANY_LINES = 20;

    private static final int LONG_REPLY = 4096;
    private static final int TAIL = 4096;

    /** Empty unless the transfer is a read that timed out. */
    public static Optional<Advice> on(Transfer read, Request request, MessageSettings settings, History history) {
        if (read.direction() != Transfer.Direction.READ
                || read.ending() != Transfer.Ending.TIMEOUT
                || read.problem().isEmpty()) {
            return Optional.empty();
        }
        var advisor = new Advisor(read.problem().get(), settings);
        if (read.count() > 0) {
            return read.data().isEmpty() ? Optional.empty() : Optional.of(advisor.unended(read.data()));
        }
        return Optional.of(request.message()
                .map(message -> advisor.unanswered(message, history))
                .orElseGet(() -> advisor.unasked(history)));
    }

    /** For a reply that was found waiting, after its query had timed out. */
    public static Advice onLateReply(MessageSettings settings) {
        var problem = new Problem(
                "An earlier query was answered after its timeout.",
                "That reply is marked Late, and was not taken for the answer to anything else.",
                "Allow this instrument more time.");
        return new Advice(problem, longer(settings, "Allow ", "", Then.NOTHING).toList());
    }

    private static Stream<Fix> longer(MessageSettings settings, String before, String after, Then then) {
        return Timeout.ofCode(Math.max(settings.timeout().code() + 1, Timeout.T3S.code())).stream()
                .filter(any -> settings.timeout() != Timeout.NONE)
                .map(longer -> new Fix(before + longer + after, Changes.NONE.set(Fields.TIMEOUT, longer), then));
    }

    /**
     * What is known of the conversation before.
     *
     * @param hasAnswered whether the instrument has answered a query that ended as messages now do
     * @param queryPending whether a message has been sent since the last reply
     */
    public record History(boolean hasAnswered, boolean queryPending) {
        /** For a program that knows nothing of what came before it. */
        public static final History UNKNOWN = new History(false, false);
    }

    /** Changes to the instrument's settings, and what to do once they are made. */
    public record Fix(String label, Changes changes, Then then) {}

    public enum Then {
        NOTHING,
        READ,
        QUERY,
        READ_ERRORS,
        CLEAR
    }

    private record Advisor(Problem timeout, MessageSettings settings) {
        Advice unended(Bytes data) {
            Content content = Content.of(data);
            if (content.missing() > 0) {
                return advise(
                        "Its block stopped " + content.missing() + " bytes short of the length that it announced.",
                        "Allow more time, and clear the instrument before asking again.",
                        Stream.concat(longer(settings, "Allow ", "", Then.NOTHING), Stream.of(clear())));
            }
            String tail =
                    data.slice(Math.max(0, data.length() - TAIL), data.length()).toLatin1();
            int last = data.at(data.length() - 1);
            int lineEnd = tail.indexOf('\n') >= 0 ? '\n' : '\r';
            if (content.isText()
                    && tail.chars().filter(value -> value == lineEnd).count() >= MANY_LINES) {
                return advise(
                        "It talks without end, one reading after another. What came is kept.",
                        "End each read at a reading's last byte.",
                        Stream.of(endAt(lineEnd)));
            } else if (last < ' '
                    && Content.of(data.slice(0, data.length() - 1)).isText()) {
                String ending = tail.endsWith("\r\n") ? "CR LF" : Fields.READ_TERMINATION.show(Optional.of(last));
                return advise(
                        "The reply looks whole: it ends in " + ending + ", but the instrument does not assert EOI.",
                        "End reads at that byte.",
                        Stream.of(endAt(last)));
            } else if (data.length() >= LONG_REPLY) {
                return advise(
                        "It talks without end, or its reply is long and slow. What came is kept.",
                        "Read a number of bytes at most, or allow more time.",
                        Stream.concat(longer(settings, "Allow ", "", Then.NOTHING), Stream.of(clear())));
            }
            return advise(
                    "It stopped with no EOI and no terminator, so its replies may have a fixed length.",
                    "If this one looks whole, read at most " + data.length() + " bytes.",
                    longer(settings, "Wait ", " for the Rest", Then.READ));
        }

        Advice unasked(History history) {
            if (history.queryPending()) {
                return advise(
                        "The last command may have no reply, or the reply may need longer.",
                        "Wait longer, or ask the instrument for its errors.",
                        Stream.concat(waitLonger(), Stream.of(errors())));
            }
            return advise(
                    "No query was pending. Most instruments talk only when they have been asked something.",
                    "Use Query, which writes and then reads.",
                    Stream.of(new Fix("Query Instead", Changes.NONE, Then.QUERY)));
        }

        Advice unanswered(Bytes message, History history) {
            Stream<Fix> terminations = history.hasAnswered()
                    ? Stream.empty()
                    : Stream.of(Termination.CR, Termination.CRLF, Termination.LF, Termination.NONE)
                            .filter(other -> other != settings.termination())
                            .map(other -> new Fix(
                                    other == Termination.NONE
                                            ? "Send Again with No Ending"
                                            : "Send Again with " + other,
                                    Changes.NONE.set(Fields.WRITE_TERMINATION, other),
                                    Then.QUERY));
            if (message.slice(0, Math.min(message.length(), TAIL)).toLatin1().indexOf('?') < 0) {
                return advise(
                        "A command with no question mark usually has no reply. It was sent all the same.",
                        "Use Write for it."
                                + (history.hasAnswered()
                                        ? ""
                                        : " If it should have a reply, the instrument may need another ending."),
                        history.hasAnswered() ? waitLonger() : terminations);
            } else if (history.hasAnswered()) {
                return advise(
                        "It has answered before, so this query either needs longer or was not understood.",
                        "Wait longer, or ask the instrument for its errors.",
                        Stream.concat(waitLonger(), Stream.of(errors())));
            }
            return advise(
                    "It took the query but said nothing. It may act only on a command that ends another way, such as in CR; or need longer; or be absent.",
                    "Try another ending, or wait longer.",
                    Stream.concat(terminations, waitLonger()));
        }

        private Stream<Fix> waitLonger() {
            return longer(settings, "Wait Up to ", "", Then.READ);
        }

        private static Fix endAt(int value) {
            return new Fix(
                    "End Reads at " + Fields.READ_TERMINATION.show(Optional.of(value)),
                    Changes.NONE.set(Fields.READ_TERMINATION, Optional.of(value)),
                    Then.NOTHING);
        }

        private static Fix errors() {
            return new Fix("Read the Error Queue", Changes.NONE, Then.READ_ERRORS);
        }

        private static Fix clear() {
            return new Fix(Control.CLEAR.toString(), Changes.NONE, Then.CLEAR);
        }

        private Advice advise(String why, String remedy, Stream<Fix> fixes) {
            return new Advice(new Problem(timeout.what(), why, remedy, timeout.code()), fixes.toList());
        }
    }
}
