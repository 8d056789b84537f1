package org.gpibworkbench.bridge.core.trace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.config.LineReader;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;

/**
 * The calls in a file: a capture, or the text that NI Spy and NI I/O Trace export.
 *
 * @param caveat what was left out or had to be guessed
 */
public record CaptureFile(CallHistory history, Optional<Problem> caveat) {
    /** Reads every call that is whole. Times that have no date or zone are taken to be in this zone. */
    public static CaptureFile open(Path file, ZoneId zone, Cancellation cancellation) throws GpibException {
        if (!Files.isRegularFile(file)) {
            throw unreadable(
                    file,
                    Files.exists(file) ? "It is not an ordinary file." : "There is no such file.",
                    "Check its name.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            var lines = new LineReader(in);
            var history = new CallHistory();
            var omissions = new SkippedRecords();
            Optional<String> line = lines.nextSkipping(String::isBlank);
            boolean isCapture =
                    line.filter(text -> text.stripLeading().startsWith("{")).isPresent();
            Parser parser = isCapture
                    ? new JsonLines(history::add, omissions)
                    : new NiText(
                            history::add,
                            omissions,
                            Files.getLastModifiedTime(file).toInstant().atZone(zone));
            for (; line.isPresent(); line = lines.nextSkipping(String::isBlank)) {
                if (cancellation.isCancelled()) {
                    throw unreadable(file, "It was cancelled.", "Open it again if you still need it.");
                }
                parser.take(line.get(), lines.number());
            }
            return new CaptureFile(history, omissions.caveat(file, parser.finish()));
        } catch (UnreadableRecordException e) {
            throw unreadable(
                    file,
                    String.valueOf(e.getMessage()),
                    "Open a capture that this version can read, or the text that NI I/O Trace saves as .txt.");
        } catch (IOException e) {
            throw unreadable(file, FileFailure.reason(e), "Check that it is the right file, and its permissions.");
        }
    }

    private static GpibException unreadable(Path file, String why, String remedy) {
        return GpibException.badInput(new Problem(file + " cannot be opened.", why, remedy));
    }

    /** Reads one kind of file. It throws for what is wrong with the whole, and notes what is wrong with a part. */
    interface Parser {
        void take(String line, long number) throws UnreadableRecordException;

        /** Returns any sentences that the user should read before relying on the calls. */
        String finish() throws UnreadableRecordException;
    }

    private static final class JsonLines implements Parser {
        private final Consumer<TracedCall> calls;
        private final SkippedRecords omissions;
        private boolean begun;
        private boolean endsBadly;

        JsonLines(Consumer<TracedCall> calls, SkippedRecords omissions) {
            this.calls = calls;
            this.omissions = omissions;
        }

        /** Captures that have been joined end to end have a header in the middle too. */
        @Override
        public void take(String text, long number) throws UnreadableRecordException {
            OptionalInt version = OptionalInt.empty();
            try {
                JsonLine line = CaptureFormat.parse(text);
                version = CaptureFormat.version(line);
                CaptureFormat.read(line).ifPresent(calls);
                endsBadly = false;
            } catch (UnreadableRecordException e) {
                omissions.add(number, e);
                endsBadly = !text.stripTrailing().endsWith("}");
            }
            if (!begun && version.isEmpty()) {
                throw new UnreadableRecordException(
                        "Its first line is not the header of a capture, which has one JSON object to a line.");
            } else if (version.isPresent() && version.getAsInt() != CaptureFormat.VERSION) {
                throw new UnreadableRecordException("It is a capture of version " + version.getAsInt()
                        + ", and this release of GPIB Workbench reads version " + CaptureFormat.VERSION + ".");
            }
            begun = true;
        }

        @Override
        public String finish() {
            return endsBadly ? "The file ends in the middle of a line, as after a crash or a full disk." : "";
        }
    }
}
