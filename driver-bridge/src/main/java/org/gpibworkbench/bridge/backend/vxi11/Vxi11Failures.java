package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.time.Duration;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.net.ConnectFailures;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** Converts a gateway's failures to messages and NI-488.2 error codes. */
final class Vxi11Failures {
    private static final String NO_FREE_LINK = "The gateway has no free links";

    private Vxi11Failures() {}

    /** Returns the result for a VXI-11 error. The action completes the sentence "This adapter cannot". */
    static Result refused(Vxi11Exception refusal, String action) {
        String reported = " (" + refusal.getMessage() + ").";
        return switch (refusal.error()) {
            case TIMEOUT -> Result.timedOut();
            case NOT_SUPPORTED -> AdapterException.unable(action).result();
            case LOCKED -> Result.failure(ErrorCode.ELCK, "Another client of the gateway holds a lock" + reported);
            case IO -> Result.failure(ErrorCode.EBUS, "The gateway reports a fault on its bus" + reported);
            case ABORTED -> Result.failure(ErrorCode.EABO, "Another client stopped the transfer" + reported);
            case SYNTAX, PARAMETER, INVALID_ADDRESS ->
                Result.failure(ErrorCode.EARG, "The gateway does not accept this address or value" + reported);
            case NOT_ACCESSIBLE ->
                Result.failure(
                        ErrorCode.ENOL,
                        "The gateway has no instrument at this address" + reported
                                + " Check which addresses its setup lists. If this one used to work, restart the gateway.");
            case OUT_OF_RESOURCES ->
                Result.failure(
                        ErrorCode.EDVR, NO_FREE_LINK + reported + " Close other programs that use it, or restart it.");
            case INVALID_LINK, NO_CHANNEL, NOT_LOCKED, CHANNEL_EXISTS, OTHER ->
                Result.failure(ErrorCode.EDVR, "The gateway failed" + reported);
        };
    }

    static Result unconfirmedWrite() {
        return timeout(
                "The adapter used the whole timeout for this write, which it does when no instrument accepts the data.");
    }

    static Result busyWithCancelledRead(Duration remaining) {
        return timeout(
                "Nothing was sent, because the gateway is still running a cancelled read. It will be free within "
                        + (remaining.toSeconds() + 1) + " s.");
    }

    static Problem mayBeLanInstrument(String host, GatewayInterface port) {
        return new Problem(
                "The VXI-11 server at " + host + " may be a LAN instrument and not a GPIB gateway.",
                "It accepts any device name, even an impossible address. If it is an instrument, every address reaches that one instrument.",
                "If it is a gateway, set gateway-name=" + port.name() + " on the interface to turn this warning off.");
    }

    /** Returns the message that explains why a connection was lost. */
    static String lost(String host, IOException cause) {
        String gateway = "The gateway at " + host;
        if (cause instanceof InterruptedIOException) {
            return gateway + " stopped answering. It may be off, unplugged, or busy with another client.";
        } else if (cause instanceof ProtocolException) {
            return gateway + " violated the VXI-11 protocol: " + cause.getMessage() + ".";
        } else if (cause instanceof Vxi11Exception) {
            return gateway + " no longer recognises this connection (" + cause.getMessage() + ").";
        }
        return gateway + " dropped the connection. It may have restarted, or closed it for being idle.";
    }

    static GpibException notConnected(Endpoint endpoint, IOException cause) {
        if (cause instanceof ProtocolException) {
            return notAGateway(
                    endpoint,
                    "It does not speak VXI-11: " + cause.getMessage() + ".",
                    "Check the address, the port and the interface's type.");
        } else if (cause instanceof Vxi11Exception refusal) {
            return GpibException.failure(busy(endpoint, refusal).diagnosed(Diagnosis.ADAPTER_IN_USE));
        }
        return ConnectFailures.of("The VXI-11 gateway", endpoint, cause);
    }

    static GpibException notAGateway(Endpoint endpoint, String why, String remedy) {
        return GpibException.failure(
                new Problem("No GPIB gateway was found at " + endpoint + ".", why, remedy, ErrorCode.ENEB)
                        .diagnosed(Diagnosis.WRONG_SERVICE));
    }

    private static Result timeout(String detail) {
        return Result.failure(ErrorCode.EABO, detail).with(StatusBit.TIMO, true);
    }

    private static Problem busy(Endpoint endpoint, Vxi11Exception refusal) {
        String what = "The VXI-11 gateway at " + endpoint + " is busy.";
        String reported = " (" + refusal.getMessage() + ").";
        if (refusal.error() == Vxi11Error.LOCKED) {
            return new Problem(
                    what, "Another client has locked it" + reported, ErrorCode.ELCK.remedy(), ErrorCode.ELCK);
        }
        return new Problem(
                what,
                (refusal.error() == Vxi11Error.TIMEOUT ? "It did not process the request in time" : NO_FREE_LINK)
                        + reported,
                "Close other programs that use it, or restart it.",
                ErrorCode.ENEB);
    }
}
