package org.gpibworkbench.bridge.backend;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * A board, for the length of one job. A descriptor that outlives its job is valid only for the same {@code opening}.
 *
 * @param driverName a description of the driver
 * @param opening changes whenever the driver has restarted, and so has lost its settings and descriptors
 */
public record Board(
        InterfaceName name, Driver driver, int index, String driverName, int opening, Cancellation cancellation) {
    public Result call(Call call) {
        return driver.call(call, cancellation);
    }

    /** Returns the same board with its calls going through another driver, such as one that traces them. */
    public Board through(Driver wrapper) {
        return new Board(name, wrapper, index, driverName, opening, cancellation);
    }

    /** Returns the same board for calls that must run even if the job has been cancelled. */
    public Board uncancellable() {
        return new Board(name, driver, index, driverName, opening, new Cancellation());
    }

    /** Checks that the board works, with no bus traffic, and returns its primary address if the driver reports it. */
    public OptionalInt address() throws GpibException {
        Result asked = call(Call.ibask(index, Option.PAD));
        return asked.failedWith(ErrorCode.ECAP)
                ? OptionalInt.empty()
                : OptionalInt.of(require(asked, Problems.unavailable(name)).value());
    }

    /**
     * Pulses IFC unless the board is already in charge. A board that may not pulse IFC can rely on the CIC protocol.
     */
    public void takeCharge() throws GpibException {
        if (require(Call.ibwait(index, 0), Problems.unavailable(name)).status().has(StatusBit.CIC)) {
            return;
        }
        Result pulsed = call(Call.ibsic(index));
        if (!pulsed.failedWith(ErrorCode.ESAC)
                || call(Call.ibask(index, Option.CICPROT)).value() == 0) {
            require(pulsed, name + " could not take charge of the bus.");
        }
    }

    /** Takes charge and asserts REN. If neither is needed this is one call, since its status word has the CIC bit. */
    public void takeChargeWithRen() throws GpibException {
        Result lines = call(Call.iblines(index));
        if ((lines.failed() && !lines.failedWith(ErrorCode.ECAP))
                || !lines.status().has(StatusBit.CIC)) {
            takeCharge();
        }
        if (lines.failed() || !BusLine.REN.isAssertedIn(lines.value())) {
            // Many instruments ignore commands without REN. A board that may not drive it can still talk.
            call(Call.ibsre(index, true));
        }
    }

    public Device open(Address address, Timeout timeout, boolean eoi, Eos eos) throws GpibException {
        var resource = new Resource(name, address);
        Result opened = require(Call.ibdev(index, address, timeout, eoi, eos), resource + " could not be opened.");
        return new Device(this, opened.value(), resource);
    }

    public Result require(Call call, String what) throws GpibException {
        return require(call(call), what);
    }

    private static Result require(Result result, String what) throws GpibException {
        if (result.failed()) {
            throw GpibException.failure(Problems.of(what, result));
        }
        return result;
    }

    /** The work that is done with a board while its bus is locked. */
    public interface Job<T> {
        T run(Board board) throws GpibException;

        /**
         * Runs in place of {@link #run} if a first call, whose result is given, shows that the board cannot be opened.
         */
        default T unavailable(InterfaceName name, Result probe) throws GpibException {
            throw GpibException.failure(Problems.of(Problems.unavailable(name), probe));
        }
    }

    /** A job for an NI-488.2 program, which expects the driver's own result even if the board cannot be opened. */
    public interface CallJob extends Job<Result> {
        @Override
        default Result unavailable(InterfaceName name, Result probe) {
            return probe;
        }
    }

    /** An open device descriptor. */
    public record Device(Board board, int handle, Resource resource) implements AutoCloseable {
        @Override
        public void close() {
            board.uncancellable().call(Call.ibonl(handle, false));
        }
    }
}
