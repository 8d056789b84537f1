package org.gpibworkbench.bridge.backend.vxi11;

import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.CLEAR;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.CREATE_LINK;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.DESTROY_LINK;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.DOCMD;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.END_FLAG;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.END_REASON;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.LOCAL;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.LOCK;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.READ;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.READ_STB;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.REMOTE;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.TERM_CHAR_FLAG;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.TRIGGER;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.UNLOCK;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.WRITE;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProcedure;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Calls the procedures of VXI-11's core channel. The order of their fields differs from one procedure to the next. No
 * call waits for a lock, so lock_timeout is always 0, which is also the only value that some servers accept.
 */
final class CoreChannel {
    private static final int NO_FLAGS = 0;
    private static final int NO_WAIT = 0;
    private static final int CLIENT_ID = 0;
    private static final int UNLOCKED = 0;
    private static final int NETWORK_ORDER = 1;

    /** Every server accepts this many bytes in one write, even one that announces a maxRecvSize of 0. */
    private static final int DEFAULT_WRITE_SIZE = 1024;

    /** The largest write that is sent. Some servers announce a maxRecvSize of 4 GB. */
    private static final int MAX_WRITE_SIZE = 64 << 10;

    /** The smallest io_timeout that is sent. To different servers, 0 means "at once", "for ever" or "the default". */
    private static final Duration MIN_TIMEOUT = Duration.ofMillis(10);

    /** The io_timeout that stands for no timeout. It still fits the signed field that a server may keep it in. */
    private static final Duration MAX_TIMEOUT = Duration.ofDays(20);

    private final RpcClient rpc;
    private boolean omitsProcedures;

    CoreChannel(RpcClient rpc) {
        this.rpc = rpc;
    }

    /** Creates a link. This causes no bus traffic, and so succeeds for an empty address. */
    DeviceLink createLink(String name, Deadline deadline) throws IOException {
        XdrReader results = callChecked(
                CREATE_LINK, call -> call.words(CLIENT_ID, UNLOCKED, NO_WAIT).opaque(Bytes.latin1(name)), deadline);
        int id = results.word();
        int abortPort = results.word();
        long maxRecvSize = Integer.toUnsignedLong(results.word());
        return new DeviceLink(
                id, abortPort, maxRecvSize == 0 ? DEFAULT_WRITE_SIZE : (int) Math.min(maxRecvSize, MAX_WRITE_SIZE));
    }

    void destroyLink(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(DESTROY_LINK, call -> call.words(link.id()), deadline);
    }

    /** Destroys a link without waiting, for a gateway that has stopped answering but may still recover. */
    void abandonLink(DeviceLink link) throws IOException {
        rpc.send(core(DESTROY_LINK), call -> call.words(link.id()), Deadline.after(Duration.ZERO));
    }

    WriteResult write(DeviceLink link, Bytes data, boolean end, Deadline deadline) throws IOException {
        XdrReader results = call(
                WRITE,
                call -> call.words(link.id(), ioTimeout(deadline), NO_WAIT, end ? END_FLAG : NO_FLAGS)
                        .opaque(data),
                deadline);
        int error = results.word();
        int count = (int) Math.min(Integer.toUnsignedLong(results.word()), data.length());
        requireValidLink(error, count);
        return new WriteResult(error, count);
    }

    /**
     * Sends a device_read that times out in the gateway after {@code timeout}. {@link #awaitRead} returns its results.
     */
    void startRead(DeviceLink link, int count, Eos eos, Duration timeout, Deadline deadline) throws IOException {
        int termChar = eos.word() & Eos.BYTE;
        int flags = eos.endsRead(termChar) ? TERM_CHAR_FLAG : NO_FLAGS;
        int ioTimeout = ioTimeout(deadline.atMost(timeout));
        rpc.start(core(READ), call -> call.words(link.id(), count, ioTimeout, NO_WAIT, flags, termChar), deadline);
    }

    /** Returns the results of the running device_read, or empty if the deadline is over before the gateway answers. */
    Optional<ReadResult> awaitRead(Deadline deadline) throws IOException {
        Optional<XdrReader> reply;
        try {
            reply = rpc.awaitResults(deadline);
        } catch (RpcReply.Rejection e) {
            throw translate(e);
        }
        if (reply.isEmpty()) {
            return Optional.empty();
        }
        XdrReader results = reply.get();
        int error = results.word();
        var piece = new ReadResult(error, (results.word() & END_REASON) != 0 && error == 0, results.opaque());
        requireValidLink(error, piece.data().length());
        return Optional.of(piece);
    }

    /** Runs a serial poll, for which the gateway waits no longer than {@code timeout}. */
    int readStatusByte(DeviceLink link, Duration timeout, Deadline deadline) throws IOException {
        return callChecked(READ_STB, generic(link, deadline.atMost(timeout)), deadline)
                        .word()
                & 0xFF;
    }

    void trigger(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(TRIGGER, generic(link, deadline), deadline);
    }

    void clear(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(CLEAR, generic(link, deadline), deadline);
    }

    void remote(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(REMOTE, generic(link, deadline), deadline);
    }

    void local(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(LOCAL, generic(link, deadline), deadline);
    }

    void lock(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(LOCK, call -> call.words(link.id(), NO_FLAGS, NO_WAIT), deadline);
    }

    void unlock(DeviceLink link, Deadline deadline) throws IOException {
        callChecked(UNLOCK, call -> call.words(link.id()), deadline);
    }

    /** Sends a device_docmd to the interface. Its data consists of big-endian values of {@code width} bytes each. */
    Bytes docmd(DeviceLink link, int command, int width, Bytes data, Deadline deadline) throws IOException {
        Consumer<XdrWriter> arguments = call -> call.words(link.id(), NO_FLAGS, ioTimeout(deadline), NO_WAIT)
                .words(command, NETWORK_ORDER, width)
                .opaque(data);
        return callChecked(DOCMD, arguments, deadline).opaque();
    }

    /** Returns whether the server has answered any call with the RPC error "procedure unavailable". */
    boolean omitsProcedures() {
        return omitsProcedures;
    }

    /** Throws if a transfer did nothing because its link is invalid, so that it can be repeated on a new link. */
    private static void requireValidLink(int error, int count) throws Vxi11Exception {
        if (error == Vxi11Error.INVALID_LINK.number() && count == 0) {
            throw new Vxi11Exception(Vxi11Error.INVALID_LINK);
        }
    }

    /** Makes a call, throws if it reports an error, and returns the results that follow the error field. */
    private XdrReader callChecked(int procedure, Consumer<XdrWriter> arguments, Deadline deadline) throws IOException {
        XdrReader results = call(procedure, arguments, deadline);
        Vxi11Exception.check(results.word());
        return results;
    }

    private XdrReader call(int procedure, Consumer<XdrWriter> arguments, Deadline deadline) throws IOException {
        try {
            return rpc.call(core(procedure), arguments, deadline);
        } catch (RpcReply.Rejection e) {
            throw translate(e);
        }
    }

    /**
     * Converts "procedure unavailable" to error 8. Small servers omit a procedure altogether, where the standard
     * requires it to fail with that error.
     */
    private IOException translate(RpcReply.Rejection rejection) {
        if (rejection.status() != RpcReply.Status.NO_PROCEDURE) {
            return rejection;
        }
        omitsProcedures = true;
        return Vxi11Exception.notSupported();
    }

    private static Consumer<XdrWriter> generic(DeviceLink link, Deadline deadline) {
        return call -> call.words(link.id(), NO_FLAGS, NO_WAIT, ioTimeout(deadline));
    }

    /**
     * Returns the io_timeout for a deadline. It is rounded up, so that the deadline is over when the gateway times out.
     */
    private static int ioTimeout(Deadline deadline) {
        long millis = deadline.remaining().toMillis() + 1;
        return (int) Math.max(MIN_TIMEOUT.toMillis(), Math.min(millis, MAX_TIMEOUT.toMillis()));
    }

    private static RpcProcedure core(int number) {
        return new RpcProcedure(Vxi11.CORE_PROGRAM, Vxi11.VERSION, number);
    }

    /** The gateway's handle for an instrument or for its interface. Any number can be an id, including 0. */
    record DeviceLink(int id, int abortPort, int maxWriteSize) {}

    /** The result of a device_write. The count is valid even if there is an error. */
    record WriteResult(int error, int count) {}

    /** The result of a device_read. The data is valid even if there is an error. */
    record ReadResult(int error, boolean eoi, Bytes data) {}
}
