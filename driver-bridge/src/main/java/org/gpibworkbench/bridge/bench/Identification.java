package org.gpibworkbench.bridge.bench;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Escapes;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * The outcome of asking one instrument {@code *IDN?}.
 *
 * @param reply exactly what came back
 * @param problem why the question could not be put, for {@link Kind#FAILED}
 */
public record Identification(Kind kind, Optional<Identity> identity, Bytes reply, Optional<Problem> problem) {
    /** Why identification is a step of its own. */
    public static final String CAUTION =
            "Identifying sends *IDN? to each instrument. Modern ones just answer, but old ones may take its letters as commands and reset or change an output.";

    static final Bytes QUERY = Bytes.latin1("*IDN?");

    /** Reads end on EOI alone: stopping at LF would cut a reply that starts with LF, and leave the CR of an LF CR. */
    static final MessageSettings SETTINGS =
            new MessageSettings(Timeout.T1S, Termination.LF, Eos.OFF, OptionalInt.of(1024));

    /** An echo of the query, as Oxford's instruments give, an SCPI error entry, or a plain complaint. */
    private static final Pattern ERROR =
            Pattern.compile("(?i)\\?|.*\\*IDN\\?|[+-]?\\d+ *, *\"|(\\*+|SYNTAX )?ERR(OR)?(\\b|\\d)");

    /** A number, bare or with a prefix and a unit, such as {@code NDCV-1.23456E+00} or {@code FRQ= 9.9E+06}. */
    private static final Pattern READING = Pattern.compile(
            "(?i)(\\d+|[A-Z]{0,5}[= ]*([+-]\\d+\\.?\\d*|[+-]?\\d*\\.\\d+))(E[+-]?\\d+)?( ?[A-Z]{1,4})? *([,;]|$)");

    static Identification of(Transfer last) {
        boolean read = last.direction() == Transfer.Direction.READ;
        if (read && (last.problem().isEmpty() || last.ending() == Transfer.Ending.TIMEOUT)) {
            return ofReply(last.data());
        }
        return new Identification(Kind.FAILED, Optional.empty(), read ? last.data() : Bytes.EMPTY, last.problem());
    }

    static Identification ofReply(Bytes reply) {
        // trim() drops NUL as well as CR and LF; all three are left over from earlier replies.
        String text = reply.toLatin1().trim().lines().findFirst().orElse("").trim();
        Kind kind;
        if (text.isEmpty()) {
            kind = Kind.SILENT;
        } else if (!text.chars().allMatch(Escapes::isPrintable)) {
            kind = Kind.UNRECOGNISED;
        } else if (ERROR.matcher(text).lookingAt()) {
            kind = Kind.ERROR;
        } else if (READING.matcher(text).lookingAt()) {
            kind = Kind.READING;
        } else {
            Optional<Identity> identity = Identity.parse(text);
            return new Identification(
                    identity.isPresent() ? Kind.IDENTIFIED : Kind.UNRECOGNISED, identity, reply, Optional.empty());
        }
        return new Identification(kind, Optional.empty(), reply, Optional.empty());
    }

    /** The instrument's name, or in a few words why it has none. */
    public String summary() {
        return identity.map(Identity::name).orElse(kind.summary);
    }

    /** Why there is no identity, in whole sentences; empty if there is one. */
    public String explanation() {
        return problem.map(Problem::toString).orElse(kind.explanation);
    }

    public enum Kind {
        IDENTIFIED("", ""),
        SILENT(
                "No answer to *IDN?",
                "It listens, but did not answer within a second. It may be listen-only, older than IEEE 488.2, or busy."),
        READING(
                "Sent a reading, not an identity",
                "Meters older than IEEE 488.2 do not know *IDN?, and send a measurement whenever they are read."),
        ERROR("Rejected *IDN?", "It answered with an error. Its manual may name another query, such as ID? or V."),
        UNRECOGNISED(
                "Reply is not an identity",
                "It may not know *IDN?. If letters look consistently wrong, a data line is faulty: try another cable."),
        FAILED("Could not be asked", "");

        private final String summary;
        private final String explanation;

        Kind(String summary, String explanation) {
            this.summary = summary;
            this.explanation = explanation;
        }
    }
}
