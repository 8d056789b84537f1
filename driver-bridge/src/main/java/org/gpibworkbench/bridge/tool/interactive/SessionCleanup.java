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

/** What a session has to undo when it ends: settings of boards, which outlive it, and locked front panels. */
final class SessionCleanup {
    /** The longest that a hung bus can hold it up. */
    private static final long PATIENCE_SECONDS = 4;

    private final Workbench workbench;
    private final Set<InterfaceName> changed = new TreeSet<>();
    private final Map<Resource, Bus> inRemote = new TreeMap<>();

    /** How each interface was connected, so that nothing is sent to another bus that has its name by the end. */
    private final Map<InterfaceName, Optional<Settings>> connections = new HashMap<>();

    SessionCleanup(Workbench workbench) {
        this.workbench = workbench;
    }

    /** Takes note of a call that has run. One that was cut short may have addressed its instrument all the same. */
    void note(PromptTarget handle, Call call, Result result) {
        if (result.failed() && !result.failedWith(ErrorCode.EABO)) {
            return;
        }
        connections.computeIfAbsent(handle.bus(), this::connection);
        if (!handle.isDevice() && call.function().output() == Output.PREVIOUS_VALUE) {
            changed.add(handle.bus());
        }
        addressed(handle, call, result).forEach(address -> notePanel(new Resource(handle.bus(), address)));
    }

    /** An instrument that cannot be reached is left to its Local key. */
    void run() {
        var patience = new Cancellation();
        CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(patience::cancel);
        try (Driver driver = workbench.driver()) {
            changed.stream()
                    .filter(this::isSame)
                    .forEach(bus -> driver.call(Call.ibonl(bus.number(), false), patience));
        }
        inRemote.forEach((instrument, bus) -> returnToLocal(instrument, bus, patience));
        changed.clear();
        inRemote.clear();
    }

    /** Those that raw command bytes address are not known. */
    private static List<Address> addressed(PromptTarget handle, Call call, Result result) {
        return switch (call.function()) {
            case IBCLR, IBPPC, IBRD, IBRDA, IBRDF, IBTRG, IBWRT, IBWRTA, IBWRTF ->
                handle.address().stream().toList();
            case FIND_LSTN -> result.addresses();
            default -> ArgumentChecks.devices(call);
        };
    }

    /** The bus is told too, since it may be closed before the session is. */
    private void notePanel(Resource instrument) {
        try {
            Bus bus = inRemote.get(instrument);
            if (bus == null || bus.isClosed()) {
                bus = workbench.bus(workbench.find(instrument.bus()));
                inRemote.put(instrument, bus);
            }
            bus.noteRemote(instrument.address());
        } catch (GpibException gone) {
            // Its interface has just been removed.
        }
    }

    private static void returnToLocal(Resource instrument, Bus bus, Cancellation patience) {
        try {
            bus.release(instrument.address(), patience);
        } catch (GpibException unreachable) {
            // The next may be on another bus.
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
