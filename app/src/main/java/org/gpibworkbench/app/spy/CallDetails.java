package org.gpibworkbench.app.spy;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.core.bus.CommandBytes;
import org.gpibworkbench.bridge.core.trace.BufferDump;
import org.gpibworkbench.bridge.core.trace.CallDescription;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Builds the lines of the details pane for one call. */
final class CallDetails {
    private static final Set<Function> SENDS_COMMANDS = Set.of(Function.IBCMD, Function.IBCMDA, Function.SEND_CMDS);
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT)
            .withZone(ZoneId.systemDefault());

    /** The maximum length of the Text line. The hex dump shows the rest of the buffer. */
    private static final int MAX_TEXT_LENGTH = 300;

    private final List<Fact> facts = new ArrayList<>();

    private CallDetails() {}

    static List<Fact> of(TracedCall call) {
        var details = new CallDetails();
        String target = call.target() + (call.simulated() ? " (Simulated)" : "");
        details.add(
                "Call",
                call.function().symbol() + (target.isEmpty() ? "" : " on " + target) + ". "
                        + call.function().meaning() + ".");
        details.addError(call);
        details.add("Inputs", String.join(",  ", CallDescription.inputs(call)));
        details.add("Outputs", outputs(call));
        details.addBuffer(call);
        Caller caller = call.caller();
        details.add(
                "Caller",
                (caller.program().isEmpty() ? "" : caller.program() + ",  ") + "process " + caller.process()
                        + ",  thread " + caller.thread());
        details.add("Time", START.format(call.start()) + ",  for " + SpyFormats.duration(call.duration()));
        return details.facts;
    }

    private void addError(TracedCall call) {
        Result result = call.result();
        if (result.failed()) {
            Optional<ErrorCode> error = result.error();
            String meaning = result.status().has(StatusBit.TIMO)
                    ? StatusBit.TIMO.meaning() + "."
                    : error.map(ErrorCode::meaning).orElse("This is not a known error code.");
            facts.add(new Fact(
                    "Error", (call.errorName() + ": " + meaning + " " + result.detail()).strip(), Style.ERROR));
            error.filter(code -> !result.wasCancelled()).ifPresent(code -> add("Remedy", code.remedy()));
        }
    }

    private static String outputs(TracedCall call) {
        Result result = call.result();
        var outputs = new StringJoiner(",  ").add("ibsta " + result.status());
        if (result.failed()) {
            outputs.add("iberr " + result.iberr());
        }
        outputs.add("ibcnt " + result.count());
        CallDescription.output(call).ifPresent(outputs::add);
        return outputs.toString();
    }

    private void addBuffer(TracedCall call) {
        if (SENDS_COMMANDS.contains(call.function())) {
            Bytes kept = call.buffer();
            int head = call.gap().isEmpty() ? kept.length() : call.gap().at();
            addRows("Commands", new CommandBytes(kept.slice(0, head)).meanings());
            addRows("After the gap", new CommandBytes(kept.slice(head, kept.length())).meanings());
        } else if (call.bufferLength() > 0) {
            String text = BufferDump.text(call);
            addRows("Text", List.of(text.length() > MAX_TEXT_LENGTH ? text.substring(0, MAX_TEXT_LENGTH) + "…" : text));
        }
        addRows("Hex", BufferDump.rows(call));
    }

    private void addRows(String heading, List<String> rows) {
        for (int i = 0; i < rows.size(); i++) {
            facts.add(new Fact(i == 0 ? heading : "", rows.get(i), Style.BYTES));
        }
    }

    private void add(String heading, String text) {
        facts.add(new Fact(heading, text, Style.PLAIN));
    }

    /** One line of the details. Its heading is empty if it continues the previous line. */
    record Fact(String heading, String text, Style style) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%-9s %s", heading, text);
        }
    }

    enum Style {
        PLAIN,
        BYTES,
        ERROR
    }
}
