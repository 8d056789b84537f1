package org.gpibworkbench.bridge.tool.datalog;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.gpibworkbench.bridge.format.number.NumericReading;
import org.gpibworkbench.bridge.format.number.ReadingParser;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * One attempt at a reading.
 *
 * @param time when the query was sent, or when the attempt ended if no query was sent
 * @param elapsed the time from the start of the run to {@code time}
 * @param skipped how many scheduled readings were missed since the channel's previous one, because the bus was busy
 * @param reply every byte that arrived, even if the reading failed
 * @param eos the setting that ended reads, whose byte is not part of the reading
 */
public record ReadingSample(
        OffsetDateTime time,
        Duration elapsed,
        long skipped,
        boolean simulated,
        Bytes reply,
        Eos eos,
        Optional<Problem> problem) {
    public enum Outcome {
        MEASURED,
        OVERLOAD,
        NOT_A_NUMBER,
        TEXT,
        FAILED
    }

    /**
     * Returns the number in the reply. A failed reading has none, because the bytes that arrived may be a truncated
     * number.
     */
    public Optional<NumericReading> value() {
        return problem.isPresent() ? Optional.empty() : ReadingParser.first(reply, eos);
    }

    public Outcome outcome() {
        return value().map(value -> switch (value.kind()) {
                    case MEASURED -> Outcome.MEASURED;
                    case OVERLOAD -> Outcome.OVERLOAD;
                    case NOT_A_NUMBER -> Outcome.NOT_A_NUMBER;
                })
                .orElse(problem.isPresent() ? Outcome.FAILED : Outcome.TEXT);
    }

    /** Returns the measured value, or NaN if nothing was measured. */
    public double measurement() {
        return value().map(NumericReading::plotted).orElse(Double.NaN);
    }

    public String unit() {
        return value().map(NumericReading::unit).orElse("");
    }

    /**
     * Returns the reply in printable ASCII without its line end, and with "..." in place of any bytes beyond a limit.
     */
    public String text(int limit) {
        int end = reply.length();
        while (end > 0 && (reply.at(end - 1) == '\n' || reply.at(end - 1) == '\r')) {
            end--;
        }
        return Escapes.format(reply.slice(0, Math.min(end, limit))) + (end > limit ? "..." : "");
    }
}
