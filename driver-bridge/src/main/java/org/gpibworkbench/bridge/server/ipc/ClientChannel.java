package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.util.List;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.core.ipc.IpcConnection;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol.Request;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol.Verdict;
import org.gpibworkbench.bridge.core.ipc.Lease;
import org.gpibworkbench.bridge.core.ipc.LeaseEnd;
import org.gpibworkbench.bridge.core.ipc.LeaseRequest;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** One of a guest's lines, seen from the server. One thread at a time serves it, and any may cancel or close it. */
final class ClientChannel implements AutoCloseable {
    private final ClientProcess guest;
    private final IpcHost host;
    private final IpcConnection connection;
    private final CallCodec wire;
    private final Runnable forget;
    private Cancellation running = new Cancellation();
    private int requests;
    private int cancelledEarly;
    private boolean closed;
    private boolean inCallback;
    private boolean dismissed;

    ClientChannel(ClientProcess guest, IpcHost host, IpcConnection connection, Runnable forget) {
        this.guest = guest;
        this.host = host;
        this.connection = connection;
        this.wire = connection.wire();
        this.forget = forget;
    }

    /** Answers requests, and throws when the connection ends. */
    void serve() throws IOException {
        try (IpcHost.Lender lender = host.lender();
                ClientChannel unused = this) {
            while (true) {
                switch (nextRequest()) {
                    case CALL -> answerCall();
                    case TURN -> answerClaim(lender, LeaseRequest.readFrom(wire));
                    case RETURN, END -> throw new ProtocolException("Nothing has begun");
                }
            }
        }
    }

    /**
     * Runs the guest's callback. The calls that it makes run on this thread, since the driver knows a callback's calls
     * by their thread: from another, {@code ibonl} would wait for the callback that is waiting for it.
     */
    int callBack(int handle, Result event) {
        int nextMask = 0;
        try {
            if (enterCallback()) {
                wire.writeNumber(1);
                wire.write(event);
                while (isCall(nextRequest(), Request.RETURN)) {
                    answerCall();
                }
                nextMask = wire.readNumber();
            }
        } catch (IOException hungUp) {
            close();
        }
        if (leaveCallback() || nextMask == 0) {
            dismiss();
            return 0;
        }
        return nextMask;
    }

    /** Tells the guest that this line will carry no more events, once any callback has returned. */
    synchronized void dismiss() {
        dismissed = true;
        if (!inCallback) {
            try (ClientChannel unused = this) {
                wire.writeNumber(0);
                wire.flush();
            } catch (IOException hungUp) {
                // Then it knows.
            }
        }
    }

    /** The word comes by another connection, and so can overtake its request. */
    void cancel(int request) {
        Cancellation target;
        synchronized (this) {
            cancelledEarly = request;
            if (request != requests) {
                return;
            }
            target = running;
        }
        target.cancel();
    }

    @Override
    public void close() {
        Cancellation last;
        synchronized (this) {
            closed = true;
            last = running;
        }
        connection.close();
        last.cancel();
        forget.run();
    }

    private synchronized boolean enterCallback() {
        inCallback = !dismissed;
        return inCallback;
    }

    /** Returns whether the line was dismissed meanwhile. */
    private synchronized boolean leaveCallback() {
        inCallback = false;
        return dismissed;
    }

    private Request nextRequest() throws IOException {
        Request request = wire.readConstant(Request.class);
        synchronized (this) {
            running = new Cancellation();
            if (++requests == cancelledEarly || closed) {
                running.cancel();
            }
        }
        return request;
    }

    /** Keeps the guest from cancelling its claim from now on, and tells whether it has already, though too late. */
    private synchronized boolean endWait() {
        running = new Cancellation();
        return cancelledEarly == requests;
    }

    private synchronized Cancellation running() {
        return running;
    }

    private static boolean isCall(Request request, Request ending) throws ProtocolException {
        if (request != Request.CALL && request != ending) {
            throw new ProtocolException(request + " cannot come before " + ending);
        }
        return request == Request.CALL;
    }

    private void answerCall() throws IOException {
        int thread = wire.readNumber();
        int eventLine = wire.readNumber();
        Call call = wire.readCall();
        Result result = guest.call(call, thread, eventLine, running());
        guest.notices().after(call, result).writeTo(wire);
        wire.write(result);
    }

    private void answerClaim(IpcHost.Lender lender, LeaseRequest claim) throws IOException {
        Cancellation turn = running();
        try {
            if (!lender.has(claim)) {
                writeVerdict(lender, Verdict.FOREIGN);
            } else if (!host.tracer()
                    .as(
                            claim.caller(),
                            () -> lender.lend(claim, turn, (grant, board) -> lend(lender, grant, board, turn)))) {
                writeVerdict(lender, Verdict.BUSY);
            }
        } catch (GpibException e) {
            writeVerdict(lender, Verdict.FAILED);
            wire.writeProblem(e.problem());
            wire.writeFlag(e.isBadInput());
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
        wire.flush();
    }

    private void writeVerdict(IpcHost.Lender lender, Verdict verdict) throws IOException {
        writeWarnings(lender);
        wire.writeText(verdict.name());
    }

    private void writeWarnings(IpcHost.Lender lender) throws IOException {
        List<Problem> warnings = lender.takeWarnings();
        wire.writeNumber(warnings.size());
        for (Problem warning : warnings) {
            wire.writeProblem(warning);
        }
    }

    /** The host takes a bus back by cancelling the turn. The guest may be stopped, so it is hung up on, not asked. */
    private LeaseEnd lend(IpcHost.Lender lender, Lease grant, IpcHost.Calls board, Cancellation turn) {
        try {
            writeVerdict(lender, Verdict.GRANTED);
            grant.writeTo(wire);
            try (Cancellation.Registration unused = turn.onCancel(endWait() ? () -> {} : this::close)) {
                wire.flush();
                while (isCall(nextRequest(), Request.END)) {
                    wire.readNumber(); // The claim has named the thread,
                    wire.readNumber(); // and a back end takes no callback.
                    Result result = board.call(wire.readCall(), running());
                    writeWarnings(lender);
                    wire.write(result);
                }
                return LeaseEnd.readFrom(wire);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
