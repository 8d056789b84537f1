package org.gpibworkbench.bridge.tool.doctor;

import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.NetworkDevice;
import org.gpibworkbench.bridge.backend.enet.EnetConnector;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.tool.codegen.CodeLiterals;
import org.gpibworkbench.bridge.tool.doctor.Finding.Outcome;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.net.ConnectFailures;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The way to a network, serial or simulated adapter. The only connection that is made is the back end's own, since a bare
 * one can hang a GPIB-ENET/100.
 */
record AdapterChecks(Workbench workbench, InterfaceConfig config, CheckSequence chain) {
    private static final String DISPLACES =
            "A Prologix serves one client, and connecting throws out the one that it has.";

    /**
     * @param careful whether to leave the adapter alone if another program may be using it
     * @param named whether the user asked about this interface in particular
     */
    void run(boolean careful, boolean named) throws GpibException {
        if (config.settings().has(Fields.HOST)) {
            chain.check("The name resolves", this::resolves);
            if (config.type() != Vxi11Provider.VXI11) {
                chain.check("Connecting disturbs nobody", () -> vacant(careful, named));
            }
        }
        chain.check("The adapter answers", this::answers);
    }

    private Finding resolves() throws GpibException {
        try {
            return Finding.passed(address().getAddress().getHostAddress());
        } catch (UnknownHostException e) {
            throw ConnectFailures.of("The adapter", endpoint(), e);
        }
    }

    /** Discovery is harmless at any time. It is also how a GPIB-ENET/100 is seen to have been restarted. */
    private Finding vacant(boolean careful, boolean named) throws GpibException {
        Optional<NetworkDevice> found = workbench.discovery().ask(config, chain.cancellation());
        String discovery = found.map(device -> "A " + device.model() + " answers discovery.")
                .orElse("It does not answer discovery.");
        if (!careful) {
            return Finding.passed(discovery);
        } else if (config.type() != PrologixProvider.PROLOGIX) {
            return found.flatMap(NetworkDevice::busy).orElse(false)
                    ? holdBack(Outcome.WARNING, discovery + " It is serving another client, whom a scan could upset.")
                    : Finding.passed(discovery);
        } else if (isReachedFromHere()) {
            return holdBack(Outcome.WARNING, "A program on this computer is connected to it. " + DISPLACES);
        } else if (found.isPresent()) {
            return holdBack(Outcome.SKIPPED, discovery + " It does not tell whether it is in use. " + DISPLACES);
        }
        return named
                ? Finding.passed(discovery)
                : holdBack(Outcome.WARNING, discovery + " It may be off, or behind a firewall. " + DISPLACES);
    }

    private Finding holdBack(Outcome outcome, String evidence) {
        chain.stop();
        return Finding.warning(
                        Diagnosis.ADAPTER_IN_USE, evidence, "Once no other program needs the adapter, connect anyway.")
                .as(outcome)
                .withCommand("gpibctl doctor " + config.name() + " --connect");
    }

    private Finding answers() throws GpibException {
        InterfaceAvailability adapter = workbench.bus(config).availability(chain.cancellation());
        if (adapter.problem().isEmpty()) {
            return Finding.passed(adapter.driver());
        }
        Problem problem = adapter.problem().get();
        Finding failure = Finding.failed(
                problem.code().equals(Optional.of(ErrorCode.ELCK)) ? Diagnosis.ADAPTER_IN_USE : Diagnosis.OTHER,
                problem);
        String serial = config.get(PrologixProvider.SERIAL);
        return switch (failure.diagnosis().orElseThrow()) {
            case PORT_NOT_PERMITTED -> {
                if (!OperatingSystem.LINUX.isCurrent()) {
                    yield failure;
                }
                Finding why = new DeviceAccess(workbench.locator().machine(), serial).whyDenied("dialout");
                yield Finding.failed(Diagnosis.PORT_NOT_PERMITTED, why.evidence(), why.fix())
                        .withCommand(why.command());
            }
            case PORT_BUSY ->
                serial.startsWith("/")
                        ? failure.withCommand((OperatingSystem.LINUX.isCurrent() ? "fuser -v " : "lsof ")
                                + CodeLiterals.shell(serial))
                        : failure;
            case NO_ANSWER -> serial.isEmpty() ? failure.withCommand("gpibctl discover") : failure;
            default -> failure;
        };
    }

    private boolean isReachedFromHere() {
        try {
            return new TcpTable(workbench.locator().machine()).isConnectedTo(address());
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private InetSocketAddress address() throws UnknownHostException {
        return endpoint().resolve(new Deadline(Timeout.T10S, chain.cancellation()));
    }

    private Endpoint endpoint() {
        int usual = config.type() == PrologixProvider.PROLOGIX
                ? PrologixConnector.PORT
                : config.type() == Vxi11Provider.VXI11 ? 111 : EnetConnector.PORT;
        return new Endpoint(config.get(Fields.HOST), config.get(Fields.PORT).orElse(usual));
    }
}
