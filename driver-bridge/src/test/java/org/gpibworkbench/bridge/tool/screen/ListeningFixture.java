package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.demo.SpectrumAnalyser;
import org.gpibworkbench.bridge.backend.usb.UsbProvider;
import org.gpibworkbench.bridge.backend.usb.emulator.UsbEmulator;
import org.gpibworkbench.bridge.backend.usb.emulator.UsbPersonality;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.BenchProvider;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A workbench whose GPIB0 is an emulated adapter in front of the contract bench and an analyser with a PLOT key. */
abstract class ListeningFixture {
    static final InterfaceName GPIB0 = new InterfaceName(0);
    static final Address METER = Address.of(22);
    static final Address ANALYSER = Address.of(18);
    static final ListenMode PLOTTER = ListenMode.plotterAt(5);
    static final String IDENTITY = "Testwell,DM-1,0001,1.0\n";

    /** No gap ends a plot, so that a busy machine cannot cut one short. */
    static final ScreenTiming NO_GAPS =
            ScreenTiming.DEFAULT.withSilence(Duration.ofSeconds(30)).waitingForEver();

    final SimulatedBus cable = ContractBench.create();
    final List<Problem> warnings = new CopyOnWriteArrayList<>();
    final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @TempDir
    Path folder;

    Workbench workbench;
    PrologixEmulator prologix;
    Path library;

    ListeningFixture() {
        cable.attach(ANALYSER, new SpectrumAnalyser(SpectrumAnalyser.Ending.ENDLESS_FF, Duration.ZERO));
    }

    @AfterEach
    final void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    /** Connects to the simulator, or to the emulator or the test library whose personality has this name. */
    final void connect(String adapter) throws GpibException {
        if (adapter.equals("SIMULATOR")) {
            connect(InterfaceConfig.of(GPIB0, new BenchProvider(cable)));
        } else if (adapter.matches("GPIB_.*|AR488.*|POE")) {
            connect(Unit.of(PrologixPersonality.valueOf(adapter)));
        } else if (adapter.matches("HS_.*|USB_B|KEYSIGHT.*")) {
            var usb = checked(new UsbEmulator(folder));
            usb.plug(UsbPersonality.valueOf(adapter), cable);
            connect(InterfaceConfig.of(GPIB0, UsbProvider.USB).with(UsbProvider.LIBUSB, Optional.of(usb.library())));
        } else {
            connect(TestLibrary.valueOf(adapter));
        }
    }

    final void connect(TestLibrary flavour, String... scenario) throws GpibException {
        library = flavour.installIn(folder, scenario);
        connect(InterfaceConfig.of(GPIB0, NativeProvider.NATIVE).with(NativeProvider.LIBRARY, Optional.of(library)));
    }

    final void connect(Unit unit) throws GpibException {
        InterfaceConfig config = InterfaceConfig.of(GPIB0, PrologixProvider.PROLOGIX);
        if (unit.personality().isOnNetwork()) {
            prologix = checked(PrologixEmulator.onTcp(cable, unit));
            connect(LoopbackLab.at(config, prologix.endpoint()));
        } else {
            prologix = checked(PrologixEmulator.onSerial(cable, unit, folder));
            connect(config.with(PrologixProvider.SERIAL, prologix.serialDevice().toString()));
        }
    }

    final void connect(InterfaceConfig config) throws GpibException {
        workbench = newWorkbench();
        workbench.update(ConfigEdits.add(config));
    }

    final Workbench newWorkbench() {
        Workbench created = BenchProvider.workbench(folder.resolve("config.yaml"), cable);
        created.warnings().setHandler(warnings::add);
        opened.push(created);
        return created;
    }

    static Bus bus(Workbench owner) throws GpibException {
        return owner.bus(owner.find(GPIB0));
    }

    static String query(Workbench owner, Address address, String message) throws GpibException {
        MessageRequest request = MessageRequest.query(Bytes.latin1(message));
        return bus(owner)
                .exchange(address, request, MessageSettings.DEFAULT, transfer -> {}, new Cancellation())
                .data()
                .toLatin1();
    }

    /** Returns every option that the board reports, whether it is in charge, and the state of REN. */
    static Map<String, Integer> stateOf(Workbench owner) throws GpibException {
        var options = new JobOptions(JobOptions.Kind.BOARD, Timeout.T10S, new Cancellation());
        Map<String, Integer> state = new TreeMap<>();
        return bus(owner)
                .jobs()
                .run(options, board -> {
                    for (Option option : Option.values()) {
                        state.put(
                                option.name(),
                                board.call(Call.ibask(board.index(), option)).value());
                    }
                    BusState lines = BusState.of(board);
                    state.put("CIC", lines.status().has(StatusBit.CIC) ? 1 : 0);
                    state.put("REN", lines.isAsserted(BusLine.REN).orElse(false) ? 1 : 0);
                    return state;
                })
                .orElseThrow();
    }

    /** Presses the analyser's key until it finds the plotter, since an adapter takes a moment to obey its commands. */
    final void pressPlotKey() {
        Waiting.until(() -> {
            try {
                cable.pressPlotKey(ANALYSER);
                return true;
            } catch (GpibException noPlotter) {
                return false;
            }
        });
    }

    static RunningWait startWait(Workbench owner, ListenMode mode) throws GpibException {
        return new RunningWait(new PlotListener(bus(owner), mode, NO_GAPS));
    }

    private <E extends Emulator> E checked(E emulator) {
        opened.push(() -> {
            try (emulator) {
                assertThat(emulator.violations()).isEmpty();
            }
        });
        return emulator;
    }

    /** A wait on a thread of its own. The constructor returns once it is listening, or has failed. */
    static final class RunningWait implements ScreenObserver {
        final List<String> statuses = new CopyOnWriteArrayList<>();
        private final Cancellation stop = new Cancellation();
        private final CompletableFuture<ScreenResult> result;
        private volatile long received;

        RunningWait(PlotListener listener) {
            result = CompletableFuture.supplyAsync(() -> listener.await(this, stop), task -> new Thread(task).start());
            Waiting.until(() -> !statuses.isEmpty() || result.isDone());
        }

        @Override
        public void status(String sentence) {
            statuses.add(sentence);
        }

        @Override
        public void progress(long count, OptionalLong announced) {
            received = count;
        }

        ScreenResult stopAfter(int count) {
            Waiting.until(() -> received >= count || result.isDone());
            stop.cancel();
            return result();
        }

        ScreenResult result() {
            Waiting.until(result::isDone);
            return result.join();
        }
    }
}
