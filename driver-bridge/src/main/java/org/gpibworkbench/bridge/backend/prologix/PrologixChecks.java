package org.gpibworkbench.bridge.backend.prologix;

import java.util.Optional;
import org.gpibworkbench.bridge.backend.NetworkSettings;
import org.gpibworkbench.bridge.backend.check.AdapterChecks;
import org.gpibworkbench.bridge.backend.check.CheckContext;
import org.gpibworkbench.bridge.backend.check.DeviceAccess;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkFinder;
import org.gpibworkbench.bridge.format.text.ShellWords;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** Checks the connection to a Prologix or an AR488, on a network or on a serial port. */
record PrologixChecks(NetworkFinder finder) implements InterfaceChecks {
    private static final String ONE_CLIENT =
            "A Prologix serves one client at a time, so connecting disconnects its current client.";

    @Override
    public void checkConnection(CheckContext context) throws GpibException {
        var checks = new AdapterChecks(context);
        String serialPort = context.config().get(PrologixProvider.SERIAL);
        if (serialPort.isEmpty()) {
            Endpoint endpoint = NetworkSettings.endpoint(context.config().settings(), PrologixConnector.PORT);
            checks.checkHostName(endpoint);
            checks.checkNotInUse(() -> examineUse(context, checks, endpoint));
            checks.checkAnswersOnNetwork();
        } else {
            checks.checkAnswers(failure -> adviseOnSerialPort(failure, serialPort, context.machine()));
        }
    }

    private Finding examineUse(CheckContext context, AdapterChecks checks, Endpoint endpoint) {
        Optional<NetworkDevice> answer = checks.discover(finder);
        String evidence = AdapterChecks.describe(answer);
        if (!context.mustNotDisturb()) {
            return Finding.passed(evidence);
        } else if (checks.isConnectedFromHere(endpoint)) {
            return checks.holdBack(Outcome.WARNING, "A program on this computer is connected to it. " + ONE_CLIENT);
        } else if (answer.isPresent()) {
            return checks.holdBack(
                    Outcome.SKIPPED, evidence + " It does not report whether it is in use. " + ONE_CLIENT);
        }
        return context.wasNamed()
                ? Finding.passed(evidence)
                : checks.holdBack(Outcome.WARNING, evidence + " It may be off, or behind a firewall. " + ONE_CLIENT);
    }

    private static Finding adviseOnSerialPort(Finding failure, String port, HostMachine machine) {
        Diagnosis diagnosis = failure.diagnosis().orElseThrow();
        boolean linux = OperatingSystem.LINUX.isCurrent();
        if (diagnosis == Diagnosis.PORT_NOT_PERMITTED && linux) {
            Finding cause = new DeviceAccess(machine, port).whyDenied("dialout");
            return Finding.failed(diagnosis, cause.evidence(), cause.fix()).withCommand(cause.command());
        }
        if (diagnosis == Diagnosis.PORT_BUSY && port.startsWith("/")) {
            return failure.withCommand((linux ? "fuser -v " : "lsof ") + ShellWords.quote(port));
        }
        return failure;
    }
}
