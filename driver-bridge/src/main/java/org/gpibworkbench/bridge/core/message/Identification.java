package org.gpibworkbench.bridge.core.message;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * The outcome of asking one instrument for its identity.
 *
 * @param query the query that was sent, usually {@code *IDN?}
 * @param reply the reply, exactly as it was received
 * @param problem why the query failed, for {@link Kind#FAILED}
 */
public record Identification(
        Kind kind, String query, Optional<Identity> identity, Bytes reply, Optional<Problem> problem) {
    /** The warning that explains why identification is a separate step from scanning. */
    public static final String CAUTION =
            "Identifying sends *IDN? to each instrument. Modern ones just answer, but old ones may take its letters as commands and reset or change an output.";

    public static final Identification NOT_ASKED =
            new Identification(Kind.NOT_ASKED, "", Optional.empty(), Bytes.EMPTY, Optional.empty());

    private static final String IDN = Fields.IDENTIFY.defaultValue();
    private static final int MAX_REPLY_BYTES = 1024;

    private static final int MAX_EXCERPT_BYTES = 80;

    /** Some instruments give their model number alone, such as {@code 7265}. */
    private static final Pattern MODEL_NUMBER = Pattern.compile("[1-9]\\d{2,4}[A-Z]?");

    /** An echo of the query, as Oxford's instruments give, an SCPI error entry, or a plain error message. */
    private static final Pattern ERROR =
            Pattern.compile("(?i)\\?|.*\\*IDN\\?|[+-]?\\d+ *, *\"|(\\*+|SYNTAX )?ERR(OR)?(\\b|\\d)");

    /** A number, bare or with a prefix and a unit, such as {@code NDCV-1.23456E+00} or {@code FRQ= 9.9E+06}. */
    private static final Pattern READING = Pattern.compile(
            "(?i)(\\d+|[A-Z]{0,5}[= ]*([+-]\\d+\\.?\\d*|[+-]?\\d*\\.\\d+))(E[+-]?\\d+)?( ?[A-Z]{1,4})? *([,;]|$)");

    /**
     * Returns the settings for an identity query. Unless the instrument's own settings say otherwise, the timeout is
     * one second and only EOI ends the read. Stopping at LF would truncate a reply that starts with LF, and would leave
     * the CR of an LF CR unread.
     */
    public static MessageSettings settings(InstrumentConfig instrument, Settings bus) {
        MessageSettings own = MessageSettings.of(
                instrument.over(bus.with(Fields.TIMEOUT, Timeout.T1S).without(Fields.EOS_READ)));
        return own.with(own.timeout(), own.termination(), own.eos(), OptionalInt.of(MAX_REPLY_BYTES));
    }

    public static Identification of(String query, Transfer last) {
        boolean read = last.direction() == Transfer.Direction.READ;
        if (read && (last.problem().isEmpty() || last.ending() == Transfer.Ending.TIMEOUT)) {
            return ofReply(query, last.data());
        }
        return new Identification(
                Kind.FAILED, query, Optional.empty(), read ? last.data() : Bytes.EMPTY, last.problem());
    }

    /**
     * Classifies a reply. Only the reply to {@code *IDN?} has a prescribed form; any other query may return just a
     * model name.
     */
    public static Identification ofReply(String query, Bytes reply) {
        // trim() drops NUL as well as CR and LF; all three are left over from earlier replies.
        String text = reply.toLatin1().trim().lines().findFirst().orElse("").trim();
        Kind kind;
        Optional<Identity> identity = Optional.empty();
        if (text.isEmpty()) {
            kind = Kind.SILENT;
        } else if (!text.chars().allMatch(Escapes::isPrintable)) {
            kind = Kind.UNRECOGNISED;
        } else if (ERROR.matcher(text).lookingAt()) {
            kind = Kind.ERROR;
        } else {
            identity = LegacyIdentities.parse(query, text).or(() -> identityIn(query, text));
            kind = identity.isPresent() ? Kind.IDENTIFIED : isReading(text) ? Kind.READING : Kind.UNRECOGNISED;
        }
        return new Identification(kind, query, identity, reply, Optional.empty());
    }

    private static Optional<Identity> identityIn(String query, String text) {
        boolean standard = query.equalsIgnoreCase(IDN);
        if (isReading(text) && (standard || !MODEL_NUMBER.matcher(text).matches())) {
            return Optional.empty();
        }
        return Identity.parse(text).or(() -> standard ? Optional.empty() : Optional.of(LegacyIdentities.bare(text)));
    }

    private static boolean isReading(String text) {
        return READING.matcher(text).lookingAt();
    }

    /** Returns the start of the reply on one line, with unprintable bytes escaped and without its terminator. */
    public String excerpt() {
        String text = reply.toLatin1().stripTrailing();
        int shown = Math.min(text.length(), MAX_EXCERPT_BYTES);
        return Escapes.format(reply.slice(0, shown)) + (shown < text.length() ? "..." : "");
    }

    /** Returns the instrument's name, or a short reason why it is unknown. */
    public String summary() {
        return identity.map(Identity::name).orElse(kind.summary.replace(IDN, query));
    }

    /** Explains in whole sentences why there is no identity, or returns an empty string if there is one. */
    public String explanation() {
        return problem.map(Problem::toString).orElse(kind.explanation);
    }

    public enum Kind {
        IDENTIFIED("", ""),
        SILENT(
                "No answer to *IDN?",
                "It listens, but did not answer in time. It may be listen-only, older than IEEE 488.2, or busy."),
        READING(
                "Sent a reading, not an identity",
                "Meters older than IEEE 488.2 do not know *IDN?, and send a measurement whenever they are read."),
        ERROR("Rejected *IDN?", "It answered with an error. Its manual may name another query, such as ID? or V."),
        UNRECOGNISED(
                "Reply is not an identity",
                "It may not know *IDN?. If letters look consistently wrong, a data line is faulty: try another cable."),
        NOT_ASKED("Never asked", "Its settings say never to identify it."),
        FAILED("Could not be asked", "");

        private final String summary;
        private final String explanation;

        Kind(String summary, String explanation) {
            this.summary = summary;
            this.explanation = explanation;
        }
    }
}
