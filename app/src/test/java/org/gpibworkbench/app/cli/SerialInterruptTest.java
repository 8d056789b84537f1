package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.api.Gpib;
import org.gpibworkbench.bridge.api.Instrument;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A real process gets SIGINT while it waits for a silent instrument behind an AR488 on a pseudo-terminal. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It needs pseudo-terminals, signals and GNU env.")
class SerialInterruptTest extends CommandLineTest {
    private static final Address SUPPLY = Address.of(5);

    private final SimulatedBus bus = new SimulatedBus();
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private volatile boolean beingRead;
    private PrologixEmulator adapter;

    @BeforeEach
    void plugIn() {
        bus.attach(SUPPLY, new SimulatedDevice() {
            @Override
            public void listen(Bytes data, boolean eoi) {
                heard.add(data.toLatin1());
            }

            @Override
            public DataChunk talk(int limit, Eos eos) {
                beingRead = true;
                return DataChunk.SILENCE;
            }
        });
        adapter = PrologixEmulator.onSerial(bus, Unit.of(PrologixPersonality.AR488_0_53), folder);
        ok(
                "add",
                "GPIB0",
                "--type",
                "prologix",
                "--serial",
                adapter.serialDevice().toString());
    }

    @AfterEach
    void unplug() {
        if (adapter != null) {
            adapter.close();
        }
    }

    @Test
    void gpibctlLeavesEverythingAsItFoundIt() throws Exception {
        interrupt(Gpibctl.class, "query", "GPIB0::5", "VOLT?", "--timeout", "none");
    }

    @Test
    void soDoesAProgramThatNeverClosesTheLibrary() throws Exception {
        interrupt(LibraryUser.class);
    }

    @Test
    void aProgramsOwnShutdownHookStillReachesTheInstrument() throws Exception {
        interrupt(LibraryUser.class, "OUTPUT OFF");

        assertThat(heard).endsWith("OUTPUT OFF\n");
    }

    private void interrupt(Class<?> program, String... arguments) throws IOException, InterruptedException {
        List<String> command = commandLine(program, List.of("-XX:TieredStopAtLevel=1"), arguments);
        // A build that runs in the background ignores SIGINT, and its children would inherit that.
        Process process = new ProcessBuilder(Stream.concat(Stream.of("env", "--default-signal=INT"), command.stream())
                        .toList())
                .start();
        try {
            Waiting.until(() -> beingRead);
            assertThat(bus.isRemote(SUPPLY)).isTrue();

            new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();

            assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(bus.isRemote(SUPPLY)).as("in remote").isFalse();
        assertThat(Stream.of("eos", "eoi", "eot_enable", "eot_char", "read_tmo_ms")
                        .map(adapter::setting))
                .containsExactly(0, 0, 0, 0, 1200);
        assertThat(adapter.violations()).isEmpty();
    }

    /** Takes {@code --config FILE}, and then perhaps a message for its shutdown hook to send. */
    static final class LibraryUser {
        private LibraryUser() {}

        public static void main(String[] arguments) throws GpibException {
            Gpib gpib = Gpib.open(Path.of(arguments[1]));
            Instrument supply = gpib.instrument("GPIB0::5").withTimeout(Timeout.NONE);
            if (arguments.length > 2) {
                Runtime.getRuntime().addShutdownHook(new Thread(() -> makeSafe(gpib, supply, arguments[2])));
            }
            supply.query("VOLT?");
        }

        private static void makeSafe(Gpib gpib, Instrument busy, String message) {
            try (gpib) {
                busy.close();
                gpib.instrument("GPIB0::5").write(message);
            } catch (GpibException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
