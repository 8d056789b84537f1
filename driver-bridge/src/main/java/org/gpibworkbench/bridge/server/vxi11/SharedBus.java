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

/** Carries out the clients' operations on the instruments and the interface, in steps that its scheduler runs. */
final class SharedBus {
    /** The maximum number of data bytes in one write, or in the reply to one read. */
    static final int MAX_DATA = 64 << 10;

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

    /** Writes in a single step, however long it takes, because resuming after a timeout could send bytes twice. */
    Written write(GatewayOperation operation, Bytes data, boolean eoi) throws Vxi11Exception {
        if (data.length() > MAX_DATA) {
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
                    operation, device -> device.serialPoll(operation.slice(scheduler.othersWaiting()), operation));
        } while (polled.failed()
                && polled.status().has(StatusBit.TIMO)
                && !operation.deadline().isOver());
        // ESTB also returns a status byte. It only means that later ones were lost.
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

    /** Returns to local every instrument that can be reached before the deadline. The clients have gone by now. */
    void releaseAll(Deadline deadline) {
        scheduler.cancelStep();
        scheduler.withBusLock(deadline, () -> {
            instruments.values().forEach(instrument -> instrument.release(deadline.cancellation()));
            return true;
        });
    }

    private SharedDevice deviceOf(GatewayLink link) {
        return link.device().instrument().<SharedDevice>map(this::instrument).orElse(controller);
    }

    /** The result of a write. The count is valid even if there is an error. */
    record Written(int error, int count) {}

    /** The result of a read. The data is valid even if there is an error. */
    record Reply(int error, int reason, Bytes data) {}
}
