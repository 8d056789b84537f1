package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** The adapter's settings as they are and as they were found. Only a real change is sent. */
final class PrologixSettings {
    private static final long GAP_STEP_MILLIS = 100;

    private final PrologixProtocol protocol;
    private final Map<PrologixSetting, Integer> found = new EnumMap<>(PrologixSetting.class);
    private final Map<PrologixSetting, Integer> current = new EnumMap<>(PrologixSetting.class);
    private @Nullable Address addressed;

    PrologixSettings(PrologixProtocol protocol) {
        this.protocol = protocol;
    }

    void learn(PrologixSetting setting, Deadline deadline) throws AdapterException {
        PrologixResponse answer = protocol.ask(deadline, setting.query());
        int value = answer.settingValue().orElseThrow(() -> protocol.wire().loseToNonsense(answer.text()));
        found.put(setting, value);
        current.put(setting, value);
    }

    void set(PrologixSetting setting, int value, Deadline deadline) throws AdapterException {
        if (!Integer.valueOf(value).equals(current.get(setting))) {
            protocol.tell(setting.command(value), "take the setting " + setting.command(value), deadline);
            current.put(setting, value);
        }
    }

    /** Changes a setting without a round trip, for a value that the adapter is known to accept. */
    void send(PrologixSetting setting, int value) throws AdapterException {
        if (!Integer.valueOf(value).equals(current.put(setting, value))) {
            protocol.wire().send(PrologixCommands.commands(setting.command(value)));
        }
    }

    /** For a setting that a command may have changed on the side. */
    void forget(PrologixSetting setting) {
        current.remove(setting);
    }

    /** For device mode, in which {@code ++addr} sets the adapter's own address. */
    void forgetAddress() {
        addressed = null;
    }

    /** Lets the adapter wait for a byte until the deadline, but no longer than this. Returns how long it will wait. */
    Duration allowGap(Duration max, Deadline deadline) throws AdapterException {
        // In whole steps, or hardly two operations would want the same value.
        long steps = deadline.remaining().toMillis() / GAP_STEP_MILLIS + 1;
        long millis = Math.min(steps * GAP_STEP_MILLIS, max.toMillis());
        send(PrologixSetting.READ_TMO_MS, (int) millis);
        return Duration.ofMillis(millis);
    }

    /** Reads the address back, because older AR488s drop a secondary and the data would go to another instrument. */
    void address(Address device, Deadline deadline) throws AdapterException {
        if (device.equals(addressed)) {
            return;
        }
        addressed = null;
        PrologixResponse answer = protocol.ask(deadline, "++addr " + arguments(device), "++addr");
        if (answer.isRefusal() || !answer.names(device)) {
            throw AdapterException.unable("reach address " + device);
        }
        addressed = device;
    }

    /**
     * Puts back what was found, since scripts often rely on an adapter's saved settings. Reading after every write
     * stays off: turning it on makes the addressed instrument talk with nothing to say.
     */
    void restore(Deadline deadline) throws AdapterException {
        for (Map.Entry<PrologixSetting, Integer> original : found.entrySet()) {
            if (original.getKey() != PrologixSetting.AUTO && !deadline.isOver()) {
                set(original.getKey(), original.getValue(), deadline);
            }
        }
    }

    /** An address as commands take it, with a secondary counted from 96. */
    static String arguments(Address device) {
        return device.primary() + (device.secondary().isPresent() ? " " + device.sad() : "");
    }
}
