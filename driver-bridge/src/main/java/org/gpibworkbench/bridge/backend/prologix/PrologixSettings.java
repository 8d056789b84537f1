package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Tracks the adapter's current settings and those that it had on connecting. A setting is sent only if it changes. */
final class PrologixSettings {
    private static final long GAP_STEP_MILLIS = 100;

    private final PrologixProtocol protocol;
    private final Map<PrologixSetting, Integer> originals = new EnumMap<>(PrologixSetting.class);
    private final Map<PrologixSetting, Integer> current = new EnumMap<>(PrologixSetting.class);
    private @Nullable Address addressed;

    PrologixSettings(PrologixProtocol protocol) {
        this.protocol = protocol;
    }

    void learn(PrologixSetting setting, Deadline deadline) throws AdapterException {
        PrologixResponse answer = protocol.ask(deadline, setting.query());
        int value = answer.settingValue().orElseThrow(() -> protocol.link().failOnInvalidResponse(answer.text()));
        originals.put(setting, value);
        current.put(setting, value);
    }

    void set(PrologixSetting setting, int value, Deadline deadline) throws AdapterException {
        if (!Integer.valueOf(value).equals(current.get(setting))) {
            protocol.tell(setting.command(value), "accept the setting " + setting.command(value), deadline);
            current.put(setting, value);
        }
    }

    /** Changes a setting without a round trip, for a value that the adapter is known to accept. */
    void send(PrologixSetting setting, int value) throws AdapterException {
        if (!Integer.valueOf(value).equals(current.put(setting, value))) {
            protocol.link().send(PrologixCommands.commands(setting.command(value)));
        }
    }

    /** Forgets the value of a setting that a command may have changed as a side effect. */
    void forget(PrologixSetting setting) {
        current.remove(setting);
    }

    /** Forgets the addressed instrument. In device mode, {@code ++addr} sets the adapter's own address instead. */
    void forgetAddress() {
        addressed = null;
    }

    /**
     * Sets the adapter to wait for each byte until the deadline, but no longer than {@code max}. Returns the time that
     * was set.
     */
    Duration setReadTimeout(Duration max, Deadline deadline) throws AdapterException {
        // The time is rounded to whole steps, because otherwise nearly every operation would have to send a new value.
        long steps = deadline.remaining().toMillis() / GAP_STEP_MILLIS + 1;
        long millis = Math.min(steps * GAP_STEP_MILLIS, max.toMillis());
        send(PrologixSetting.READ_TMO_MS, (int) millis);
        return Duration.ofMillis(millis);
    }

    /**
     * Selects an instrument and reads the address back. Older AR488s drop a secondary address, and the data would then
     * go to another instrument.
     */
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
     * Restores the original settings, because scripts often rely on an adapter's saved settings. {@code ++auto} stays
     * off, because turning it on addresses the instrument to talk when it has nothing to send.
     */
    void restore(Deadline deadline) throws AdapterException {
        for (Map.Entry<PrologixSetting, Integer> original : originals.entrySet()) {
            if (original.getKey() != PrologixSetting.AUTO && !deadline.isOver()) {
                set(original.getKey(), original.getValue(), deadline);
            }
        }
    }

    /** Formats an address for a command, with the secondary address counted from 96. */
    static String arguments(Address device) {
        return device.primary() + (device.secondary().isPresent() ? " " + device.sad() : "");
    }
}
