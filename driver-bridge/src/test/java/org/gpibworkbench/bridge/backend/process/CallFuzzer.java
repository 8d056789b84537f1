package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.adapter.AdapterDriver;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** A program's calls in their wire form, run on a simulated bus. A driver throws nothing, even for bad arguments. */
public final class CallFuzzer implements Fuzzer {
    private static final Address METER = Address.of(22);

    @Override
    public List<Bytes> seeds() {
        int device = open(driver());
        return List.of(
                encode(
                        Call.ibwrt(device, Bytes.latin1("*IDN?")),
                        Call.ibconfig(device, Option.EOS, 0x140A),
                        Call.ibrd(device, 100),
                        Call.ibrsp(device),
                        Call.ibonl(device, false)),
                encode(
                        Call.sendIfc(0),
                        Call.ibcmd(0, Bytes.of(BusCommand.UNL, BusCommand.LISTEN + 22)),
                        Call.ibconfig(0, Option.PAD, 1),
                        Call.sendList(0, List.of(METER), Bytes.latin1("SRQ"), EndMode.EOI),
                        Call.findRqs(0, List.of(METER)),
                        Call.ppollConfig(0, METER, 1, true),
                        Call.findLstn(0, List.of(METER), 5)));
    }

    @Override
    public boolean accepts(Bytes input, Path folder) {
        var wire = new CallCodec(new ByteArrayInputStream(input.toArray()), OutputStream.nullOutputStream());
        // A call may rightly wait for ever.
        var timeLimit = new Cancellation();
        CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(timeLimit::cancel);
        boolean ranAny = false;
        try (Driver driver = driver()) {
            open(driver);
            while (true) {
                Result result = driver.call(wire.readCall(), timeLimit);
                assertThat(result.error().isPresent())
                        .as("%s names its error", result)
                        .isEqualTo(result.failed());
                ranAny = true;
            }
        } catch (IOException noMoreCalls) {
            return ranAny;
        }
    }

    private static Driver driver() {
        return new AdapterDriver(0, new SimulatedAdapter(DemoBench.create()));
    }

    private static int open(Driver driver) {
        return driver.call(Call.ibdev(0, METER, Timeout.T1MS, true, Eos.OFF), new Cancellation())
                .value();
    }

    private static Bytes encode(Call... calls) {
        return Bytes.join(Stream.of(calls).map(CallCodecFuzzer::encode).toList());
    }
}
