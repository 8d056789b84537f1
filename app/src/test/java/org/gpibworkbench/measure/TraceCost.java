package org.gpibworkbench.measure;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.trace.BufferLimit;
import org.gpibworkbench.bridge.core.trace.CallHistory;
import org.gpibworkbench.bridge.core.trace.CallRecorder;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Prints what keeping a call for Spy costs in microseconds, and what all that are kept take in megabytes. */
public final class TraceCost {
    private static final Bytes QUERY = Bytes.latin1("MEAS:VOLT?\n");

    private TraceCost() {}

    /** Takes a configuration file and a number of calls. */
    public static void main(String[] arguments) {
        int calls = Integer.parseInt(arguments[1]);
        try (var workbench = new Workbench(
                        new ConfigFile(Path.of(arguments[0]), InterfaceProviders.ALL), LibraryLocator.in(List.of()));
                Driver driver = workbench.driver()) {
            queries(driver, 200_000);
            long untraced = queries(driver, calls);
            long before = heapInUse();
            var history = new CallHistory();
            history.limitTo(calls);
            long traced;
            try (var unused = new CallRecorder(workbench.tracer(), 0, BufferLimit.MEDIUM, history::add)) {
                traced = queries(driver, calls);
            }
            long held = heapInUse() - before;
            System.out.println((traced - untraced) / 1e3 / calls + " " + held / 1e6 + " "
                    + history.snapshot().size());
        }
    }

    /** Makes this many calls on the demo bench's meter, writes and reads in turn, and returns the nanoseconds. */
    static long queries(Driver driver, int calls) {
        var running = new Cancellation();
        int meter = driver.call(Call.ibdev(99, Address.of(22), Timeout.T3S, true, Eos.OFF), running)
                .value();
        long start = System.nanoTime();
        for (int i = 0; i < calls; i++) {
            if (driver.call(i % 2 == 0 ? Call.ibwrt(meter, QUERY) : Call.ibrd(meter, 100), running)
                    .failed()) {
                throw new IllegalStateException("Call " + i + " failed");
            }
        }
        return System.nanoTime() - start;
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
