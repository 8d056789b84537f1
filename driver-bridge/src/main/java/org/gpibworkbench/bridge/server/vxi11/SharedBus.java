package org.gpibworkbench.bridge.server.vxi11;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Carries out the clients' operations on the instruments and the interface, in the steps that its scheduler allows. */
final class SharedBus {
    /** The most data in one write, and in the answer to one read. */
    static final int MOST_DATA = 64 << 10;

    private final BusAccess access;
    private final Map<Address, SharedInstrument> instruments = new ConcurrentHashMap<>();
    private final SharedInterface controller;
    private final BusScheduler scheduler;

    SharedBus(BusAccess access, LinkLocks locks) {
        this.access = access;
        controller = new SharedInterface(access.driver(), access.board(), instruments.values());
        scheduler = new BusScheduler(locks, this::deviceOf, access.cancellingRestartsDriver());
    }

    BusScheduler scheduler() {
        return scheduler;
    }

    SharedInstrument instrument(Address address) {
        return instruments.computeIfAbsent(address, unused -> new SharedInstrument(access, address));
    }

    /** Unlike a read, a write is one step however long it takes: going on after a timeout could send bytes twice. */
    Written write(GatewayOperation operation, Bytes data, boolean eoi) throws Vxi11Exception {
        if (data.length() > MOST_DATA) {
            throw new Vxi11Exception(Vxi11Error.PARAMETER);
        }
        Result result = scheduler.step(
                operation, device -> data.isEmpty() ? Result.success() : device.write(data, eoi, operation));
        try {
            return new Written(0, operation.check(result).count());
        } catch (Vxi11Exception e) {
            // After EDVR the count is the system's error number.
            return new Written(e.error().number(), result.failedWith(ErrorCode.EDVR) ? 0 : result.count());
        }
    }

    Reply read(GatewayOperation operation, long wanted, Eos eos) {
        return new SlicedRead(operation, wanted, eos, scheduler).run();
    }

    int serialPoll(GatewayOperation operation) throws Vxi11Exception {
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

    Bytes docmd(GatewayOperation operation, DocmdRequest docmd) throws Vxi11Exception {
        if (!operation.link().device().isInterface()) {
            throw Vxi11Exception.notSupported();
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

    private SharedDevice deviceOf(GatewayLink link) {
        return link.device().instrument().<SharedDevice>map(this::instrument).orElse(controller);
    }

    /** The count holds even if there is an error. */
    record Written(int error, int count) {}

    /** The data holds even if there is an error. */
    record Reply(int error, int reason, Bytes data) {}
}
