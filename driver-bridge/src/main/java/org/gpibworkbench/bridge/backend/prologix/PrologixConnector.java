package org.gpibworkbench.bridge.backend.prologix;

import java.io.IOException;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.net.ConnectFailures;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Connects to a Prologix GPIB-ETHERNET, a Prologix GPIB-USB or an AR488, and detects which it is. */
public final class PrologixConnector implements AdapterConnector {
    /** The TCP port of a GPIB-ETHERNET. */
    public static final int PORT = 1234;

    /** The default baud rate of an AR488. A GPIB-USB accepts any rate. */
    public static final int BAUD = 115200;

    private final String location;
    private final PrologixTransport transport;
    private final Opener opener;

    private PrologixConnector(String location, PrologixTransport transport, Opener opener) {
        this.location = location;
        this.transport = transport;
        this.opener = opener;
    }

    /**
     * Returns a connector for an adapter on a network. Connecting to a GPIB-ETHERNET disconnects its current client.
     */
    public static AdapterConnector over(Endpoint endpoint) {
        String location = "at " + endpoint;
        return new PrologixConnector(location, PrologixTransport.NETWORK, deadline -> {
            try {
                return TcpLink.connect(endpoint.resolve(deadline), deadline);
            } catch (IOException e) {
                throw deadline.isCancelled()
                        ? cancelled(location)
                        : ConnectFailures.of("The Prologix adapter", endpoint, e);
            }
        });
    }

    /**
     * Returns a connector for an adapter on a serial port. Connecting may take two seconds beyond its deadline, because
     * opening the port can restart an AR488.
     */
    public static AdapterConnector onSerial(String device, int baud) {
        return new PrologixConnector(
                "on " + device, PrologixTransport.SERIAL, deadline -> SerialPorts.open(device, baud));
    }

    @Override
    public Adapter connect(Deadline deadline) throws GpibException {
        ByteLink byteLink = opener.open(deadline);
        var link = new PrologixLink(byteLink, transport);
        try {
            PrologixAdapter adapter = new PrologixHandshake(link, deadline).run();
            SerialShutdown.closeWith(byteLink, adapter::closeAtExit);
            return adapter;
        } catch (GpibException e) {
            link.close();
            throw e;
        } catch (AdapterException e) {
            link.close();
            if (deadline.isCancelled()) {
                throw cancelled(location);
            }
            throw GpibException.failure(new Problem(
                            "No Prologix or AR488 answers " + location + ".",
                            e.result().detail(),
                            transport.remedy(),
                            ErrorCode.ENEB)
                    .diagnosed(transport == PrologixTransport.NETWORK ? Diagnosis.WRONG_SERVICE : Diagnosis.NO_ANSWER));
        }
    }

    private static GpibException cancelled(String location) {
        return GpibException.failure(new Problem(
                "Connecting to the adapter " + location + " was cancelled.",
                "",
                "Try again if you still need it.",
                ErrorCode.EABO));
    }

    private interface Opener {
        ByteLink open(Deadline deadline) throws GpibException;
    }
}
