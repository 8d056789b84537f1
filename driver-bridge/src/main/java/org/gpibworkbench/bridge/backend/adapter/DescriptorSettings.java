package org.gpibworkbench.bridge.backend.adapter;

import java.util.EnumMap;
import java.util.Map;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Range;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The settings of one descriptor. A board's own address is not among them, because the adapter holds it. */
final class DescriptorSettings {
    private final EnumMap<Option, Integer> initial = new EnumMap<>(Option.class);
    private Map<Option, Integer> values;
    private boolean ended;

    private DescriptorSettings(int pad, int sad, int timeout, int eot, int eos) {
        initial.put(Option.PAD, pad);
        initial.put(Option.SAD, sad);
        initial.put(Option.TMO, timeout);
        initial.put(Option.EOT, Range.FLAG.normalize(eot));
        initial.put(Option.EOS, eos);
        initial.put(Option.SPOLL_TIME, Timeout.T1S.code());
        initial.put(Option.END_BIT_IS_NORMAL, 1);
        values = initial.clone();
    }

    static DescriptorSettings ofBoard() {
        return new DescriptorSettings(0, Address.NO_SAD, Timeout.T10S.code(), 1, Eos.OFF.word());
    }

    static DescriptorSettings openedBy(Call ibdev) {
        return new DescriptorSettings(
                ibdev.argument(0), ibdev.argument(1), ibdev.argument(2), ibdev.argument(3), ibdev.argument(4));
    }

    void restore() {
        values = initial.clone();
        ended = false;
    }

    int ask(Option option) {
        int bits = Eos.bitsOf(option);
        return bits == 0 ? values.getOrDefault(option, 0) : option.range().normalize(eos().word() & bits);
    }

    /** Changes an option to a value that is in range, and returns the previous value. */
    int configure(Option option, int value) {
        int previous = ask(option);
        int bits = Eos.bitsOf(option);
        int normalized = option.range().normalize(value);
        if (bits == 0) {
            values.put(option, normalized);
        } else {
            values.put(Option.EOS, (eos().word() & ~bits) | normalized * Integer.lowestOneBit(bits));
        }
        return previous;
    }

    boolean isOn(Option flag) {
        return ask(flag) != 0;
    }

    Address address() {
        return Address.ofPadSad(ask(Option.PAD), ask(Option.SAD));
    }

    Eos eos() {
        return new Eos(ask(Option.EOS));
    }

    /** Returns a deadline that starts now, for {@link Option#TMO} or {@link Option#SPOLL_TIME}. */
    Deadline deadline(Option timeout, Cancellation cancellation) {
        return new Deadline(Timeout.ofCode(ask(timeout)).orElseThrow(), cancellation);
    }

    /** Whether its last transfer was a read that set END. */
    boolean hasEnded() {
        return ended;
    }

    /** Records whether a transfer set END, and returns its result unchanged. */
    Result transferred(Result result) {
        ended = result.status().has(StatusBit.END);
        return result;
    }
}
