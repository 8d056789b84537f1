package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A workbench whose GPIB0 has a {@link HardcopyInstrument}, and short ways to capture its screen. */
abstract class CaptureFixture {
    static final Address ADDRESS = Address.of(18);
    /** No picture ends on this silence, so a busy machine cannot cut one short. */
    static final ScreenTiming AMPLE =
            ScreenTiming.DEFAULT.withStart(Duration.ofSeconds(30)).withSilence(Duration.ofSeconds(30));

    final SimulatedBus cable = new SimulatedBus();
    final HardcopyInstrument instrument = new HardcopyInstrument();
    final Cancellation stop = new Cancellation();
    final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @TempDir
    Path folder;

    Workbench workbench;
    Target target = new Target(new Resource(new InterfaceName(0), ADDRESS), MessageSettings.DEFAULT);

    CaptureFixture() {
        cable.attach(ADDRESS, instrument);
    }

    @AfterEach
    final void closeAll() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    final void use(Workbench opening) {
        workbench = opening;
        opened.push(opening);
    }

    final ScreenCapture capture() {
        return new ScreenCapture(workbench, target);
    }

    final ScreenRecipe recipe(String name) throws GpibException {
        return new ScreenRecipes(workbench.file()).named(name);
    }

    /** Runs the recipe that changes the instrument's three settings. */
    final ScreenResult run(ScreenTiming timing) throws GpibException {
        return capture().run(recipe("tek-tds"), timing, ScreenObserver.NONE, stop);
    }

    /** Runs the same recipe, and stops it once this many bytes have come. */
    final ScreenResult runAndStopAfter(int count) throws GpibException {
        return capture().run(recipe("tek-tds"), AMPLE, stoppingAfter(count), stop);
    }

    final ScreenObserver stoppingAfter(int count) {
        return new ScreenObserver() {
            @Override
            public void progress(long received, OptionalLong announced) {
                if (received >= count) {
                    stop.cancel();
                }
            }
        };
    }

    final String query(String message) throws GpibException {
        return exchange(MessageRequest.query(Bytes.latin1(message)));
    }

    final String exchange(MessageRequest request) throws GpibException {
        return workbench
                .bus(workbench.find(target.resource().bus()))
                .exchange(target.resource().address(), request, target.settings(), transfer -> {}, new Cancellation())
                .data()
                .toLatin1();
    }

    final void assertLeftAsFound() throws GpibException {
        assertThat(query("*IDN?")).isEqualTo(HardcopyInstrument.IDENTITY);
        assertThat(instrument.settings).isEqualTo(HardcopyInstrument.SETTINGS);
    }

    static void assertWhole(ScreenResult result, String raw) {
        assertThat(result.problem()).isEmpty();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.raw().toLatin1()).isEqualTo(raw);
        assertThat(result.isWhole()).isTrue();
    }
}
