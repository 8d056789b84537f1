package org.gpibworkbench.bridge.backend.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A test's conversation with one address, through the adapter. */
public record SimulatorFixture(SimulatedAdapter adapter, Address address) {
    public SimulatorFixture(SimulatedBus bus, Address address) {
        this(new SimulatedAdapter(bus), address);
    }

    /** For an operation that should succeed. */
    public static Deadline ample() {
        return new Deadline(Timeout.T30S, new Cancellation());
    }

    /** For an operation that should time out. */
    public static Deadline brief() {
        return new Deadline(Timeout.T30MS, new Cancellation());
    }

    /** Sends a message, ended by LF with EOI. */
    public void write(String message) throws AdapterException {
        adapter.write(address, Bytes.latin1(message + "\n"), true, ample());
    }

    /** Reads to EOI, and drops the LF that must come with it. */
    public String read() throws AdapterException {
        String reply = adapter.read(address, Integer.MAX_VALUE, Eos.OFF, ample())
                .data()
                .toLatin1();
        assertThat(reply).endsWith("\n");
        return reply.substring(0, reply.length() - 1);
    }

    /** The result of a read that must time out. */
    public Result readUntilTimeout() {
        Result result = catchThrowableOfType(
                        AdapterException.class, () -> adapter.read(address, Integer.MAX_VALUE, Eos.OFF, brief()))
                .result();
        assertThat(result.status().has(StatusBit.TIMO)).isTrue();
        return result;
    }

    public String query(String message) throws AdapterException {
        write(message);
        return read();
    }

    public double number(String query) throws AdapterException {
        return Double.parseDouble(query(query));
    }

    /** The payload of a definite block, whose header must give its length. */
    public Bytes block(String query) throws AdapterException {
        String reply = query(query);
        int start = 2 + Character.digit(reply.charAt(1), 10);
        assertThat(reply.substring(0, start)).isEqualTo("#" + (start - 2) + (reply.length() - start));
        return Bytes.latin1(reply.substring(start));
    }

    /** The number of the oldest error, which leaves the queue. */
    public int nextError() throws AdapterException {
        String entry = query("SYST:ERR?");
        return Integer.parseInt(entry.substring(0, entry.indexOf(',')));
    }

    public int poll() throws AdapterException {
        return adapter.serialPoll(address, ample());
    }
}
