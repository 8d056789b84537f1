package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The requests on a device handle. */
record DeviceRequests(Box box, Faults faults, Peer peer, Handle handle) {
    private static final int SENDS_EOI = 0x01;
    private static final int ENDS_ON_EOS = 0x04;

    Optional<Answer> answer(Frame frame) throws IOException {
        if (frame.opcode() == 0x58) {
            handle.online = frame.u8(1) != 0;
            return Optional.of(Answer.DONE);
        } else if (!handle.online || !handle.isComplete(box.enet1000)) {
            return Optional.empty();
        }
        var deadline = new Deadline(handle.timeout, peer.cut);
        return Optional.ofNullable(
                switch (frame.opcode()) {
                    case 0x04 -> tell(adapter -> adapter.clear(handle.address, deadline));
                    case 0x06 ->
                        box.has(EnetQuirk.REFUSES_OPTIONS_ONLINE) ? Answer.EARG : configure(frame.u8(1), frame.u8(2));
                    case 0x10 -> tell(adapter -> adapter.local(handle.address, deadline));
                    case 0x16 -> new ReadRequest(box, peer, handle).answer(frame.u32(4));
                    case 0x19 -> poll(deadline);
                    case 0x20 -> tell(adapter -> adapter.trigger(handle.address, deadline));
                    case 0x4E -> frame.u8(1) == 1 ? Answer.value(handle.address.primary()) : Answer.EARG;
                    case 0x62 -> write(frame.data(), deadline);
                    default -> null;
                });
    }

    private Answer configure(int option, int value) {
        int old;
        switch (option) {
            case 0x03 -> {
                old = handle.timeout.code();
                handle.timeout = Timeout.ofCode(value).orElseThrow();
            }
            case 0x04 -> old = setMode(SENDS_EOI, value);
            case 0x06 -> old = 0;
            case 0x0C -> old = setMode(ENDS_ON_EOS, value);
            case 0x0F -> {
                old = handle.eos;
                handle.eos = value;
            }
            default -> {
                return Answer.EARG;
            }
        }
        return Answer.value(old);
    }

    private int setMode(int bit, int value) {
        int old = handle.mode;
        handle.mode = value == 0 ? old & ~bit : old | bit;
        return Integer.signum(old & bit);
    }

    private Answer poll(Deadline deadline) {
        return box.gpib.run(adapter -> {
            Integer queued = handle.polled.poll();
            int status = queued != null ? queued : adapter.serialPoll(handle.address, deadline);
            return Answer.DONE
                    .counting(box.has(EnetQuirk.POLL_COUNTS_NOTHING) ? 0 : 1)
                    .plus(Bytes.of(status));
        });
    }

    private Answer write(Bytes data, Deadline deadline) {
        int taken = Math.min(data.length(), faults.stallAfter.getAndSet(Integer.MAX_VALUE));
        boolean whole = taken == data.length();
        return box.gpib.run(adapter -> {
            adapter.write(handle.address, data.slice(0, taken), whole && (handle.mode & SENDS_EOI) != 0, deadline);
            if (!whole) {
                deadline.pause(deadline.remaining());
            }
            return (whole ? Answer.DONE : Answer.TIMED_OUT).counting(taken);
        });
    }

    private Answer tell(Command command) {
        return box.gpib.run(adapter -> {
            command.on(adapter);
            return Answer.DONE;
        });
    }

    private interface Command {
        void on(SimulatedAdapter adapter) throws AdapterException;
    }
}
