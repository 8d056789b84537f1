package org.gpibworkbench.bridge.testing.prologix;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** The computer as the firmware sees it: bytes that have come in, and a place for those that go out. */
final class Host {
    private static final int MAX_HELD = 1024;

    private final Queue<Byte> input = new ArrayDeque<>();
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private final boolean holdsOutput;
    private Cancellation transfer = new Cancellation();
    private boolean inputAborts;
    private volatile OutputStream output = OutputStream.nullOutputStream();
    private volatile Duration delay = Duration.ZERO;

    Host(boolean holdsOutput) {
        this.holdsOutput = holdsOutput;
    }

    /** Sends all further output this way, and ends any transfer that the last client began. */
    synchronized void connect(OutputStream client) {
        output = client;
        transfer.cancel();
    }

    /** Takes input until the stream ends. */
    void listenTo(InputStream client) {
        byte[] buffer = new byte[4096];
        try {
            for (int count = client.read(buffer); count >= 0; count = client.read(buffer)) {
                receive(buffer, count);
            }
        } catch (IOException gone) {
            // To the firmware, a client that is cut off is like one that has left.
        }
    }

    synchronized void receive(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            input.add(bytes[i]);
        }
        if (inputAborts) {
            transfer.cancel();
        }
        notifyAll();
    }

    synchronized int take() throws InterruptedException {
        while (input.isEmpty()) {
            wait();
        }
        return input.remove() & 0xFF;
    }

    synchronized int waiting() {
        return input.size();
    }

    synchronized void loseInput() {
        input.clear();
    }

    /** What tells a read or a poll that starts now to stop. */
    synchronized Cancellation beginTransfer(boolean abortedByInput) {
        transfer = new Cancellation();
        inputAborts = abortedByInput;
        if (abortedByInput && !input.isEmpty()) {
            transfer.cancel();
        }
        return transfer;
    }

    void delayOutput(Duration each) {
        delay = each;
    }

    void send(Bytes bytes) {
        for (int i = 0; i < bytes.length(); i++) {
            held.write(bytes.at(i));
            if (holdsOutput ? bytes.at(i) == '\n' || held.size() == MAX_HELD : i == bytes.length() - 1) {
                flush();
            }
        }
    }

    private void flush() {
        new Cancellation().pause(delay);
        try {
            OutputStream client = output;
            held.writeTo(client);
            client.flush();
        } catch (IOException gone) {
            stopTransfer();
        }
        held.reset();
    }

    private synchronized void stopTransfer() {
        transfer.cancel();
    }
}
