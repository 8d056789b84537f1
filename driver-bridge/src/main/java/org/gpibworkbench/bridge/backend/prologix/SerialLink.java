package org.gpibworkbench.bridge.backend.prologix;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.FineTimer;

/** An open serial port. It is polled, because its own timeouts come in tenths of a second and cannot be cancelled. */
final class SerialLink implements ByteLink {
    /** A read polls at the shorter interval at first, and lengthens it by a quarter each time that nothing has come. */
    private static final Duration MIN_POLL_INTERVAL = Duration.ofNanos(30_000);

    private static final Duration MAX_POLL_INTERVAL = Duration.ofMillis(1);

    private final SerialPort port;
    private final String logName;

    SerialLink(SerialPort port) {
        this.port = port;
        this.logName = "Serial " + port.getSystemPortPath();
        DiagnosticLog.event("%s opened at %d baud", logName, port.getBaudRate());
    }

    @Override
    public int read(ByteBuffer into, Deadline deadline) throws IOException {
        Duration interval = MIN_POLL_INTERVAL;
        while (true) {
            int wanted = Math.min(checked(port.bytesAvailable()), into.remaining());
            byte[] bytes = new byte[wanted];
            int count = wanted == 0 ? 0 : checked(port.readBytes(bytes, wanted));
            if (count > 0 || deadline.isOver()) {
                into.put(bytes, 0, count);
                DiagnosticLog.received(logName, into, count);
                return count;
            }
            FineTimer.request();
            deadline.pause(interval);
            interval = interval.compareTo(MAX_POLL_INTERVAL) < 0 ? interval.plus(interval.dividedBy(4)) : interval;
        }
    }

    @Override
    public void write(ByteBuffer data, Deadline deadline) throws IOException {
        byte[] bytes = new byte[data.remaining()];
        data.get(bytes);
        int sent = 0;
        while (true) {
            int count = checked(port.writeBytes(bytes, bytes.length - sent, sent));
            sent += count;
            DiagnosticLog.sent(logName, ByteBuffer.wrap(bytes).position(sent), count);
            if (sent == bytes.length) {
                return;
            } else if (deadline.isOver() || !isOpen()) {
                DiagnosticLog.event("%s gave up with %d bytes unsent", logName, bytes.length - sent);
                throw new InterruptedIOException("The port accepts no more data");
            }
            deadline.pause(MAX_POLL_INTERVAL);
        }
    }

    @Override
    public boolean isOpen() {
        return port.bytesAvailable() >= 0;
    }

    @Override
    public void close() {
        port.closePort();
        DiagnosticLog.event("%s closed", logName);
        SerialShutdown.closed(this);
    }

    private int checked(int count) throws IOException {
        if (count < 0) {
            DiagnosticLog.event("%s failed with system error %d", logName, port.getLastErrorCode());
            throw new IOException("The port is no longer available");
        }
        return count;
    }
}
