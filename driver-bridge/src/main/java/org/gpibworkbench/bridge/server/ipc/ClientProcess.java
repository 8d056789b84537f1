package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.core.ipc.IpcConnection;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** One client process: its lines, and the driver that holds its descriptors and locks. */
final class ClientProcess implements AutoCloseable {
    private final IpcHost host;
    private final Caller process;
    private final Driver driver;
    private final FailureNotices notices;
    private final Map<Integer, ClientChannel> lines = new ConcurrentHashMap<>();
    private final Map<Integer, ClientChannel> eventLinesByHandle = new ConcurrentHashMap<>();
    private int callsRunning;
    private boolean gone;

    ClientProcess(IpcHost host, Caller process, ApiFlavour flavour) {
        this.host = host;
        this.process = process;
        this.driver = host.driverFor(process, flavour);
        this.notices = new FailureNotices(flavour, host::isConfigured);
    }

    synchronized ClientChannel add(int number, IpcConnection connection) throws IOException {
        requirePresent();
        var line = new ClientChannel(this, host, connection, () -> lines.remove(number));
        lines.put(number, line);
        return line;
    }

    /** Reads the process's own connection, and throws when that ends. */
    void takeCancellations(CallCodec wire) throws IOException {
        while (true) {
            ClientChannel line = lines.get(wire.readNumber());
            int request = wire.readNumber();
            if (line != null) {
                line.cancel(request);
            }
        }
    }

    /** Runs a call for one of the process's threads. An event line stands for the callback of {@code ibnotify}. */
    Result call(Call call, int thread, int eventLine, Cancellation cancellation) throws IOException {
        Optional<ClientChannel> events = Optional.ofNullable(lines.get(eventLine));
        Call whole = events.map(line -> call.notifying(line::callBack)).orElse(call);
        begin();
        try {
            Result result = host.tracer()
                    .as(
                            new Caller(process.program(), process.process(), thread),
                            () -> driver.call(whole, cancellation));
            retireEventLine(call, result, events);
            return result;
        } finally {
            end();
        }
    }

    FailureNotices notices() {
        return notices;
    }

    /** A call that was still running could open or lock something afterwards, so the driver is closed last. */
    @Override
    public void close() {
        synchronized (this) {
            gone = true;
        }
        List.copyOf(lines.values()).forEach(ClientChannel::close);
        awaitCalls();
        driver.close();
    }

    /** The driver ends a handle's notification without a word, when another replaces it or the handle is reset. */
    private void retireEventLine(Call call, Result result, Optional<ClientChannel> events) {
        if (result.failed()) {
            events.ifPresent(ClientChannel::dismiss);
        } else if (call.function() == Function.IBNOTIFY || call.function() == Function.IBONL) {
            ClientChannel former = events.isPresent()
                    ? eventLinesByHandle.put(call.handle(), events.get())
                    : eventLinesByHandle.remove(call.handle());
            if (former != null) {
                former.dismiss();
            }
        }
    }

    private synchronized void begin() throws IOException {
        requirePresent();
        callsRunning++;
    }

    private synchronized void end() {
        callsRunning--;
        notifyAll();
    }

    private synchronized void awaitCalls() {
        try {
            while (callsRunning > 0) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void requirePresent() throws IOException {
        if (gone) {
            throw new ClosedChannelException();
        }
    }
}
