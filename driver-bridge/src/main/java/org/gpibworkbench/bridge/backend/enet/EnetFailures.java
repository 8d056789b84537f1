package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** Converts the box's failures to messages. */
final class EnetFailures {
    private static final String POWER_CYCLE =
            "Switch it off and on, then wait a full minute, because connecting while it starts hangs" + " it again.";

    private EnetFailures() {}

    /** Returns the failure for a box that accepted the first connection but did not complete the handshake. */
    static GpibException opening(Endpoint endpoint, IOException cause) {
        String box = box(endpoint);
        if (cause instanceof ProtocolException) {
            return failure(
                            "The device at " + endpoint + " does not behave like a GPIB-ENET.",
                            "Its reply was wrong: " + cause.getMessage() + ".",
                            "Check the address, the port and the interface's type.")
                    .diagnosed(Diagnosis.WRONG_SERVICE);
        } else if (cause instanceof InterruptedIOException) {
            return failure(
                            box + " accepts connections but does not answer.",
                            "It has probably hung, which happens when a client disconnects during the handshake or"
                                    + " connects while it starts. Otherwise, the address belongs to another device.",
                            POWER_CYCLE)
                    .diagnosed(Diagnosis.ENET_HUNG);
        } else if (cause instanceof ConnectException) {
            return failure(
                    box + " can only partly be reached.",
                    "Its command port answered, but " + cause.getMessage() + ".",
                    "Let that port through any firewall in between. The unfinished session may hang the box. "
                            + POWER_CYCLE);
        } else if (cause instanceof Enet100.AddressTranslated) {
            return failure(
                    box + " cannot be used through address translation (NAT).",
                    "The box identifies each connection by this computer's address and port, but " + cause.getMessage()
                            + ".",
                    "Connect from its own network or a routed one. In a virtual machine or container, use bridged or host networking.");
        }
        return failure(
                box + " dropped the connection while it was being opened.",
                "It may be restarting, or the address may belong to another device.",
                "Check its power and its address, and wait a minute before trying again.");
    }

    static GpibException refusal(Endpoint endpoint, AdapterException cause) {
        return failure(
                box(endpoint) + " cannot be used.",
                cause.result().detail(),
                "Close other programs that use it. If none does, it needs a restart. " + POWER_CYCLE);
    }

    static GpibException cancelled(Endpoint endpoint) {
        return GpibException.failure(new Problem(
                "Connecting to " + endpoint + " was cancelled.",
                "",
                "Connect again if you still need it.",
                ErrorCode.EABO));
    }

    static GpibException notIpv4(Endpoint endpoint) {
        return failure(
                box(endpoint) + " cannot be reached.",
                "That is an IPv6 address, and the box only has IPv4.",
                "Give its IPv4 address.");
    }

    static GpibException portOutOfRange(Endpoint endpoint) {
        return failure(
                box(endpoint) + " cannot be reached.",
                "The box uses this port and the one " + EnetModel.WAIT_PORT
                        + " above it, and ports run from 1 to 65535.",
                "Give its command port, which is normally " + EnetConnector.PORT + ".");
    }

    /** Returns the message that explains why an open session has ended. */
    static String loss(Endpoint endpoint, IOException cause) {
        if (cause instanceof ProtocolException) {
            return box(endpoint) + " is out of sync: " + cause.getMessage() + ".";
        } else if (cause instanceof InterruptedIOException) {
            return box(endpoint) + " stopped answering. If the network is working, it has hung. " + POWER_CYCLE;
        } else if (cause instanceof ConnectException) {
            return box(endpoint) + " is off or has no room for another instrument: " + cause.getMessage() + ".";
        }
        return box(endpoint) + " dropped the connection.";
    }

    private static String box(Endpoint endpoint) {
        return "The GPIB-ENET at " + endpoint;
    }

    private static GpibException failure(String what, String why, String remedy) {
        return GpibException.failure(new Problem(what, why, remedy, ErrorCode.ENEB));
    }
}
