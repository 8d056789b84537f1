package org.gpibworkbench.bridge.backend.enet;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Prevents connections to a GPIB-ENET/100 that has just restarted, because a connection in its first minute hangs it.
 * The box does not report its uptime. It is assumed to have restarted if discovery finds it at a new address, or finds
 * it after it could not be reached.
 */
final class EnetBootGuard {
    private static final Duration BOOT_TIME = Duration.ofMinutes(1);

    private final Set<String> unreachable = ConcurrentHashMap.newKeySet();
    private final Map<String, Deadline> startingUntil = new ConcurrentHashMap<>();

    /** Wraps a connector so that it refuses to connect while the interface's box may be starting. */
    AdapterConnector guard(InterfaceConfig config, AdapterConnector connector) {
        String host = config.get(Fields.HOST);
        return deadline -> {
            Deadline ready = startingUntil.get(host);
            if (ready != null && !ready.isOver()) {
                throw GpibException.failure(new Problem(
                                "The GPIB-ENET at " + host + " has just come back, and may still be starting.",
                                "Connecting in its first minute can hang it until its power is cycled.",
                                "Try again in " + (ready.remaining().toSeconds() + 1) + " s.",
                                ErrorCode.ENEB)
                        .diagnosed(Diagnosis.ENET_STARTING));
            }
            unreachable.add(host);
            Adapter adapter = connector.connect(deadline);
            unreachable.remove(host);
            return adapter;
        };
    }

    /** Records that a box has answered discovery under this name or address. */
    void seenAt(String host) {
        if (unreachable.remove(host)) {
            startingUntil.put(host, Deadline.after(BOOT_TIME));
        }
    }

    void seen(NetworkDevice device, boolean moved) {
        String address = device.ip().address().toString();
        boolean wasUnreachable = unreachable.removeAll(Set.copyOf(List.of(address, device.hostName())));
        if (device.type() == EnetProvider.ENET100 && (moved || wasUnreachable)) {
            List.of(address, device.hostName()).forEach(host -> startingUntil.put(host, Deadline.after(BOOT_TIME)));
        }
    }
}
