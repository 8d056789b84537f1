package org.gpibworkbench.bridge.core.ipc;

/**
 * What passes over the socket, in the forms of {@link org.gpibworkbench.bridge.backend.process.CallCodec}. The stand-in library's
 * {@code session.c} and {@code forward.c} speak it too.
 *
 * <p>A client opens each connection with {@link #VERSION}, a {@link Role} and that role's fields. The server answers
 * with its own version, and then hangs up if the two differ, or else gives the connection a number.
 */
public final class IpcProtocol {
    public static final int VERSION = 2;

    /** In place of a version, from a client that only wants to see the server answer. */
    static final int PROBE = 0;

    /** In place of an event line's number, for a call that has no callback. */
    static final int NO_LINE = 0;

    private IpcProtocol() {}

    /** What a connection is for. */
    public enum Role {
        /**
         * With a program's name and process number. Everything that the client holds lasts as long as this connection.
         * To cancel a request, the client sends here the number of its line, and its place among that line's requests.
         */
        PROCESS,
        /** A {@link #PROCESS} connection of a program that expects linux-gpib's behaviour. */
        LINUX_GPIB_PROCESS,
        /** With the number of a {@link #PROCESS} connection. A line for requests, one at a time. */
        CALLS,
        /**
         * Likewise. A line for one {@code ibnotify}: the server sends 1 and a result for each event, and takes requests
         * until {@link Request#RETURN}. It sends 0 when there will be no more.
         */
        EVENTS
    }

    /** What a client asks on a line. */
    public enum Request {
        /**
         * With a thread's number, an event line's number and a call. The answer is a result. Outside a turn, a {@code
         * FailureNotices.Notice} comes before the result.
         */
        CALL,
        /** With a callback's next mask. It has no answer. */
        RETURN,
        /** With a {@link LeaseRequest}. The answer is a {@link Verdict}. */
        TURN,
        /** Gives back a leased bus, with the service requests that are left. It has no answer. */
        END
    }

    /** The answer to {@link Request#TURN}. */
    public enum Verdict {
        /** With a {@link Lease}. Calls go to that bus's back end until {@link Request#END}. */
        GRANTED,
        /** The bus was still taken when the claim's time ran out. */
        BUSY,
        /** The server has no such interface, or reaches it another way. */
        FOREIGN,
        /** With a problem, and whether the input was at fault. */
        FAILED
    }
}
