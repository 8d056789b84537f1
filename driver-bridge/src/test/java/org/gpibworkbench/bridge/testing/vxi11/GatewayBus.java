package org.gpibworkbench.bridge.testing.vxi11;

import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The gateway's GPIB port. It does one thing at a time, and fails with VXI-11's error numbers. */
final class GatewayBus {
    private static final int REQCNT = 1;
    private static final int CHR = 2;
    private static final int END = 4;
    private static final Duration LATENESS = Duration.ofMillis(166);
    private static final Bytes SERIAL_POLL_ENABLE = Bytes.of(0x18);

    private final SimulatedAdapter adapter;
    private final Traits traits;
    private final Listeners listeners = new Listeners();
    private boolean attention;

    GatewayBus(SimulatedBus cable, Traits traits) {
        this.adapter = new SimulatedAdapter(cable);
        this.traits = traits;
        Deadline none = Deadline.after(Duration.ZERO);
        adapter.configure(Option.PAD, traits.personality().ownAddress, none);
        try {
            adapter.remoteEnable(true, none);
        } catch (AdapterException e) {
            throw new AssertionError("A new adapter is the system controller", e);
        }
        adapter.configure(Option.SC, traits.has(GatewayQuirk.NOT_SYSTEM_CONTROLLER) ? 0 : 1, none);
    }

    synchronized void write(Address device, Bytes data, boolean end, Deadline deadline) throws Fault {
        int length = data.length();
        while (end
                && traits.has(GatewayQuirk.TRIMS_WRITES)
                && length > 0
                && Character.isWhitespace(data.at(length - 1))) {
            length--;
        }
        Bytes sent = data.slice(0, traits.has(GatewayQuirk.WRITE_LENGTH_MODULO_256) ? length % 256 : length);
        boolean appends = end && traits.has(GatewayQuirk.ENDS_WRITES_WITH_CR_LF);
        try {
            readdress();
            adapter.write(device, appends ? sent.concat(Bytes.of('\r', '\n')) : sent, end && !appends, deadline);
        } catch (AdapterException e) {
            if (traits.has(GatewayQuirk.NO_LISTENER_TIMES_OUT)) {
                deadline.pause(deadline.remaining());
                throw new Fault(Fault.TIMEOUT);
            } else if (!traits.has(GatewayQuirk.NO_LISTENER_UNNOTICED)) {
                throw new Fault(errorOf(e));
            }
            deadline.pause(deadline.remaining());
        }
    }

    /** Returns device_read's results, because a failure has data too. */
    synchronized byte[] read(Address device, long requestSize, Eos termChar, Deadline deadline) {
        if (requestSize == 0) {
            return Words.ending(Bytes.EMPTY, 0, REQCNT);
        }
        int buffer = traits.has(GatewayQuirk.SMALL_READS) ? 1024 : 1 << 20;
        Eos eos = traits.has(GatewayQuirk.IGNORES_TERM_CHAR) ? Eos.OFF : termChar;
        try {
            readdress();
            Adapter.Received received = adapter.read(device, (int) Math.min(requestSize, buffer), eos, deadline);
            Bytes data = received.data();
            int reason = data.length() == requestSize ? REQCNT : 0;
            if (received.end()) {
                // The simulated controller does not tell whether EOI came with the EOS byte.
                reason |= eos.endsRead(data.at(data.length() - 1)) ? CHR : END;
            } else if (reason == REQCNT && traits.has(GatewayQuirk.LOSES_BYTE_AT_COUNT)) {
                adapter.read(device, 1, eos, deadline);
            }
            return Words.ending(data, 0, reason);
        } catch (AdapterException e) {
            return traits.has(GatewayQuirk.READ_TIMEOUT_IS_END)
                    ? Words.ending(e.result().data(), 0, END)
                    : Words.ending(e.result().data(), errorOf(e), 0);
        }
    }

    synchronized int serialPoll(Address device, Deadline deadline) throws Fault {
        if (traits.has(GatewayQuirk.NO_SERIAL_POLL)) {
            throw new Fault(Fault.UNSUPPORTED);
        }
        boolean zero = traits.has(GatewayQuirk.EMPTY_POLL_GIVES_ZERO);
        try {
            readdress();
            return adapter.serialPoll(device, zero ? deadline.atMost(Duration.ZERO) : deadline);
        } catch (AdapterException e) {
            if (zero) {
                return 0;
            } else if (traits.has(GatewayQuirk.STUCK_POLL_MODE)) {
                command(SERIAL_POLL_ENABLE, deadline);
            }
            throw new Fault(errorOf(e));
        }
    }

    /** Addresses one device to listen, and sends these bytes after that. */
    synchronized void tell(Address device, Bytes commands, Deadline deadline) throws Fault {
        int listen = 0x20 + device.primary();
        command(
                device.secondary().isPresent() ? Bytes.of(0x3F, listen, device.sad()) : Bytes.of(0x3F, listen),
                deadline);
        command(commands, deadline);
    }

    synchronized void command(Bytes commands, Deadline deadline) throws Fault {
        attempt(() -> adapter.command(commands, deadline));
        listeners.follow(commands);
        attention = true;
    }

    synchronized void attention(boolean asserted) {
        attention = asserted;
    }

    synchronized void remoteEnable(boolean asserted, Deadline deadline) throws Fault {
        attempt(() -> adapter.remoteEnable(asserted, deadline));
    }

    synchronized void interfaceClear(Deadline deadline) throws Fault {
        attempt(() -> adapter.interfaceClear(deadline));
        listeners.clear();
        attention = true;
    }

    synchronized void moveTo(int address, Deadline deadline) {
        adapter.configure(Option.PAD, address, deadline);
    }

    synchronized int status(int selector, Deadline deadline) throws Fault {
        return switch (selector) {
            case 1 -> flag(BusLine.REN.isAssertedIn(adapter.lines(deadline)));
            case 2 -> flag(adapter.seesServiceRequest());
            case 3 -> flag(ndac(deadline));
            case 4 -> adapter.ask(Option.SC, deadline);
            case 5 -> flag(adapter.isInCharge());
            case 6 -> 0;
            case 7 -> flag(listeners.addresses().contains(Address.of(adapter.ask(Option.PAD, deadline))));
            case 8 -> adapter.ask(Option.PAD, deadline);
            default -> throw new Fault(Fault.PARAMETER);
        };
    }

    /** Under ATN every powered device holds NDAC; otherwise only listeners do. */
    private boolean ndac(Deadline deadline) {
        try {
            boolean listening = adapter.anyListens(List.copyOf(listeners.addresses()), deadline);
            adapter.command(listeners.commands(), deadline);
            return attention || listening;
        } catch (AdapterException nothingPowered) {
            return false;
        }
    }

    private void readdress() {
        listeners.clear();
        attention = false;
    }

    private void attempt(Step step) throws Fault {
        try {
            step.run();
        } catch (AdapterException e) {
            throw new Fault(errorOf(e));
        }
    }

    private int errorOf(AdapterException failure) {
        Result result = failure.result();
        if (result.wasCancelled()) {
            return Fault.ABORTED;
        } else if (!result.failedWith(ErrorCode.EABO)) {
            return Fault.IO;
        } else if (traits.has(GatewayQuirk.LATE_TIMEOUTS)) {
            Deadline.after(LATENESS).pause(LATENESS);
        }
        return Fault.TIMEOUT;
    }

    private static int flag(boolean set) {
        return set ? 1 : 0;
    }

    private interface Step {
        void run() throws AdapterException;
    }
}
