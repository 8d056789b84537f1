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

/** The way to a Prologix GPIB-ETHERNET, a Prologix GPIB-USB or an AR488. It finds out for itself which it is. */
public final class PrologixConnector implements AdapterConnector {
    /** Where a GPIB-ETHERNET listens. */
    public static final int PORT = 1234;

    /** What an AR488 is built for by default. A GPIB-USB takes any rate. */
    public static final int BAUD = 115200;

    private final String place;
    private final PrologixTransport medium;
    private final Opener opener;

    private PrologixConnector(String place, PrologixTransport medium, Opener opener) {
        this.place = place;
        this.medium = medium;
        this.opener = opener;
    }

    /** Connecting to a GPIB-ETHERNET throws out whoever else is using it. */
    public static AdapterConnector over(Endpoint endpoint) {
        return new PrologixConnector("at " + endpoint, PrologixTransport.NETWORK, deadline -> {
            try {
                return TcpLink.connect(endpoint.resolve(deadline), deadline);
            } catch (IOException e) {
                throw ConnectFailures.of("The Prologix adapter", endpoint, e);
            }
        });
    }

    /** Connecting may take two seconds beyond its deadline, if opening the port restarts an AR488. */
    public static AdapterConnector onSerial(String device, int baud) {
        return new PrologixConnector(
                "on " + device, PrologixTransport.SERIAL, deadline -> SerialPorts.open(device, baud));
    }

    @Override
    public Adapter connect(Deadline deadline) throws GpibException {
        ByteLink link = opener.open(deadline);
        var wire = new PrologixLink(link, medium);
        try {
            PrologixAdapter adapter = new PrologixHandshake(wire, deadline).run();
            SerialShutdown.closeWith(link, adapter::closeAtExit);
            return adapter;
        } catch (GpibException e) {
            wire.close();
            throw e;
        } catch (AdapterException e) {
            wire.close();
            throw GpibException.failure(
                    deadline.isCancelled()
                            ? new Problem(
                                    "Connecting to the adapter " + place + " was cancelled.",
                                    "",
                                    "Try again if you still need it.",
                                    ErrorCode.EABO)
                            : new Problem(
                                            "No Prologix or AR488 answers " + place + ".",
                                            e.result().detail(),
                                            medium.remedy(),
                                            ErrorCode.ENEB)
                                    .diagnosed(
                                            medium == PrologixTransport.NETWORK
                                                    ? Diagnosis.WRONG_SERVICE
                                                    : Diagnosis.NO_ANSWER));
        }
    }

    private interface Opener {
        ByteLink open(Deadline deadline) throws GpibException;
    }
}
