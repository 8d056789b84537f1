package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * Writes a session's output according to its display and buffer modes. Notifications arrive on other threads, but never
 * interrupt the lines of a result.
 */
final class SessionOutput {
    private final Consumer<OutputLine> output;
    private boolean displaying = true;
    private BufferMode buffer = BufferMode.FULL;

    SessionOutput(Consumer<OutputLine> output) {
        this.output = output;
    }

    synchronized void display(boolean on) {
        displaying = on;
    }

    synchronized void buffer(BufferMode mode) {
        buffer = mode;
    }

    synchronized void show(OutputLine.Kind kind, String text) {
        output.accept(new OutputLine(kind, text));
    }

    synchronized void show(List<OutputLine> lines) {
        lines.forEach(output);
    }

    /** Echoes a line of a script, unless the display is off. */
    synchronized void echo(String command) {
        if (displaying) {
            show(OutputLine.Kind.COMMAND, command);
        }
    }

    /** Shows a call's result. A failure is shown even while the display is off. */
    synchronized void result(Call call, Result result, List<OutputLine> remedy, Cancellation cancellation) {
        if (displaying || result.failed()) {
            show(ResultFormatter.lines(call, result));
            dump(ResultFormatter.data(call, result), cancellation);
            show(remedy);
        }
    }

    /**
     * Shows a notification. Its status line is labelled, so that it is not mistaken for the result of the running call.
     */
    synchronized void notification(PromptTarget handle, Result event, Cancellation cancellation) {
        Call wait = Call.ibwait(handle.descriptor(), 0);
        show(OutputLine.Kind.RESULT, "notify: " + handle.name() + " " + event.status());
        ResultFormatter.lines(wait, event).stream().skip(1).forEach(output);
        dump(event.data(), cancellation);
        if (event.failed()) {
            show(ErrorHints.forCall(wait, event, Optional.of(handle)));
        }
    }

    /**
     * Shows the bytes of a read. Cancelling stops a long dump. If the read itself was cancelled, its bytes are shown in
     * brief mode.
     */
    private void dump(Bytes data, Cancellation cancellation) {
        boolean cutShort = cancellation.isCancelled();
        BufferMode mode = cutShort && buffer != BufferMode.OFF ? BufferMode.BRIEF : buffer;
        mode.rows(data)
                .takeWhile(row -> cutShort || !cancellation.isCancelled())
                .forEach(row -> show(OutputLine.Kind.RESULT, row));
    }
}
