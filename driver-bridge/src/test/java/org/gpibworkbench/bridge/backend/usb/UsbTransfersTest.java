package org.gpibworkbench.bridge.backend.usb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.backend.usb.UsbRig.IDENTITY;
import static org.gpibworkbench.bridge.backend.usb.UsbRig.METER;
import static org.gpibworkbench.bridge.backend.usb.UsbRig.failureOf;
import static org.gpibworkbench.bridge.backend.usb.UsbRig.query;
import static org.gpibworkbench.bridge.backend.usb.UsbRig.write;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterDriver;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.ControllerChip;
import org.gpibworkbench.bridge.backend.usb.emulator.UsbPersonality;
import org.gpibworkbench.bridge.backend.usb.emulator.UsbQuirk;
import org.gpibworkbench.bridge.core.bus.BusRecovery;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.testing.FrontPanelInstrument;
import org.gpibworkbench.bridge.testing.RecordingListener;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Awkward transfers and bus operations, on the units that differ most. */
@ParameterizedClass
@EnumSource(names = {"HS_UNIT_A", "HS_UNIT_C", "KEYSIGHT_82357A", "KEYSIGHT_UNIT_D"})
class UsbTransfersTest {
    private static final Address PANEL = Address.of(5);

    @Parameter
    UsbPersonality personality;

    private UsbRig rig;
    private Adapter adapter;

    @BeforeEach
    void open(@TempDir Path folder) throws GpibException {
        rig = new UsbRig(folder, personality, UsbQuirk.NO_ZERO_LENGTH_PACKET);
        adapter = rig.open();
    }

    @AfterEach
    void close() {
        if (rig != null) {
            rig.close();
        }
    }

    @Test
    void readsRepliesOfEveryAwkwardLength() throws AdapterException {
        for (int length : List.of(1, 15, 16, 30, 31, 62, 63, 64, 511, 512, 1024, 1025, 4095, 4096, 4097)) {
            String reply = "\4\0\0\0".repeat(length).substring(0, length);
            write(adapter, "ECHO " + reply);

            assertThat(adapter.read(METER, length, Eos.OFF, Waiting.ample()))
                    .isEqualTo(new Adapter.Received(Bytes.latin1(reply), true));
        }
    }

    @Test
    void readsAReplyThatFillsItsLastPacket() throws AdapterException {
        String reply = "x".repeat(511);
        write(adapter, "ECHO " + reply);

        Deadline deadline = Waiting.ample();
        assertThat(adapter.read(METER, 4096, Eos.OFF, deadline))
                .isEqualTo(new Adapter.Received(Bytes.latin1(reply), true));
        assertThat(deadline.isOver()).as("waited for the timeout").isFalse();
        assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void tellsEosFromEoi() throws AdapterException {
        ControllerChip chip = adapter.chip().orElseThrow();
        write(adapter, "ECHO a;b;");

        assertThat(adapter.read(METER, 100, Eos.endingReadsAt(';'), Waiting.ample())
                        .data())
                .hasToString("a;");
        assertThat(chip.sawEoi()).isFalse();
        assertThat(adapter.read(METER, 100, Eos.endingReadsAt(';'), Waiting.ample())
                        .data())
                .hasToString("b;");
        assertThat(chip.sawEoi()).isTrue();
    }

    @Test
    void comparesSevenBitsOrSaysThatItCouldNot() throws AdapterException {
        RecordingListener listener = RecordingListener.on(adapter);
        write(adapter, "ECHO a\u008Ab\nc");

        String read = adapter.read(METER, 100, new Eos(Eos.REOS | '\n'), Waiting.ample())
                .data()
                .toLatin1();

        assertThat(read).isEqualTo(isNi() ? "a\u008A" : "a\u008Ab\n");
        assertThat(listener.reports()).hasSize(isNi() ? 0 : 1);
    }

    @Test
    void waitsForAReplyThatIsSlowerThanASlice() throws AdapterException {
        assertThat(query(adapter, "SLOW? 450")).isEqualTo("DONE\n");
    }

    @Test
    void countsWhatAStoppedListenerAccepted() throws AdapterException {
        query(adapter, "*IDN?");
        rig.hardware.stopListenersAfter(3);

        Result result =
                failureOf(() -> adapter.write(Address.of(7), Bytes.latin1("0123456789"), true, Waiting.millis(200)));

        assertThat(result.status().has(StatusBit.TIMO)).isTrue();
        assertThat(result.count()).isEqualTo(3);
        rig.hardware.resumeListeners();
        assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void cancelsALongWriteWithoutOpeningTheAdapterAgain() throws AdapterException {
        query(adapter, "*IDN?");
        rig.hardware.stopListenersAfter(100);

        Result result = failureOf(() -> adapter.write(
                Address.of(7),
                Bytes.wrap(new byte[10_000]),
                true,
                Waiting.cancelledWhen(rig.hardware::isWaitingForBus)));

        assertThat(result.wasCancelled()).isTrue();
        assertThat(result.count()).isEqualTo(100);
        rig.hardware.resumeListeners();
        assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void deliversEachByteOnceToAListenerThatPauses() throws AdapterException {
        query(adapter, "*IDN?");
        String text = Bytes.of(IntStream.range(0, 10_000).toArray()).toLatin1();
        rig.hardware.stopListenersAfter(3000);
        CompletableFuture.delayedExecutor(1200, TimeUnit.MILLISECONDS).execute(rig.hardware::resumeListeners);

        assertThat(query(adapter, "ECHO " + text)).isEqualTo(text);
    }

    @Test
    void keepsSrqAssertedUntilBothRequestersArePolled() throws AdapterException {
        var panel = new FrontPanelInstrument();
        rig.cable.attach(PANEL, panel);
        assertThat(adapter.isServiceRequested(Waiting.ample())).isFalse();
        panel.requestService(1);
        write(adapter, "SRQ");

        assertThat(adapter.serialPoll(PANEL, Waiting.ample())).isEqualTo(0x41);
        assertThat(adapter.awaitServiceRequest(Waiting.ample())).isTrue();
        assertThat(adapter.serialPoll(METER, Waiting.ample())).isEqualTo(0x40);
        assertThat(adapter.isServiceRequested(Waiting.ample())).isFalse();
    }

    @Test
    void endsAPollOfNobodyAfterATimeoutOrACancellation() throws AdapterException {
        assertThat(failureOf(() -> adapter.serialPoll(Address.of(3), Waiting.millis(50)))
                        .status()
                        .has(StatusBit.TIMO))
                .isTrue();
        assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);

        assertThat(failureOf(() ->
                                adapter.serialPoll(Address.of(3), Waiting.cancelledWhen(rig.hardware::isWaitingForBus)))
                        .wasCancelled())
                .isTrue();
        assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void pollsInParallelAndWarnsOfAnInvertedResult() throws AdapterException {
        RecordingListener listener = RecordingListener.on(adapter);
        boolean inverts = personality == UsbPersonality.HS_UNIT_C;
        adapter.command(Bytes.of(BusCommand.UNL, BusCommand.LISTEN + 22, BusCommand.PPC, 0x62), Waiting.ample());

        assertThat(adapter.parallelPoll(Waiting.ample())).isEqualTo(inverts ? 0xFB : 0x04);
        assertThat(listener.reports()).hasSize(inverts ? 1 : 0);
    }

    @Test
    void runsBoardLevelCallsAtAnotherAddress() {
        var driver = new AdapterDriver(0, adapter);
        Function<Call, Result> run = call -> driver.call(call, new Cancellation());

        assertThat(run.apply(Call.ibconfig(0, Option.PAD, 21)).error()).isEmpty();
        assertThat(run.apply(Call.ibconfig(0, Option.TIMING, 1)).error()).isEmpty();
        assertThat(run.apply(Call.ibwrt(0, Bytes.latin1("*IDN?"))).error()).contains(ErrorCode.EADR);
        Bytes addressing = Bytes.latin1("?".repeat(20) + "U6");
        assertThat(run.apply(Call.ibcmd(0, addressing)).status())
                .isEqualTo(Status.of(StatusBit.CMPL, StatusBit.CIC, StatusBit.ATN, StatusBit.TACS));
        assertThat(run.apply(Call.ibwrt(0, Bytes.latin1("*IDN?"))).count()).isEqualTo(5);
        assertThat(run.apply(Call.ibcmd(0, Bytes.latin1("?5V"))).count()).isEqualTo(3);
        assertThat(run.apply(Call.ibrd(0, 100)).data().toLatin1()).isEqualTo(IDENTITY);
        assertThat(run.apply(Call.ibcmd(0, Bytes.of(BusCommand.TCT))).error()).contains(ErrorCode.ECAP);
        assertThat(run.apply(Call.ibconfig(0, Option.RSV, 0x40)).error()).contains(ErrorCode.ECAP);
    }

    @Test
    void recoveringTheBusLeavesTheAdapterAbleToWrite() throws Exception {
        var board = new Board(UsbRig.NAME, new AdapterDriver(0, adapter), 0, "", 1, new Cancellation());

        new BusRecovery(board, List.of(METER), PendingReplies.inMemory(), step -> {}).run();

        assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void listensToATalkOnlyInstrumentAndTakesControlAgain() throws AdapterException {
        var panel = new FrontPanelInstrument();
        rig.cable.attach(PANEL, panel);
        Bytes plot = Bytes.latin1("PU;PA100,100;PD;".repeat(400));
        adapter.configure(Option.LON, 1, Waiting.ample());
        assertThat(BusLine.REN.isAssertedIn(adapter.lines(Waiting.ample()))).isFalse();
        assertThat(failureOf(() -> write(adapter, "*IDN?")).error()).contains(ErrorCode.ECIC);
        assertThat(failureOf(() -> adapter.listen(100, Eos.OFF, Waiting.millis(10)))
                        .data())
                .isEqualTo(Bytes.EMPTY);

        panel.print(plot, true);
        assertThat(adapter.listen(100_000, Eos.OFF, Waiting.ample())).isEqualTo(new Adapter.Received(plot, true));

        adapter.configure(Option.LON, 0, Waiting.ample());
        assertThat(rig.usb.warnings()).isEmpty();
        if (personality == UsbPersonality.HS_UNIT_C) {
            assertThat(failureOf(() -> write(adapter, "*IDN?")).detail()).contains("Unplug it");
        } else {
            assertThat(query(adapter, "*IDN?")).isEqualTo(IDENTITY);
        }
    }

    @Test
    void usesNoMoreTransfersForAQueryThanItNeeds() throws AdapterException {
        query(adapter, "*IDN?");
        long before = rig.hardware.transferCount();

        query(adapter, "*IDN?");
        adapter.isConnected();

        // docs/performance.md accounts for these.
        assertThat(rig.hardware.transferCount() - before).isEqualTo(isNi() ? 8 : 25);
    }

    private boolean isNi() {
        return personality.family() == UsbPersonality.Family.NI;
    }
}
