package org.gpibworkbench.bridge.server.vxi11;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Watches for service requests while any link has enabled them. An autopolling driver releases SRQ before it can be
 * seen, so each instrument is watched as well as the SRQ line. An instrument's request is reported to its own links and
 * to the interface's links. The SRQ line is reported only to the interface's links.
 */
final class SrqMonitor {
    /** Keeps an instrument that requests service continuously from monopolising the bus. */
    private static final Duration MIN_REQUEST_INTERVAL = Duration.ofMillis(20);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);

    private final Driver driver;
    private final int board;
    private final SharedBus bus;
    private final Collection<GatewayLink> links;
    private final Map<Vxi11DeviceName, Cancellation> watches = new HashMap<>();
    private volatile boolean lineAsserted;

    /** Creates a monitor. {@code links} must be a live view of the gateway's links. */
    SrqMonitor(Driver driver, int board, SharedBus bus, Collection<GatewayLink> links) {
        this.driver = driver;
        this.board = board;
        this.bus = bus;
        this.links = links;
    }

    /** Enables or disables a link's service requests. A request that is already pending is reported immediately. */
    void enable(GatewayLink link, Optional<Bytes> handle) {
        boolean waiting = links.stream()
                .map(GatewayLink::device)
                .filter(device -> concerns(device, link))
                .anyMatch(device -> device.instrument()
                        .map(address -> bus.instrument(address).hasCollectedRequest())
                        .orElse(lineAsserted));
        link.reportRequestsWith(handle);
        update();
        if (waiting) {
            link.reportRequest();
        }
    }

    /** Starts and stops the watcher threads to match the current links. */
    synchronized void update() {
        List<GatewayLink> listening =
                links.stream().filter(GatewayLink::wantsRequests).toList();
        Set<Vxi11DeviceName> wanted = links.stream()
                .map(GatewayLink::device)
                .filter(device -> listening.stream().anyMatch(link -> concerns(device, link)))
                .collect(Collectors.toSet());
        for (Vxi11DeviceName device : List.copyOf(watches.keySet())) {
            if (!wanted.contains(device)) {
                Objects.requireNonNull(watches.remove(device)).cancel();
            }
        }
        wanted.forEach(device -> watches.computeIfAbsent(device, this::startWatch));
    }

    private Cancellation startWatch(Vxi11DeviceName device) {
        var stop = new Cancellation();
        Threads.start(
                "VXI-11 SRQ of " + device,
                () -> device.instrument().ifPresentOrElse(address -> watch(address, stop), () -> watchLine(stop)));
        return stop;
    }

    /**
     * Watches one instrument. Each status byte is collected immediately, because until then a new request cannot be
     * distinguished from the previous one.
     */
    private void watch(Address address, Cancellation stop) {
        SharedInstrument instrument = bus.instrument(address);
        var untilStopped = new Deadline(Timeout.NONE, stop);
        while (!stop.isCancelled()) {
            // These two calls are short, and cancelling one would restart a native library.
            boolean queued = bus.scheduler()
                    .withBusLock(untilStopped, () -> instrument.descriptor(new Cancellation()))
                    .filter(opened -> !opened.failed() && await(opened.value(), StatusBit.RQS, stop))
                    .isPresent();
            if (queued
                    && bus.scheduler()
                            .withBusLock(untilStopped, () -> instrument.collectRequest(new Cancellation()))
                            .orElse(false)) {
                report(Vxi11DeviceName.of(address));
            }
            stop.pause(queued ? MIN_REQUEST_INTERVAL : POLL_INTERVAL);
        }
    }

    private void watchLine(Cancellation stop) {
        while (!stop.isCancelled()) {
            if (await(board, StatusBit.SRQI, stop)) {
                lineAsserted = true;
                report(Vxi11DeviceName.INTERFACE);
                do {
                    stop.pause(POLL_INTERVAL);
                } while (!stop.isCancelled()
                        && driver.call(Call.testSrq(board), new Cancellation()).value() != 0);
                lineAsserted = false;
            } else {
                stop.pause(POLL_INTERVAL);
            }
        }
    }

    private boolean await(int handle, StatusBit event, Cancellation stop) {
        return !driver.call(Call.ibwait(handle, Status.of(event).word()), stop).failed();
    }

    private void report(Vxi11DeviceName source) {
        links.stream().filter(link -> concerns(source, link)).forEach(GatewayLink::reportRequest);
    }

    private static boolean concerns(Vxi11DeviceName source, GatewayLink link) {
        return link.device().isInterface() || link.device().equals(source);
    }
}
