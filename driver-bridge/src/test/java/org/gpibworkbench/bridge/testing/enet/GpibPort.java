package org.gpibworkbench.bridge.testing.enet;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The box's controller chip, with the board's options. Its monitor stands for the use of the bus. */
final class GpibPort {
    private static final Map<Integer, Integer> DEFAULTS = Map.ofEntries(
            Map.entry(0x01, 0),
            Map.entry(0x02, 0),
            Map.entry(0x03, 13),
            Map.entry(0x07, 1),
            Map.entry(0x08, 0),
            Map.entry(0x0A, 1),
            Map.entry(0x0B, 0),
            Map.entry(0x10, 0),
            Map.entry(0x11, 2),
            Map.entry(0x17, 0),
            Map.entry(0x19, 0),
            Map.entry(0x1A, 1),
            Map.entry(0x1F, 0),
            Map.entry(0x20, 0),
            Map.entry(0x21, 0));
    private static final Deadline AT_ONCE = Deadline.after(Duration.ZERO);

    private final SimulatedBus bus;
    private final Map<Integer, Integer> options = new HashMap<>(DEFAULTS);
    private SimulatedAdapter controller;
    private boolean inCharge;

    GpibPort(SimulatedBus bus) {
        this.bus = bus;
        controller = new SimulatedAdapter(bus);
    }

    synchronized void reset() {
        controller = new SimulatedAdapter(bus);
        inCharge = false;
        options.putAll(DEFAULTS);
        configure(0x0B, 0);
        configure(0x11, 2);
    }

    synchronized Answer ask(int option) {
        return options.containsKey(option) ? Answer.value(options.get(option)) : Answer.EARG;
    }

    synchronized Answer configure(int option, int value) {
        if (!options.containsKey(option) || !accepts(option, value)) {
            return Answer.EARG;
        }
        return run(adapter -> {
            if (option == 0x0B) {
                adapter.remoteEnable(value != 0, AT_ONCE);
            }
            Option.of(option)
                    .filter(Option::belongsToHardware)
                    .ifPresent(known -> adapter.configure(known, value, AT_ONCE));
            return Answer.value(options.put(option, value));
        });
    }

    synchronized Answer interfaceClear() {
        return run(adapter -> {
            adapter.interfaceClear(AT_ONCE);
            inCharge = true;
            return Answer.DONE.with(0x0030);
        });
    }

    synchronized Answer runInCharge(Operation operation) {
        return inCharge ? run(operation) : Answer.ECIC;
    }

    synchronized Answer run(Operation operation) {
        try {
            return operation.on(controller);
        } catch (AdapterException e) {
            return Answer.of(e).plus(e.result().data());
        }
    }

    /** Polls this handle's device if SRQ is asserted and automatic polling is on. */
    synchronized void autopoll(Handle handle) {
        if (options.get(0x07) != 0 && controller.seesServiceRequest()) {
            run(adapter -> {
                int status = adapter.serialPoll(handle.address, AT_ONCE);
                if ((status & 0x40) != 0) {
                    handle.polled.add(status);
                }
                return Answer.DONE;
            });
        }
    }

    private static boolean accepts(int option, int value) {
        return switch (option) {
            case 0x01 -> value <= 30;
            case 0x02 -> value == 0 || (value >= 0x60 && value <= 0x7E);
            case 0x03, 0x19 -> value <= 17;
            case 0x07, 0x08, 0x0A, 0x0B -> value <= 1;
            case 0x11 -> value >= 1 && value <= 3;
            case 0x1F -> value <= 15;
            default -> true;
        };
    }

    interface Operation {
        Answer on(SimulatedAdapter adapter) throws AdapterException;
    }
}
