package org.gpibworkbench.bridge.share;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.DeviceError;
import org.gpibworkbench.bridge.rpc.Refusal;

/** Carries out the clients' operations on the instruments and the interface, in the steps that its scheduler allows. */
final class SharedBus {
    /** The most data in one write, and in the answer to one read. */
    static final int MOST_DATA = 64 << 10;

    private final BusAccess access;
    private final Map<Address, Instrument> instruments = new ConcurrentHashMap<>();
    private final Controller controller;
    private final BusScheduler scheduler;

    SharedBus(BusAccess access, Locks locks) {
        this.access = access;
        controller = new Controller(access.driver(), access.board(), instruments.values());
        scheduler = new BusScheduler(locks, this::deviceOf, access.cancellingRestartsDriver());
    }

    BusScheduler scheduler() {
        return scheduler;
    }

    Instrument instrument(Address address) {
        return instruments.computeIfAbsent(address, unused -> new Instrument(access, address));
    }

    /** Unlike a read, a write is one step however long it takes: going on after a timeout could send bytes twice. */
    Written write(Operation operation, Bytes data, boolean eoi) throws Refusal {
        if (data.length() > MOST_DATA) {
            throw new Refusal(DeviceError.PARAMETER);
        }
        Result result = scheduler.step(
                operation, device -> data.isEmpty() ? Result.success() : device.write(data, eoi, operation));
        try {
            return new Written(0, operation.check(result).count());
        } catch (Refusal e) {
            // After EDVR the count is the system's error number.
            return new Written(e.error().number(), result.failedWith(ErrorCode.EDVR) ? 0 : result.count());
        }
    }

    Reply read(Operation operation, long wanted, Eos eos) {
        return new SlicedRead(operation, wanted, eos, scheduler).run();
    }

    int serialPoll(Operation operation) throws Refusal {
        Result polled;
        do {
            polled = scheduler.step(
                    operation, device -> device.serialPoll(operation.slice(scheduler.othersWait()), operation));
        } while (polled.failed()
                && polled.status().has(StatusBit.TIMO)
                && !operation.deadline().isOver());
        // ESTB comes with a byte too: it says that later ones were lost.
        return polled.failedWith(ErrorCode.ESTB)
                ? polled.value()
                : operation.check(polled).value();
    }

    Bytes docmd(Operation operation, Docmd docmd) throws Refusal {
        if (!operation.link().device().isInterface()) {
            throw Refusal.notSupported();
        }
        return scheduler.step(operation, device -> controller.run(docmd, operation));
    }

    /** Returns every instrument to local that can be reached in time. No client is waiting for a result by now. */
    void releaseAll(Deadline deadline) {
        scheduler.cancelStep();
        scheduler.inTurn(deadline, () -> {
            instruments.values().forEach(instrument -> instrument.release(deadline.cancellation()));
            return true;
        });
    }

    private Device deviceOf(Link link) {
        return link.device().instrument().<Device>map(this::instrument).orElse(controller);
    }

    /** The count holds even if there is an error. */
    record Written(int error, int count) {}

    /** The data holds even if there is an error. */
    record Reply(int error, int reason, Bytes data) {}
}
