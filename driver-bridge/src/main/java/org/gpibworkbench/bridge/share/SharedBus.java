package org.gpibworkbench.bridge.share;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.bench.JobQueue;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.DeviceError;
import org.gpibworkbench.bridge.rpc.Refusal;
import org.gpibworkbench.bridge.rpc.Vxi11;

/**
 * Runs the clients' operations on the bus, one step at a time and in order of arrival. A wait for an instrument to talk
 * is made of short steps, so that a client with a long timeout and a silent instrument keeps nobody else off the bus.
 */
final class SharedBus {
    /** The most data in one write, and in the answer to one read. */
    static final int MOST_DATA = 64 << 10;

    private final Driver driver;
    private final int board;
    private final Locks locks;
    private final JobQueue queue = new JobQueue();
    private final Map<Address, Instrument> instruments = new ConcurrentHashMap<>();
    private final Controller controller;
    private final Set<Operation> running = ConcurrentHashMap.newKeySet();

    SharedBus(Driver driver, int board, Locks locks) {
        this.driver = driver;
        this.board = board;
        this.locks = locks;
        controller = new Controller(driver, board, instruments.values());
    }

    Instrument instrument(Address address) {
        return instruments.computeIfAbsent(address, unused -> new Instrument(driver, board, address));
    }

    /** Makes an operation known for as long as its work lasts, so that it can be aborted and timed out. */
    <T> T supervise(Operation operation, Client caller, Work<T> work) throws Refusal {
        running.add(operation);
        try (Cancellation.Registration unused = caller.gone().onCancel(operation::abort)) {
            return work.run();
        } finally {
            running.remove(operation);
        }
    }

    void abort(Link link) {
        running.stream().filter(operation -> operation.link().equals(link)).forEach(Operation::abort);
    }

    void cancelOverdue() {
        running.forEach(Operation::cancelIfOverdue);
    }

    /** Unlike a read, a write is one step however long it takes: going on after a timeout could send bytes twice. */
    Written write(Operation operation, Bytes data, boolean eoi) throws Refusal {
        if (data.length() > MOST_DATA) {
            throw new Refusal(DeviceError.PARAMETER);
        }
        Result result =
                step(operation, device -> data.isEmpty() ? Result.success() : device.write(data, eoi, operation));
        try {
            return new Written(0, operation.check(result).count());
        } catch (Refusal e) {
            // After EDVR the count is the system's error number.
            return new Written(e.error().number(), result.failedWith(ErrorCode.EDVR) ? 0 : result.count());
        }
    }

    Reply read(Operation operation, long wanted, Eos eos) {
        int most = (int) Math.min(wanted, MOST_DATA);
        Bytes data = Bytes.EMPTY;
        try {
            while (true) {
                int count = most - data.length();
                Result piece = step(
                        operation,
                        device -> count == 0 ? Result.success() : device.read(count, eos, slice(operation), operation));
                data = data.isEmpty() ? piece.data() : data.concat(piece.data());
                if (!mayGoOn(piece, operation)) {
                    int reason = (operation.check(piece).status().has(StatusBit.END) ? Vxi11.END_REASON : 0)
                            | (Device.endsAtEos(data, eos) ? Vxi11.TERM_CHAR_REASON : 0)
                            | (data.length() == wanted ? Vxi11.COUNT_REASON : 0);
                    return new Reply(0, reason, data);
                }
            }
        } catch (Refusal e) {
            return new Reply(e.error().number(), 0, data);
        }
    }

    int serialPoll(Operation operation) throws Refusal {
        Result polled;
        do {
            polled = step(operation, device -> device.serialPoll(slice(operation), operation));
        } while (mayGoOn(polled, operation));
        // ESTB comes with a byte too: it says that later ones were lost.
        return polled.failedWith(ErrorCode.ESTB)
                ? polled.value()
                : operation.check(polled).value();
    }

    Bytes docmd(Operation operation, Docmd docmd) throws Refusal {
        if (!operation.link().device().isInterface()) {
            throw Refusal.notSupported();
        }
        return step(operation, device -> controller.run(docmd, operation));
    }

    /** Runs a step once no lock forbids it and its turn has come. */
    <T> T step(Operation operation, Step<T> step) throws Refusal {
        Link link = operation.link();
        while (true) {
            locks.awaitDevice(link, operation.lockDeadline());
            locks.awaitBus(link, operation.deadline());
            try (JobQueue.Turn unused = turn(operation.deadline()).orElseThrow(operation::expiry)) {
                if (link.isDestroyed()) {
                    throw new Refusal(DeviceError.INVALID_LINK);
                } else if (locks.isDeviceFreeFor(link) && locks.isBusFreeFor(link)) {
                    return step.run(link.device()
                            .instrument()
                            .<Device>map(this::instrument)
                            .orElse(controller));
                }
            }
        }
    }

    /** Runs work of the gateway's own in a turn. Empty if the deadline is over before that comes. */
    <T> Optional<T> inTurn(Deadline deadline, Supplier<T> work) {
        return turn(deadline).map(turn -> {
            try (turn) {
                return work.get();
            }
        });
    }

    /** Gives every front panel back that can be reached in time. */
    void releaseAll(Deadline deadline) {
        turn(deadline).ifPresent(turn -> {
            try (turn) {
                instruments.values().forEach(instrument -> instrument.release(deadline.cancellation()));
            }
        });
    }

    private Optional<JobQueue.Turn> turn(Deadline deadline) {
        try {
            return queue.await(deadline);
        } catch (GpibException cancelled) {
            return Optional.empty();
        }
    }

    private Timeout slice(Operation operation) {
        return operation.slice(running.size() > 1);
    }

    private static boolean mayGoOn(Result slice, Operation operation) {
        return slice.failed()
                && slice.status().has(StatusBit.TIMO)
                && !operation.deadline().isOver();
    }

    interface Work<T> {
        T run() throws Refusal;
    }

    interface Step<T> {
        T run(Device device) throws Refusal;
    }

    /** The count holds even if there is an error. */
    record Written(int error, int count) {}

    /** The data holds even if there is an error. */
    record Reply(int error, int reason, Bytes data) {}
}
