package org.gpibworkbench.bridge.bench;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * A board, for the length of one job. Descriptors never outlive a job, so none goes stale when a driver restarts.
 *
 * @param driverName the driver, in words
 */
record Board(InterfaceName name, Driver driver, int index, String driverName, Cancellation cancellation) {
    Result call(Call call) {
        return driver.call(call, cancellation);
    }

    /** Checks that the board works, with no bus traffic, and returns its own primary address. */
    int address() throws GpibException {
        return require(Call.ibask(index, Option.PAD), name + " is not available.")
                .value();
    }

    /** Readies the board to address instruments. IFC is pulsed only if the board is not in charge already. */
    void takeCharge() throws GpibException {
        if (!require(Call.ibwait(index, 0), name + " is not available.")
                .status()
                .has(StatusBit.CIC)) {
            require(Call.ibsic(index), name + " could not take charge of the bus.");
        }
        Result lines = call(Call.iblines(index));
        if (lines.failed() || !BusLine.REN.isAssertedIn(lines.value())) {
            // Many instruments ignore commands without REN. A board that may not drive it can still talk.
            call(Call.ibsre(index, true));
        }
    }

    Device open(Address address, Timeout timeout, Eos eos) throws GpibException {
        var resource = new Resource(name, address);
        Result opened = require(Call.ibdev(index, address, timeout, true, eos), resource + " could not be opened.");
        return new Device(this, opened.value(), resource);
    }

    private Result require(Call call, String what) throws GpibException {
        Result result = call(call);
        if (result.failed()) {
            throw GpibException.failure(Problems.of(what, result));
        }
        return result;
    }

    /** An open device descriptor. */
    record Device(Board board, int handle, Resource resource) implements AutoCloseable {
        @Override
        public void close() {
            // Not the job's own cancellation: a cancelled job has to close its descriptor too.
            board.driver().call(Call.ibonl(handle, false), new Cancellation());
        }
    }
}
