package org.gpibworkbench.bridge.backend.process;

import java.io.DataInputStream;
import java.io.IOException;
import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * The child's standard input, which ends when the parent does, however that happens. The child then halts. The parent
 * sends the path of its socket here, and later the number of each step that it wants cancelled.
 */
final class Lifeline {
    private final DataInputStream in = new DataInputStream(System.in);
    private final String socket;
    private long cancelledStep;
    private long step;
    private Cancellation cancellation = new Cancellation();

    Lifeline() throws IOException {
        socket = in.readUTF();
    }

    String socket() {
        return socket;
    }

    /** Returns the cancellation of a step that is starting. The request to cancel it may have overtaken the call. */
    synchronized Cancellation begin(long next) {
        step = next;
        cancellation = new Cancellation();
        if (cancelledStep == step) {
            cancellation.cancel();
        }
        return cancellation;
    }

    /** Passes on cancellations until the parent has gone, and then halts this process. */
    void watch() {
        try {
            while (true) {
                cancel(in.readLong());
            }
        } catch (IOException parentHasGone) {
            Runtime.getRuntime().halt(0);
        }
    }

    private synchronized void cancel(long wanted) {
        cancelledStep = wanted;
        if (wanted == step) {
            cancellation.cancel();
        }
    }
}
