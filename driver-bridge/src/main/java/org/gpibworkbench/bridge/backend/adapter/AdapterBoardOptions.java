package org.gpibworkbench.bridge.backend.adapter;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Level;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The options of the board as a whole. Those of a single descriptor are in {@link DescriptorSettings}. */
final class AdapterBoardOptions {
    private static final int UNKNOWN = -1;
    private static final Set<Option> NEED_A_CHIP =
            EnumSet.of(Option.PPC, Option.PP2, Option.IST, Option.RSV, Option.DMA);

    /** Options that are 0 on an adapter that has no such setting, because it lacks the feature that they turn on. */
    private static final Set<Option> OFF_IF_MISSING =
            EnumSet.of(Option.SAD, Option.AUTOPOLL, Option.CICPROT, Option.PPOLL_TIME, Option.HS_CABLE_LENGTH);

    private final Adapter adapter;
    /** The values that have been set since the adapter was opened or its options were restored. */
    private final Map<Option, Integer> given = new EnumMap<>(Option.class);
    /** The values that the adapter had before they were first changed. */
    private final Map<Option, Integer> original = new EnumMap<>(Option.class);

    AdapterBoardOptions(Adapter adapter) {
        this.adapter = adapter;
    }

    static boolean holds(Option option) {
        return option.level() == Level.BOARD || option.belongsToHardware();
    }

    /** Returns the value that an option was given, or 0 if it was never set. This causes no I/O. */
    int given(Option option) {
        return given.getOrDefault(option, 0);
    }

    boolean hasDrivenRen() {
        return given.containsKey(Option.SRE);
    }

    int ask(Option option, Deadline deadline) throws AdapterException {
        if (option == Option.SRE && adapter.alwaysAssertsRen()) {
            return 1;
        } else if (!option.belongsToHardware() || !isAvailable(option)) {
            return given(option);
        }
        try {
            return adapter.ask(option, deadline);
        } catch (AdapterException e) {
            if (e.result().failedWith(ErrorCode.ECAP) && OFF_IF_MISSING.contains(option)) {
                return given(option);
            }
            throw e;
        }
    }

    /** Changes an option to a value that is in range, and returns the previous value if the adapter reports it. */
    int configure(Option option, int value, Deadline deadline) throws AdapterException {
        int previous = askOr(UNKNOWN, option, deadline);
        int normalized = option.range().normalize(value);
        try {
            change(option, normalized, previous, deadline);
        } catch (AdapterException e) {
            // Setting an option to its current value succeeds even if the adapter cannot change it. REN is an
            // exception, because IbaSRE reads 0 while the line's state is unknown.
            boolean isUnchanged = normalized == previous && (option != Option.SRE || adapter.alwaysAssertsRen());
            if (!isUnchanged || !e.result().failedWith(ErrorCode.ECAP)) {
                throw e;
            }
        }
        return previous;
    }

    /** Undoes every change but that to REN, whose release would take all instruments out of remote. */
    void restore(Deadline deadline) throws AdapterException {
        for (Map.Entry<Option, Integer> before : original.entrySet()) {
            if (before.getValue() != UNKNOWN) {
                adapter.configure(before.getKey(), before.getValue(), deadline);
            }
        }
        original.clear();
        given.keySet().retainAll(Set.of(Option.SRE));
    }

    /** Returns the board's own address. */
    Address address(Deadline deadline) throws AdapterException {
        return Address.ofPadSad(adapter.ask(Option.PAD, deadline), askOr(Address.NO_SAD, Option.SAD, deadline));
    }

    private void change(Option option, int normalized, int previous, Deadline deadline) throws AdapterException {
        if (!isAvailable(option)) {
            throw AdapterException.unable(option == Option.DMA ? "use DMA" : "act as an instrument");
        } else if (option == Option.SRE) {
            adapter.remoteEnable(normalized != 0, deadline);
        } else if (option == Option.SEND_LLO && normalized != 0 && !adapter.sendsCommands()) {
            throw AdapterException.unable("send Local Lockout");
        } else if (option == Option.PPC && normalized != 0 && given(Option.PP2) == 0) {
            throw new AdapterException(ErrorCode.ECAP, "The board chooses its own response only while PP2 is on.");
        } else if (option.belongsToHardware()) {
            adapter.configure(option, normalized, deadline);
            original.putIfAbsent(option, previous);
        }
        given.put(option, normalized);
    }

    private int askOr(int fallback, Option option, Deadline deadline) throws AdapterException {
        try {
            return ask(option, deadline);
        } catch (AdapterException e) {
            if (e.result().failedWith(ErrorCode.ECAP) || e.result().failedWith(ErrorCode.EARG)) {
                return fallback;
            }
            throw e;
        }
    }

    private boolean isAvailable(Option option) {
        if (option == Option.LON) {
            return adapter.canListen();
        }
        return !NEED_A_CHIP.contains(option) || adapter.chip().isPresent();
    }
}
