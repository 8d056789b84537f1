package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.ABSENT;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.FAULTY_MODULE;
import static org.gpibworkbench.bridge.core.TestWorkbench.IDENTITY;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.MODULE;
import static org.gpibworkbench.bridge.core.TestWorkbench.MUTE;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.gpib.StatusBit.ATN;
import static org.gpibworkbench.bridge.gpib.StatusBit.CIC;
import static org.gpibworkbench.bridge.gpib.StatusBit.CMPL;
import static org.gpibworkbench.bridge.gpib.StatusBit.END;
import static org.gpibworkbench.bridge.gpib.StatusBit.LACS;
import static org.gpibworkbench.bridge.gpib.StatusBit.RQS;
import static org.gpibworkbench.bridge.gpib.StatusBit.SRQI;
import static org.gpibworkbench.bridge.gpib.StatusBit.TACS;
import static org.gpibworkbench.bridge.gpib.StatusBit.TIMO;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Range;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A row for every call and every option. The tables are switches, so a new one without a row does not compile. */
@ParameterizedClass
@ValueSource(strings = {"SIMULATOR", "NI4882", "GPIB32", "LINUX_GPIB", "ADLINK"})
class EveryCallTest {
    private static final int MAV = 0x10;
    private static final Bytes METER_LISTENS = Bytes.of(BusCommand.UNL, BusCommand.TALK, BusCommand.LISTEN + 22);
    private static final List<Address> BOTH = List.of(METER, MODULE);

    @Parameter
    String kind;

    @TempDir
    Path folder;

    private TestWorkbench rig;
    private int meter;

    @BeforeEach
    void open() throws Exception {
        rig = kind.equals("SIMULATOR")
                ? TestWorkbench.simulating(ContractBench.create(), folder)
                : TestWorkbench.hosting(TestLibrary.valueOf(kind), folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    /** The rows share one bench, because a native library takes most of a second to start. */
    @TestFactory
    Stream<DynamicTest> everyCallAndOption() {
        return Stream.concat(
                Stream.of(Function.values()).map(function -> afresh(function.symbol(), row(function))),
                Stream.of(Option.values()).map(option -> afresh("Ibc" + option.mnemonic(), () -> check(option))));
    }

    private DynamicTest afresh(String name, Executable row) {
        return DynamicTest.dynamicTest(name, () -> {
            rig.ok(Call.ibonl(BOARD, true));
            rig.ok(Call.resetSys(BOARD, List.of()));
            rig.ok(Call.ppollUnconfig(BOARD, List.of()));
            rig.ok(Call.allSpoll(BOARD, BOTH));
            meter = rig.open(METER);
            try {
                row.execute();
            } finally {
                rig.call(Call.ibonl(meter, false));
            }
        });
    }

    private Executable row(Function function) {
        return switch (function) {
            case IBASK ->
                () -> {
                    assertThat(rig.ask(meter, Option.PAD)).isEqualTo(22);
                    rig.fails(ErrorCode.EARG, new Call(function, meter, List.of(0x7777), Bytes.EMPTY));
                };
            case IBBNA ->
                () -> {
                    rig.ok(Call.ibtmo(meter, Timeout.T30S));
                    rig.fails(ErrorCode.EARG, Call.ibbna(meter, "nowhere"));
                    rig.ok(Call.ibbna(meter, "gpib1"));
                    assertThat(rig.ask(meter, Option.BNA)).isEqualTo(1);
                    assertThat(rig.ask(meter, Option.TMO)).isEqualTo(Timeout.T30S.code());
                    rig.write(meter, "*IDN?\n");
                    assertThat(rig.read(meter)).contains("DM-");
                };
            case IBCAC, IBGTS ->
                () -> {
                    assertThat(rig.ok(Call.ibgts(BOARD, false)).status().has(ATN))
                            .isFalse();
                    assertThat(rig.ok(Call.ibcac(BOARD, true)).status().has(ATN))
                            .isTrue();
                    if (isLinuxGpib()) {
                        rig.fails(ErrorCode.ECAP, Call.ibgts(BOARD, true));
                    }
                };
            case IBCLR -> () -> clears(Call.ibclr(meter), 0, MAV);
            case DEV_CLEAR ->
                () -> {
                    clears(Call.devClear(BOARD, MODULE), MAV, 0);
                    clears(new Call(function, BOARD, List.of(Address.NOADDR), Bytes.EMPTY), 0, 0);
                };
            case DEV_CLEAR_LIST ->
                () -> {
                    clears(Call.devClearList(BOARD, List.of(METER, MUTE)), 0, MAV);
                    clears(Call.devClearList(BOARD, List.of()), 0, 0);
                };
            case RESET_SYS ->
                () -> {
                    rig.ok(Call.ibsre(BOARD, false));
                    clears(Call.resetSys(BOARD, List.of(METER)), 0, 0);
                    assertThat(rig.senses(BusLine.REN)).isTrue();
                    rig.fails(ErrorCode.ENOL, Call.resetSys(BOARD, List.of(ABSENT)));
                };
            case IBCMD -> () -> addressesTheMeter(rig.ok(Call.ibcmd(BOARD, METER_LISTENS)));
            case IBCMDA -> () -> addressesTheMeter(finish(Call.ibcmda(BOARD, METER_LISTENS)));
            case SEND_CMDS -> () -> addressesTheMeter(rig.ok(Call.sendCmds(BOARD, METER_LISTENS)));
            case IBCONFIG -> () -> sets(Call.ibconfig(meter, Option.SPOLL_TIME, 9), 11);
            case IBDMA ->
                () -> {
                    if (isLinuxGpib()) {
                        rig.fails(ErrorCode.ECAP, Call.ibdma(BOARD, true));
                    } else {
                        sets(Call.ibdma(BOARD, true), 0);
                    }
                };
            case IBEOS -> () -> sets(Call.ibeos(meter, Eos.endingReadsAt('\n')), 0);
            case IBEOT -> () -> sets(Call.ibeot(meter, false), 1);
            case IBIST -> () -> sets(Call.ibist(BOARD, true), 0);
            case IBPAD -> () -> sets(Call.ibpad(meter, 9), 22);
            case IBRSC ->
                () -> {
                    sets(Call.ibrsc(BOARD, false), 1);
                    rig.fails(ErrorCode.ESAC, Call.ibsic(BOARD));
                };
            case IBRSV -> () -> sets(Call.ibrsv(BOARD, 0x21), 0);
            case IBSAD -> () -> sets(Call.ibsad(meter, 99), 0);
            case IBSRE ->
                () -> {
                    rig.ok(Call.ibsre(BOARD, true));
                    sets(Call.ibsre(BOARD, false), 1);
                    assertThat(rig.senses(BusLine.REN)).isFalse();
                };
            case IBTMO -> () -> sets(Call.ibtmo(meter, Timeout.T1S), 13);
            case IBDEV ->
                () -> {
                    assertThat(rig.ask(meter, Option.TMO)).isEqualTo(13);
                    Call atThirtyOne = new Call(function, BOARD, List.of(31, 0, 13, 1, 0), Bytes.EMPTY);
                    assertThat(rig.fails(ErrorCode.EARG, atThirtyOne).value()).isEqualTo(-1);
                };
            case IBFIND ->
                () -> {
                    assertThat(rig.ok(Call.ibfind("gpib0")).value()).isEqualTo(BOARD);
                    int named = rig.ok(Call.ibfind("DEV9")).value();
                    assertThat(rig.ask(named, Option.PAD)).isEqualTo(9);
                    rig.ok(Call.ibonl(named, false));
                    assertThat(rig.fails(ErrorCode.EDVR, Call.ibfind("nobody")).value())
                            .isEqualTo(-1);
                };
            case IBLCK ->
                () -> {
                    rig.ok(Call.iblck(BOARD, true, 0));
                    rig.ok(Call.iblck(meter, true, 0));
                    rig.ok(Call.iblck(BOARD, false, 0));
                    rig.ok(Call.iblck(BOARD, false, 0));
                    rig.fails(ErrorCode.ELCK, Call.iblck(BOARD, false, 0));
                };
            case IBLINES ->
                () -> {
                    assertThat(rig.senses(BusLine.SRQ)).isFalse();
                    rig.send(MODULE, "SRQ");
                    assertThat(rig.senses(BusLine.SRQ)).isTrue();
                };
            case IBLN ->
                () -> assertThat(Stream.of(
                                        Call.ibln(BOARD, 7, 0),
                                        Call.ibln(meter, 9, 0),
                                        Call.ibln(meter, 9, Address.ALL_SAD))
                                .map(call -> rig.ok(call).value()))
                        .containsExactly(1, 0, 1);
            case IBLOC ->
                () -> {
                    assertThat(rig.ok(Call.ibloc(meter)).status()).isEqualTo(Status.of(CMPL));
                    assertThat(rig.ok(Call.ibloc(BOARD)).status().has(StatusBit.REM))
                            .isFalse();
                };
            case IBNOTIFY ->
                () -> {
                    var event = new CompletableFuture<Result>();
                    rig.ok(Call.ibnotify(meter, mask(RQS), (handle, result) -> event.complete(result) ? 0 : -1));
                    rig.write(meter, "SRQ");
                    assertThat(TestWorkbench.outcome(event).status()).isEqualTo(Status.of(RQS, CMPL));
                };
            case IBONL ->
                () -> {
                    rig.ok(Call.ibtmo(meter, Timeout.T1S));
                    rig.ok(Call.ibonl(meter, true));
                    assertThat(rig.ask(meter, Option.TMO)).isEqualTo(13);
                    assertThat(rig.ok(Call.ibonl(meter, false)).status()).isEqualTo(Status.of(CMPL));
                    rig.fails(ErrorCode.EHDL, Call.ibclr(meter));
                };
            case IBPCT -> () -> passesControl(Call.ibpct(meter));
            case PASS_CONTROL -> () -> passesControl(Call.passControl(BOARD, METER));
            case IBPPC, IBRPP ->
                () -> {
                    rig.ok(Call.ibppc(meter, 0x62));
                    assertThat(rig.ok(Call.ibrpp(meter)).value() & 0x7F).isEqualTo(0x04);
                    assertThat(rig.ok(Call.ibppc(meter, 0)).value()).isEqualTo(0x62);
                    assertThat(rig.ok(Call.ibrpp(BOARD)).value() & 0x7F).isZero();
                };
            case PPOLL, PPOLL_CONFIG, PPOLL_UNCONFIG ->
                () -> {
                    rig.ok(Call.ppollConfig(BOARD, METER, 2, true));
                    rig.ok(Call.ppollConfig(BOARD, MODULE, 5, false));
                    assertThat(rig.ok(Call.ppoll(BOARD)).value() & 0x7F).isEqualTo(0x10);
                    rig.send(METER, "SRQ");
                    rig.ok(Call.ppollUnconfig(BOARD, List.of(MODULE)));
                    assertThat(rig.ok(Call.ppoll(BOARD)).value() & 0x7F).isEqualTo(0x02);
                };
            case IBRD ->
                () -> {
                    rig.write(meter, "*IDN?");
                    assertThat(rig.ok(Call.ibrd(meter, 9))).isEqualTo(received("Testwell,"));
                    rig.fails(ErrorCode.EADR, afterIfc(Call.ibrd(BOARD, 99)));
                    rig.ok(Call.receiveSetup(BOARD, METER));
                    assertThat(rig.read(BOARD)).isEqualTo("DM-1,0001,1.0\n");
                };
            case IBRDA ->
                () -> {
                    rig.write(meter, "*IDN?");
                    assertThat(finish(Call.ibrda(meter, 99)))
                            .isEqualTo(received(IDENTITY).with(END, true));
                };
            case IBRDF ->
                () -> {
                    Path file = Files.writeString(folder.resolve("reply"), "what was here before, at some length");
                    rig.write(meter, "*IDN?");
                    assertThat(rig.ok(Call.ibrdf(meter, file)))
                            .isEqualTo(Result.success().with(END, true).withCount(IDENTITY.length()));
                    assertThat(file).hasContent(IDENTITY);
                    rig.fails(ErrorCode.EFSO, Call.ibrdf(meter, folder));
                };
            case IBRSP ->
                () -> {
                    rig.write(meter, "*IDN?");
                    assertThat(rig.ok(Call.ibrsp(meter)))
                            .isEqualTo(Result.success().withValue(MAV));
                };
            case IBSIC, SEND_IFC ->
                () -> {
                    rig.ok(Call.passControl(BOARD, METER));
                    Result pulsed = rig.ok(function == Function.IBSIC ? Call.ibsic(BOARD) : Call.sendIfc(BOARD));
                    assertThat(pulsed.status().word() & 0xFF3F).isEqualTo(0x0130);
                };
            case IBSTOP ->
                () -> {
                    rig.ok(Call.ibstop(meter));
                    rig.ok(Call.ibtmo(meter, Timeout.NONE));
                    rig.ok(Call.ibrda(meter, 99));
                    rig.fails(ErrorCode.EOIP, Call.ibclr(meter));
                    new Cancellation().pause(Duration.ofMillis(50)); // Stopping before it has begun would prove less.
                    assertThat(rig.status(meter).has(CMPL)).isFalse();
                    assertThat(rig.fails(ErrorCode.EABO, Call.ibstop(meter))
                                    .status()
                                    .word())
                            .isEqualTo(0x8100);
                    rig.ok(Call.ibclr(meter));
                };
            case IBTRG -> () -> triggers(Call.ibtrg(meter), MAV, 0);
            case TRIGGER -> () -> triggers(Call.trigger(BOARD, MODULE), 0, MAV);
            case TRIGGER_LIST ->
                () -> {
                    triggers(Call.triggerList(BOARD, BOTH), MAV, MAV);
                    rig.ok(Call.devClearList(BOARD, List.of()));
                    rig.ok(Call.sendSetup(BOARD, List.of(METER)));
                    triggers(Call.triggerList(BOARD, List.of()), MAV, 0);
                };
            case IBWAIT ->
                () -> {
                    rig.ok(Call.ibconfig(BOARD, Option.AUTOPOLL, 0));
                    rig.ok(Call.ibtmo(meter, Timeout.T10MS));
                    assertThat(rig.ok(Call.ibwait(meter, mask(TIMO, RQS)))
                                    .status()
                                    .word())
                            .isEqualTo(0x4100);
                    rig.write(meter, "SRQ");
                    assertThat(rig.ok(Call.ibwait(meter, mask(RQS))).status().word())
                            .isEqualTo(0x0900);
                    assertThat(rig.ok(Call.ibrsp(meter)))
                            .isEqualTo(Result.success().withValue(0x40));
                    rig.fails(ErrorCode.EARG, Call.ibwait(meter, mask(SRQI)));
                };
            case IBWRT ->
                () -> {
                    assertThat(rig.write(meter, "*IDN?"))
                            .isEqualTo(Result.success().withCount(5));
                    rig.fails(ErrorCode.EADR, afterIfc(Call.ibwrt(BOARD, bytes("x"))));
                    rig.ok(Call.sendSetup(BOARD, List.of(ABSENT)));
                    rig.fails(ErrorCode.ENOL, Call.ibwrt(BOARD, bytes("x")));
                };
            case IBWRTA ->
                () -> {
                    assertThat(finish(Call.ibwrta(meter, bytes("ECHO a"))))
                            .isEqualTo(Result.success().withCount(6));
                    assertThat(rig.read(meter)).isEqualTo("a");
                    rig.ok(Call.ibeos(meter, new Eos(Eos.XEOS | ';')));
                    assertThat(finish(Call.ibwrta(meter, bytes("ECHO b;ECHO c")))
                                    .count())
                            .isEqualTo(13);
                    assertThat(rig.read(meter)).isEqualTo("c");
                };
            case IBWRTF ->
                () -> {
                    assertThat(rig.ok(Call.ibwrtf(meter, Files.writeString(folder.resolve("message"), "ECHO a")))
                                    .count())
                            .isEqualTo(6);
                    assertThat(rig.read(meter)).isEqualTo("a");
                    assertThat(rig.fails(ErrorCode.EFSO, Call.ibwrtf(meter, folder.resolve("absent")))
                                    .count())
                            .isEqualTo(2);
                };
            case ALL_SPOLL ->
                () -> {
                    rig.send(MODULE, "SRQ");
                    Result polled = rig.ok(Call.allSpoll(BOARD, BOTH));
                    assertThat(polled.numbers()).containsExactly(0, 0x40).hasSize(polled.count());
                    rig.ok(Call.ibtmo(BOARD, Timeout.T10MS));
                    assertThat(rig.fails(ErrorCode.EABO, Call.allSpoll(BOARD, List.of(METER, MUTE, MODULE)))
                                    .count())
                            .isEqualTo(1);
                };
            case ENABLE_LOCAL ->
                () -> {
                    assertThat(rig.ok(Call.enableLocal(BOARD, BOTH)).status().has(TACS))
                            .isTrue();
                    assertThat(rig.senses(BusLine.REN)).isTrue();
                    rig.ok(Call.enableLocal(BOARD, List.of()));
                    assertThat(rig.senses(BusLine.REN)).isFalse();
                };
            case ENABLE_REMOTE -> () -> assertsRen(Call.enableRemote(BOARD, BOTH));
            case SEND_LLO -> () -> assertsRen(Call.sendLlo(BOARD));
            case SET_RWLS ->
                () -> {
                    assertsRen(Call.setRwls(BOARD, BOTH));
                    rig.fails(ErrorCode.EARG, Call.setRwls(BOARD, List.of()));
                };
            case FIND_LSTN ->
                () -> {
                    List<Address> primaries = List.of(ABSENT, Address.of(9), METER);
                    Result found = rig.ok(Call.findLstn(BOARD, primaries, 9));
                    assertThat(found.addresses())
                            .containsExactly(MODULE, FAULTY_MODULE, METER)
                            .hasSize(found.count());
                    assertThat(rig.fails(ErrorCode.ETAB, Call.findLstn(BOARD, primaries, 2))
                                    .count())
                            .isEqualTo(2);
                };
            case FIND_RQS ->
                () -> {
                    assertThat(rig.fails(ErrorCode.ETAB, Call.findRqs(BOARD, BOTH))
                                    .count())
                            .isEqualTo(2);
                    rig.send(MODULE, "SRQ");
                    Result found = rig.ok(Call.findRqs(BOARD, BOTH));
                    assertThat(List.of(found.count(), found.value())).containsExactly(1, 0x40);
                    Call badEntry =
                            new Call(function, BOARD, List.of(), List.of(22, 5, 31), Bytes.EMPTY, Optional.empty());
                    assertThat(rig.fails(ErrorCode.EARG, badEntry).count()).isEqualTo(2);
                };
            case RCV_RESP_MSG, RECEIVE_SETUP ->
                () -> {
                    rig.send(METER, "*IDN?");
                    rig.fails(ErrorCode.EADR, Call.rcvRespMsg(BOARD, 99, Call.STOP_END));
                    assertThat(rig.ok(Call.receiveSetup(BOARD, METER)).status().has(LACS))
                            .isTrue();
                    assertThat(rig.ok(Call.rcvRespMsg(BOARD, 99, ',')).data()).hasToString("Testwell,");
                };
            case READ_STATUS_BYTE ->
                () -> {
                    rig.send(MODULE, "SRQ");
                    assertThat(List.of(rig.poll(MODULE), rig.poll(MODULE))).containsExactly(0x40, 0);
                };
            case RECEIVE ->
                () -> {
                    rig.send(METER, "*IDN?");
                    Result reply = rig.ok(Call.receive(BOARD, METER, 99, Call.STOP_END));
                    assertThat(reply.data().toLatin1()).isEqualTo(IDENTITY).hasSize(reply.count());
                    assertThat(reply.status().word() & mask(END, CIC, LACS)).isEqualTo(mask(END, CIC, LACS));
                };
            case SEND ->
                () -> {
                    assertThat(rig.ok(Call.send(BOARD, METER, bytes("ECHO a"), EndMode.LF_WITH_EOI))
                                    .count())
                            .isEqualTo(7);
                    assertThat(rig.receive(METER)).isEqualTo("a\n");
                    rig.fails(ErrorCode.ENOL, Call.send(BOARD, ABSENT, bytes("a"), EndMode.EOI));
                };
            case SEND_DATA_BYTES, SEND_SETUP ->
                () -> {
                    rig.fails(ErrorCode.EADR, Call.sendDataBytes(BOARD, bytes("a"), EndMode.EOI));
                    rig.ok(Call.sendSetup(BOARD, BOTH));
                    rig.ok(Call.sendDataBytes(BOARD, bytes("ECHO a"), EndMode.NONE));
                    assertThat(rig.ok(Call.sendDataBytes(BOARD, bytes("b"), EndMode.EOI))
                                    .count())
                            .isEqualTo(1);
                    assertThat(BOTH).map(rig::receive).containsExactly("ab", "ab");
                };
            case SEND_LIST ->
                () -> {
                    assertThat(rig.ok(Call.sendList(BOARD, BOTH, bytes("ECHO a"), EndMode.EOI))
                                    .count())
                            .isEqualTo(6);
                    assertThat(BOTH).map(rig::receive).containsExactly("a", "a");
                };
            case TEST_SRQ, WAIT_SRQ ->
                () -> {
                    Call call = function == Function.TEST_SRQ ? Call.testSrq(BOARD) : Call.waitSrq(BOARD);
                    rig.ok(Call.ibtmo(BOARD, Timeout.T10MS));
                    Result quiet = rig.ok(call);
                    assertThat(quiet.value()).isZero();
                    assertThat(quiet.status().has(TIMO)).isEqualTo(function == Function.WAIT_SRQ);
                    rig.send(MODULE, "SRQ");
                    assertThat(rig.ok(call))
                            .matches(result ->
                                    result.value() == 1 && result.status().has(SRQI));
                };
            case TEST_SYS ->
                () -> {
                    Result tested = rig.ok(Call.testSys(BOARD, List.of(METER, FAULTY_MODULE)));
                    assertThat(tested.numbers()).containsExactly(0, 3);
                    assertThat(tested.count()).isEqualTo(1);
                    rig.ok(Call.ibtmo(BOARD, Timeout.T10MS));
                    assertThat(rig.fails(ErrorCode.EABO, Call.testSys(BOARD, List.of(MUTE, METER)))
                                    .numbers())
                            .containsExactly(1, 0);
                };
        };
    }

    /** A value that is not the option's default, or for one that can only be read, a value to be refused. */
    private static int sample(Option option) {
        return switch (option) {
            case PAD, TMO, SPOLL_TIME, PPOLL_TIME, HS_CABLE_LENGTH, RSV -> 9;
            case SAD, PPC -> 0x65;
            case TIMING -> 3;
            case EOS_BYTE -> 200;
            case EOS -> 0x140A;
            case EOT, SC, SRE, END_BIT_IS_NORMAL -> 0;
            case READDR, AUTOPOLL, CICPROT, EOS_READ, EOS_WRITE, EOS_COMPARE, PP2, DMA, SEND_LLO, UNADDR, IST, LON -> 1;
            case SERIAL_NUMBER, BNA -> 1;
        };
    }

    private Set<Option> lacking() {
        return switch (kind) {
            case "NI4882" -> Set.of(Option.CICPROT);
            case "LINUX_GPIB" ->
                Set.of(
                        Option.CICPROT,
                        Option.DMA,
                        Option.SEND_LLO,
                        Option.END_BIT_IS_NORMAL,
                        Option.UNADDR,
                        Option.LON);
            default -> Set.of();
        };
    }

    private void check(Option option) {
        rig.ok(Call.ibconfig(BOARD, Option.PP2, option == Option.PPC ? 1 : 0));
        for (int handle : List.of(meter, BOARD)) {
            Call ask = Call.ibask(handle, option);
            Call set = Call.ibconfig(handle, option, sample(option));
            if (!option.level().accepts(handle == meter)) {
                rig.fails(ErrorCode.EARG, ask);
                rig.fails(ErrorCode.EARG, set);
            } else if (isLinuxGpib() && (option == Option.SERIAL_NUMBER || option == Option.HS_CABLE_LENGTH)) {
                rig.fails(ErrorCode.ECAP, ask);
            } else if (option.range() == Range.READ_ONLY) {
                rig.ok(ask);
                rig.fails(ErrorCode.EARG, set);
            } else if (lacking().contains(option)) {
                rig.fails(ErrorCode.ECAP, set);
            } else {
                int before = rig.ok(ask).value();
                sets(set, before);
                if (option.range() != Range.FLAG) {
                    rig.fails(ErrorCode.EARG, Call.ibconfig(handle, option, 0x2000));
                }
                rig.ok(Call.ibonl(handle, true));
                assertThat(rig.ok(ask).value()).isEqualTo(option == Option.SRE ? sample(option) : before);
            }
        }
    }

    private void sets(Call setter, int previous) {
        Result result = rig.ok(setter);
        assertThat(List.of(result.value(), result.iberr())).containsOnly(previous);
        Call config = setter.longhand();
        assertThat(rig.ask(config.handle(), Option.of(config.argument(0)).orElseThrow()))
                .isEqualTo(config.argument(1));
    }

    private void clears(Call call, int meterAfter, int moduleAfter) {
        rig.ok(Call.sendList(BOARD, BOTH, bytes("*IDN?"), EndMode.EOI));
        rig.ok(call);
        assertThat(BOTH).map(rig::poll).containsExactly(meterAfter, moduleAfter);
    }

    private void triggers(Call call, int meterAfter, int moduleAfter) {
        rig.ok(call);
        assertThat(BOTH).map(rig::poll).containsExactly(meterAfter, moduleAfter);
    }

    private void addressesTheMeter(Result commands) {
        assertThat(commands.count()).isEqualTo(3);
        assertThat(commands.status().word() & mask(CIC, ATN, TACS, LACS)).isEqualTo(mask(CIC, ATN, TACS));
        assertThat(rig.write(BOARD, "*IDN?").count()).isEqualTo(5);
        assertThat(rig.read(meter)).isEqualTo(IDENTITY);
    }

    private void passesControl(Call call) {
        rig.ok(call);
        assertThat(rig.status(BOARD).has(CIC)).isFalse();
        rig.fails(ErrorCode.ECIC, Call.ibcmd(BOARD, METER_LISTENS));
        rig.fails(ErrorCode.ECIC, Call.devClear(BOARD, METER));
        rig.ok(Call.ibsic(BOARD));
    }

    private void assertsRen(Call call) {
        rig.ok(Call.ibsre(BOARD, false));
        rig.ok(call);
        assertThat(rig.senses(BusLine.REN)).isTrue();
    }

    private Result finish(Call start) {
        assertThat(rig.ok(start).status().has(CMPL)).isFalse();
        rig.fails(ErrorCode.EOIP, Call.ibask(start.handle(), Option.PAD));
        return rig.ok(Call.ibwait(start.handle(), mask(CMPL)));
    }

    private Call afterIfc(Call call) {
        rig.ok(Call.ibsic(BOARD));
        return call;
    }

    private boolean isLinuxGpib() {
        return kind.equals("LINUX_GPIB");
    }

    private static Result received(String text) {
        return Result.success().withCount(text.length()).withData(bytes(text));
    }
}
