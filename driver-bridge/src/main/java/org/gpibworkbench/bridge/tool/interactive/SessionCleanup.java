package org.gpibworkbench.bridge.tool.interactive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * Records what a session must undo when it ends: changes to board settings, which would outlive it, and instruments
 * left in remote.
 */
final class SessionCleanup {
    /** The maximum time for which a hung bus can delay the cleanup. */
    private static final long TIMEOUT_SECONDS = 4;

    private final Workbench workbench;
    private final Set<InterfaceName> changed = new TreeSet<>();
    private final Map<Resource, Bus> inRemote = new TreeMap<>();

    /**
     * The connection settings of each interface when it was first used. If its name has since been given to another
     * bus, nothing is sent to that bus.
     */
    private final Map<InterfaceName, Optional<Settings>> connections = new HashMap<>();

    SessionCleanup(Workbench workbench) {
        this.workbench = workbench;
    }

    /**
     * Records a call that has run. An aborted call counts too, because it may already have addressed its instrument.
     */
    void note(PromptTarget handle, Call call, Result result) {
        if (result.failed() && !result.failedWith(ErrorCode.EABO)) {
            return;
        }
        connections.computeIfAbsent(handle.bus(), this::connection);
        if (!handle.isDevice() && call.function().output() == Output.PREVIOUS_VALUE) {
            changed.add(handle.bus());
        }
        addressed(handle, call, result).forEach(address -> noteRemote(new Resource(handle.bus(), address)));
    }

    /**
     * Restores the boards' settings and returns the instruments to local. An unreachable instrument stays in remote.
     */
    void run() {
        var timeout = new Cancellation();
        CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS).execute(timeout::cancel);
        try (Driver driver = workbench.driver()) {
            changed.stream().filter(this::isSame).forEach(bus -> driver.call(Call.ibonl(bus.number(), false), timeout));
        }
        inRemote.forEach((instrument, bus) -> returnToLocal(instrument, bus, timeout));
        changed.clear();
        inRemote.clear();
    }

    /** Returns the instruments that a call addressed. Instruments addressed by raw command bytes are not tracked. */
    private static List<Address> addressed(PromptTarget handle, Call call, Result result) {
        return switch (call.function()) {
            case IBCLR, IBPPC, IBRD, IBRDA, IBRDF, IBTRG, IBWRT, IBWRTA, IBWRTF ->
                handle.address().stream().toList();
            case FIND_LSTN -> result.addresses();
            default -> ArgumentChecks.devices(call);
        };
    }

    /**
     * Records that an instrument is in remote. The bus is notified too, because it may be closed before the session is.
     */
    private void noteRemote(Resource instrument) {
        try {
            Bus bus = inRemote.get(instrument);
            if (bus == null || bus.isClosed()) {
                bus = workbench.bus(workbench.find(instrument.bus()));
                inRemote.put(instrument, bus);
            }
            bus.noteRemote(instrument.address());
        } catch (GpibException gone) {
            // The instrument's interface has just been removed.
        }
    }

    private static void returnToLocal(Resource instrument, Bus bus, Cancellation timeout) {
        try {
            bus.release(instrument.address(), timeout);
        } catch (GpibException unreachable) {
            // Continue with the next instrument, which may be on another bus.
        }
    }

    private boolean isSame(InterfaceName bus) {
        return connection(bus).equals(connections.get(bus));
    }

    private Optional<Settings> connection(InterfaceName bus) {
        try {
            return Optional.of(workbench.find(bus).connection());
        } catch (GpibException gone) {
            return Optional.empty();
        }
    }
}
