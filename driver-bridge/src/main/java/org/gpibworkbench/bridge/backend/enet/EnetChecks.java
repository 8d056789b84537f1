package org.gpibworkbench.bridge.backend.enet;

import java.util.Optional;
import org.gpibworkbench.bridge.backend.NetworkSettings;
import org.gpibworkbench.bridge.backend.check.AdapterChecks;
import org.gpibworkbench.bridge.backend.check.CheckContext;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Checks the connection to a GPIB-ENET. */
record EnetChecks(EnetDiscovery discovery) implements InterfaceChecks {
    @Override
    public void checkConnection(CheckContext context) throws GpibException {
        var checks = new AdapterChecks(context);
        checks.checkHostName(NetworkSettings.endpoint(context.config().settings(), EnetConnector.PORT));
        checks.checkNotInUse(() -> examineUse(context, checks));
        checks.checkAnswersOnNetwork();
    }

    /** The answer to discovery says whether the box is busy. It also shows that a box that was off has restarted. */
    private Finding examineUse(CheckContext context, AdapterChecks checks) {
        Optional<NetworkDevice> answer = checks.discover(discovery.finder());
        if (answer.filter(device -> device.type() == EnetProvider.ENET100).isPresent()) {
            discovery.bootGuard().seenAt(context.config().get(Fields.HOST));
        }
        String evidence = AdapterChecks.describe(answer);
        return context.mustNotDisturb() && answer.flatMap(NetworkDevice::busy).orElse(false)
                ? checks.holdBack(
                        Finding.Outcome.WARNING,
                        evidence + " It is serving another client, which a scan could disturb.")
                : Finding.passed(evidence);
    }
}
