package org.gpibworkbench.bridge.util.net;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.util.Objects;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Converts a connection failure to an error message for the user. */
public final class ConnectFailures {
    private ConnectFailures() {}

    /**
     * Returns the exception to report. The adapter's name starts a sentence, so it has a form such as "The
     * GPIB-ENET/100".
     */
    public static GpibException of(String adapter, Endpoint endpoint, IOException cause) {
        String what = adapter + " at " + endpoint + " cannot be reached.";
        if (cause instanceof UnknownHostException) {
            return failure(
                            what,
                            "The name " + endpoint.host() + " does not resolve.",
                            "Check its spelling, or give the IP address.")
                    .diagnosed(Diagnosis.NAME_NOT_RESOLVED);
        } else if (cause instanceof InterruptedIOException || cause instanceof NoRouteToHostException) {
            String why = cause instanceof InterruptedIOException
                    ? "Nothing answered in time."
                    : "No host answers at that address.";
            return failure(what, why, "Check its power, its network cable and its address.")
                    .diagnosed(Diagnosis.NO_ANSWER);
        } else if (cause instanceof ConnectException) {
            return failure(
                            what,
                            "The connection was refused.",
                            "Check the address, the port and the interface's type, and that the adapter has finished starting.")
                    .diagnosed(Diagnosis.CONNECTION_REFUSED);
        }
        return failure(
                what,
                Objects.requireNonNullElse(cause.getMessage(), "The connection failed") + ".",
                "Check its power and its address, and that no other program is using it.");
    }

    private static GpibException failure(String what, String why, String remedy) {
        return GpibException.failure(new Problem(what, why, remedy, ErrorCode.ENEB));
    }
}
