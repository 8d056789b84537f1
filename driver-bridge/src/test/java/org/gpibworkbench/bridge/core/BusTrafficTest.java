package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.ABSENT;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.MODULE;
import static org.gpibworkbench.bridge.core.TestWorkbench.MUTE;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.gpib.StatusBit.END;
import static org.gpibworkbench.bridge.gpib.StatusBit.LACS;
import static org.gpibworkbench.bridge.gpib.StatusBit.LOK;
import static org.gpibworkbench.bridge.gpib.StatusBit.TACS;
import static org.gpibworkbench.bridge.gpib.StatusBit.TIMO;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the calls put on the simulated bus, and what they do to its instruments. */
class BusTrafficTest {
    private final SimulatedBus bus = ContractBench.create();
    private final List<String> commands = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private TestWorkbench rig;

    @BeforeEach
    void open() throws Exception {
        rig = TestWorkbench.simulating(bus, folder);
        bus.watchCommands(sent -> commands.add(HexFormat.ofDelimiter(" ").formatHex(sent.toArray())));
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void theDemoMeterGivesOnlyDeviceBits() {
        Result opened = rig.ok(Call.ibdev(99, METER, Timeout.T10S, true, Eos.OFF));

        assertThat(opened.status().word()).isEqualTo(0x0100);
        assertThat(rig.write(opened.value(), "*IDN?"))
                .isEqualTo(Result.success().withCount(5));
        assertThat(rig.ok(Call.ibrd(opened.value(), 100)).status().word()).isEqualTo(0x2100);
        assertThat(rig.ok(Call.ibonl(opened.value(), false))).isEqualTo(Result.success());
    }

    @Test
    void aDeviceThatIsStillAddressedIsAddressedAgainOnlyOnRequest() {
        int meter = rig.open(METER);
        rig.write(meter, "a");
        rig.write(meter, "*IDN?");
        rig.ok(Call.ibrd(meter, 1));
        rig.ok(Call.ibrd(meter, 1));
        assertThat(commands).containsExactly("5f 3f 40 36", "5f 3f 56 20");

        rig.ok(Call.ibconfig(meter, Option.READDR, 1));
        rig.ok(Call.ibrd(meter, 1));
        assertThat(commands).hasSize(3);
    }

    @Test
    void unaddressingFollowsEvenAFailedTransfer() {
        int absent = rig.open(ABSENT);
        rig.ok(Call.ibconfig(absent, Option.UNADDR, 1));

        rig.fails(ErrorCode.ENOL, Call.ibwrt(absent, bytes("a")));

        assertThat(commands).containsExactly("5f 3f 40 23", "5f 3f");
        assertThat(rig.status(BOARD).has(TACS)).isFalse();
    }

    @Test
    void theEosByteSetsEndOnlyWhileThatIsNormal() {
        int meter = rig.open(METER);
        rig.ok(Call.ibeos(meter, Eos.endingReadsAt(',')));
        rig.write(meter, "ECHO a,b,c,");
        assertThat(rig.ok(Call.ibrd(meter, 9)).status().has(END)).isTrue();

        rig.ok(Call.ibconfig(meter, Option.END_BIT_IS_NORMAL, 0));
        assertThat(rig.ok(Call.ibrd(meter, 9)))
                .isEqualTo(Result.success().withCount(2).withData(bytes("b,")));
        assertThat(rig.ok(Call.ibrd(meter, 9)).status().has(END)).as("with EOI").isTrue();
    }

    @Test
    void theCableLengthGoesOutOnOpeningAndAfterAChangeButNeverAtBoardLevel() {
        rig.ok(Call.ibconfig(BOARD, Option.HS_CABLE_LENGTH, 4));
        rig.send(METER, "a");
        int meter = rig.open(METER);
        rig.ok(Call.ibconfig(BOARD, Option.HS_CABLE_LENGTH, 15));
        rig.write(meter, "a");
        rig.write(meter, "a");

        assertThat(commands).containsExactly("5f 3f 40 36", "1f 64", "1f 6f", "5f 3f 40 36");
    }

    @ParameterizedTest
    @ValueSource(strings = {"IbcSendLLO", "SendLLO", "SetRWLS"})
    void aLockoutDisablesTheLocalKeyUntilRenIsReleased(String way) {
        rig.ok(
                switch (way) {
                    case "SendLLO" -> Call.sendLlo(BOARD);
                    case "SetRWLS" -> Call.setRwls(BOARD, List.of(METER));
                    default -> Call.ibconfig(BOARD, Option.SEND_LLO, 1);
                });
        rig.write(rig.open(METER), "a");
        bus.pressLocalKey(METER);
        assertThat(bus.isRemote(METER)).isTrue();
        assertThat(rig.status(BOARD).has(LOK)).isTrue();

        rig.ok(Call.enableLocal(BOARD, List.of()));
        assertThat(bus.isRemote(METER)).isFalse();
        assertThat(rig.status(BOARD).has(LOK)).isFalse();
    }

    @Test
    void remoteAndLocalReachOnlyTheirLists() {
        rig.ok(Call.enableRemote(BOARD, List.of(METER, MODULE, MUTE)));
        rig.ok(Call.enableLocal(BOARD, List.of(METER, MUTE)));
        assertThat(List.of(METER, MODULE, MUTE)).map(bus::isRemote).containsExactly(false, true, false);

        rig.ok(Call.ibloc(rig.open(MODULE)));
        assertThat(bus.isRemote(MODULE)).isFalse();
    }

    @Test
    void aShadowHandshakeFollowsOneDeviceTalkingToAnother() {
        rig.send(METER, "ECHO ECHO passed on");
        rig.ok(Call.ibcmd(BOARD, Bytes.of(BusCommand.UNL, BusCommand.TALK + 22, BusCommand.LISTEN + 9, 0x60)));

        rig.ok(Call.ibgts(BOARD, true));

        assertThat(rig.ok(Call.ibwait(BOARD, mask(END))).status().has(LACS)).isTrue();
        rig.fails(ErrorCode.EADR, Call.ibgts(BOARD, true));
        assertThat(rig.receive(MODULE)).isEqualTo("passed on");
    }

    @Test
    void commandBytesStopAtTakeControlAndControlIsNotSeizedBack() {
        int meter = rig.open(METER);

        assertThat(rig.ok(Call.ibcmd(BOARD, Bytes.of(BusCommand.TALK + 22, BusCommand.TCT, BusCommand.DCL)))
                        .count())
                .isEqualTo(2);

        assertThat(commands).containsExactly("56 09");
        rig.fails(ErrorCode.ECIC, Call.ibclr(meter));
    }

    @Test
    void resettingTheBoardBringsBackItsSavedSettings() throws GpibException {
        rig.workbench.change(
                rig.workbench.find(TestBackends.NAME),
                SettingChanges.NONE.set(Fields.OWN_PRIMARY, 5),
                new Cancellation());
        rig.ok(Call.ibpad(BOARD, 6));

        rig.ok(Call.ibonl(BOARD, true));

        assertThat(rig.ask(BOARD, Option.PAD)).isEqualTo(5);
    }

    @Test
    void aFileTakesALongReplyButNotAnEndlessOne() throws IOException {
        String payload = "0123456789".repeat(20_000);
        Path file = Files.writeString(folder.resolve("data"), "ECHO " + payload);
        int meter = rig.open(METER);
        rig.ok(Call.ibwrtf(meter, file));
        assertThat(rig.ok(Call.ibrdf(meter, file)).count()).isEqualTo(payload.length());
        assertThat(file).hasContent(payload);

        bus.attach(ABSENT, ContractBench.endlessTalker());
        Result endless = rig.fails(ErrorCode.EABO, Call.ibrdf(rig.open(ABSENT, Timeout.T10MS), file));
        assertThat(endless.status().has(TIMO)).isTrue();
        assertThat(file).hasSize(endless.count());
    }

    @Test
    void aReadThatBringsNothingLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("data"), "an earlier trace");

        rig.fails(ErrorCode.EABO, Call.ibrdf(rig.open(METER, Timeout.T10MS), file));

        assertThat(file).hasContent("an earlier trace");
        assertThat(folder).isDirectoryNotContaining("glob:**partial*");
    }

    @Test
    void aBoardThatIsMissingOrHasNothingOnItsBusSaysSo(@TempDir Path other) throws Exception {
        rig.fails(ErrorCode.ENEB, Call.ibsic(42));
        try (TestWorkbench empty = TestWorkbench.simulating(new SimulatedBus(), other)) {
            empty.fails(ErrorCode.EBUS, Call.ibclr(empty.open(METER)));
        }
    }

    /** Only the methods that take a deadline can cost a round trip. */
    @Test
    void aQueryAsksTheAdapterForNoMoreThanItNeeds() throws GpibException {
        var adapter = new SimulatedAdapter(bus);
        var asked = new ArrayList<String>();
        var counting = (Adapter) Proxy.newProxyInstance(
                Adapter.class.getClassLoader(), new Class<?>[] {Adapter.class}, (proxy, method, arguments) -> {
                    if (List.of(method.getParameterTypes()).contains(Deadline.class)) {
                        asked.add(method.getName());
                    }
                    return method.invoke(adapter, arguments);
                });
        Bus window = TestBackends.busOn(new AdapterBackend(TestBackends.NAME, deadline -> counting));
        MessageRequest query = MessageRequest.query(bytes("*IDN?"));
        window.exchange(METER, query, MessageSettings.DEFAULT, transfer -> {}, new Cancellation());
        asked.clear();

        window.exchange(METER, query, MessageSettings.DEFAULT, transfer -> {}, new Cancellation());

        assertThat(asked).containsExactly("lines", "write", "read");
    }

    @Test
    void disconnectingLosesTheDescriptors() {
        int meter = rig.open(METER);
        rig.workbench.disconnect(TestBackends.NAME);

        rig.fails(ErrorCode.EHDL, Call.ibclr(meter));
        rig.ok(Call.ibonl(meter, false));
    }
}
