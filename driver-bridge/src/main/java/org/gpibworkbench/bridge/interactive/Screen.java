package org.gpibworkbench.bridge.interactive;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** Where output goes, and how much of it. Notifications come on other threads, but never in the middle of a result. */
final class Screen {
    private final Consumer<Line> output;
    private boolean displaying = true;
    private BufferMode buffer = BufferMode.FULL;

    Screen(Consumer<Line> output) {
        this.output = output;
    }

    synchronized void display(boolean on) {
        displaying = on;
    }

    synchronized void buffer(BufferMode mode) {
        buffer = mode;
    }

    synchronized void show(Line.Kind kind, String text) {
        output.accept(new Line(kind, text));
    }

    synchronized void show(List<Line> lines) {
        lines.forEach(output);
    }

    /** A line of a script, which is hidden along with its result. */
    synchronized void echo(String command) {
        if (displaying) {
            show(Line.Kind.COMMAND, command);
        }
    }

    /** A failure shows even while the display is off. */
    synchronized void result(Call call, Result result, List<Line> remedy, Cancellation cancellation) {
        if (displaying || result.failed()) {
            show(Report.lines(call, result));
            dump(Report.data(call, result), cancellation);
            show(remedy);
        }
    }

    /** Its status line names it, or it could be taken for that of the call that is running. */
    synchronized void notification(Handle handle, Result event, Cancellation cancellation) {
        Call wait = Call.ibwait(handle.descriptor(), 0);
        show(Line.Kind.RESULT, "notify: " + handle.name() + " " + event.status());
        Report.lines(wait, event).stream().skip(1).forEach(output);
        dump(event.data(), cancellation);
        if (event.failed()) {
            show(Remedies.forCall(wait, event, Optional.of(handle)));
        }
    }

    /** A long dump can be cancelled, but the cancellation that ended a read only shortens what that read brought. */
    private void dump(Bytes data, Cancellation cancellation) {
        boolean cutShort = cancellation.isCancelled();
        BufferMode mode = cutShort && buffer != BufferMode.OFF ? BufferMode.BRIEF : buffer;
        mode.rows(data)
                .takeWhile(row -> cutShort || !cancellation.isCancelled())
                .forEach(row -> show(Line.Kind.RESULT, row));
    }
}
