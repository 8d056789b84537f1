package org.gpibworkbench.bridge.backend.usb.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.backend.usb.emulator.RawUsbClient.AMPLE;
import static org.gpibworkbench.bridge.backend.usb.emulator.RawUsbClient.END;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.FrontPanelInstrument;
import org.gpibworkbench.bridge.testing.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the emulated adapters do for a client that keeps the rules. */
class UsbEmulatorTest extends UsbEmulatorFixture {
    private static final String TO_METER = "40 3f 36";
    private static final String FROM_METER = "3f 20 56";

    @AfterEach
    void keptTheRules() {
        stop();
        if (usb != null) {
            assertThat(usb.violations()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "14 0a, 41 0a, 20 .. 00 00 00 .. .. e0 02",
        "14 0a, 41 0a 42, 20 .. 00 00 00 .. .. 60 02",
        "04 0a, 41 8a 42, 20 .. 00 00 00 .. .. 60 02",
        "14 0a, 41 8a 42, 00 .. 00 00 00 .. .. .. 02"
    })
    void anNiAdapterTellsEosFromEoi(String eos, String data, String record) {
        initialise(UsbPersonality.HS_UNIT_A).command(TO_METER);
        client.write(Bytes.latin1("ECHO ").concat(SpacedHex.parse(data)));
        client.command(FROM_METER);
        assertThat(client.message("0a " + eos + " fe fe ff 00 00"))
                .matches("36( ..){15} 38 " + record + " 00 00" + END);
    }

    @Test
    void aUsbBHasItsSerialNumberInRegisters() {
        claim(UsbPersonality.USB_B, UsbQuirk.REPEATED_SERIAL, UsbQuirk.NO_SERIAL_STRING);
        assertThat(client.descriptors().get(0)).endsWith("01 02 00 01");
        assertThat(client.message("08 04 03 0b 03 0a 03 09 03 08"))
                .matches("34 66 45 23 34 01 .. .. 35 04 00 00" + END);
    }

    @ParameterizedTest
    @MethodSource("org.gpibworkbench.bridge.backend.usb.emulator.UsbPersonality#adapters")
    void carriesRepliesOfEverySizeThatHoldTheEndMark(UsbPersonality personality) {
        bus.attach(Address.of(5), ContractBench.answering(endMarks(70_000), true));
        initialise(personality);
        for (int size : new int[] {15, 16, 30, 31, 511, 512, 1024, 1025, 16_000}) {
            client.command(TO_METER);
            client.write(Bytes.latin1("ECHO ").concat(endMarks(size)));
            client.command(FROM_METER);
            assertThat(readToEnd()).isEqualTo(endMarks(size));
        }
        client.command("40 3f 25");
        client.write(Bytes.of('?'));
        client.command("3f 20 45");
        assertThat(readToEnd()).isEqualTo(endMarks(70_000));
        client.exchange(client.isNi() ? RawUsbClient.framed(RawUsbClient.NI_CLOSING) : RawUsbClient.KEYSIGHT_CLOSING);
        client.closeHandle();
        assertThat(bus.isRemote(Address.of(22))).isFalse();
        assertThat(usb.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"HS_UNIT_A", "KEYSIGHT_82357B"})
    void pacesALongWriteByItsListenerAndContinuesItInAnotherTransfer(UsbPersonality personality) {
        initialise(personality).command(TO_METER);
        Bytes request = client.writeRequest(Bytes.latin1("ECHO ").concat(endMarks(5000)));
        adapter.stopListenersAfter(100);
        StandInResult first = client.out(request, 20);
        assertThat(first.code()).isEqualTo(StandInResult.TIMEOUT);
        assertThat(first.moved()).isEqualTo(1024);

        adapter.resumeListeners();
        assertThat(client.out(request.slice(1024, request.length()), AMPLE).code())
                .isZero();
        assertThat((client.isNi() ? client.in(512, AMPLE) : client.report(AMPLE)).code())
                .isZero();
        client.command(FROM_METER);
        assertThat(readToEnd()).isEqualTo(endMarks(5000));
    }

    @Test
    void anNiAdapterStopsAWriteAndCountsWhatWasLeft() {
        initialise(UsbPersonality.HS_PLUS).command(TO_METER);
        adapter.stopListenersAfter(2);
        client.out(client.writeRequest(Bytes.latin1("*IDN?")), AMPLE);
        client.control(RawUsbClient.STOP);
        assertThat(client.in()).matches("0d .. .. 01 fd ff .. .." + END);
    }

    @ParameterizedTest
    @EnumSource(names = {"HS_UNIT_B", "KEYSIGHT_UNIT_D"})
    void anotherThreadCancelsAReadAndGetsItsData(UsbPersonality personality) {
        initialise(personality).command(TO_METER);
        client.write(Bytes.latin1("NOEOI?"));
        client.command(FROM_METER);
        var reading = CompletableFuture.supplyAsync(client::read);
        Waiting.until(adapter::isWaitingForBus);
        client.control(client.isNi() ? RawUsbClient.STOP : "c0 04 00a0 0001 2");
        assertThat(reading.join()).isEqualTo(new DataChunk(Bytes.latin1("+1.5\r\n"), false));
    }

    @Test
    void aTimeoutKeepsWholePacketsAndASmallBufferOverflows() {
        bus.attach(Address.of(5), ContractBench.answering(endMarks(100), false));
        initialise(UsbPersonality.KEYSIGHT_82357A).command("40 3f 25");
        client.write(Bytes.of('?'));
        client.command("3f 20 45");
        client.requestRead(4096);
        assertThat(client.in(512, 20)).isEqualTo(StandInResult.received(StandInResult.TIMEOUT, endMarks(64)));
        client.control("c0 04 00a0 0001 2");
        assertThat(client.in(16, AMPLE).code()).isEqualTo(StandInResult.OVERFLOW);
        assertThat(client.in(512, 1).code()).isEqualTo(StandInResult.TIMEOUT);
    }

    @Test
    void unitBHangsOnALongReadUntilItIsUnplugged() {
        bus.attach(Address.of(5), ContractBench.endlessTalker());
        initialise(UsbPersonality.HS_UNIT_B).command("3f 20 45");
        client.requestRead(7000);
        assertThat(client.control(RawUsbClient.STOP)).startsWith("20");
        assertThat(client.in(8192, 10).code()).isEqualTo(StandInResult.TIMEOUT);

        adapter.replug();
        assertThat(client.in(512, 10).code()).isEqualTo(StandInResult.NO_DEVICE);
        client.closeHandle();
        client.claim();
        client.initialise();
        client.command("3f 20 45");
        assertThat(client.read().data().length()).isEqualTo(1024);
    }

    @Test
    void unitCHasItsDefects() {
        initialise(UsbPersonality.HS_UNIT_C).command(TO_METER);
        client.out(RawUsbClient.framed("0d fa ff fb 00 00 00 00 2a 49 44 4e 3f 0a"));
        assertThat(client.in(512, 10).code()).isEqualTo(StandInResult.TIMEOUT);
        client.command(FROM_METER);
        client.requestRead(4);
        assertThat(client.in()).matches("36 54 65 73 74( ..){11} 38 00 .. 00 00 00 .. .. .. aa 00 00" + END);
        assertThat(client.message("07 f0 00 00")).matches("07( ..){7} ff .*");

        client.message("06 00 00 00");
        client.command(TO_METER);
        assertThat(client.message("0d ff ff fb 00 00 08 00 41")).matches("0d .. .. 03 .*");
    }

    @Test
    void anNiAdapterHasTheQuirksThatItIsGiven() {
        connect(
                UsbPersonality.HS_UNIT_A,
                UsbQuirk.COLD,
                UsbQuirk.FIRST_WRITE_TIMES_OUT,
                UsbQuirk.NEEDS_STANDBY,
                UsbQuirk.NO_LISTENER_PROBE);
        client.claim();
        assertThat(List.of(client.control(RawUsbClient.READY), client.control(RawUsbClient.READY)))
                .allMatch(answer -> answer.matches("40( ..){5} 00 00 .. .. 00"));
        client.initialise();
        assertThat(client.message("02 16 00 00")).matches("02 .. .. 04 .*");
        client.command(TO_METER);
        assertThat(client.message("0d ff ff f5 00 00 08 00 41")).matches("0d .. .. 0a ff ff .*");
        client.write(Bytes.latin1("ECHO A"));
        client.command(FROM_METER);
        client.requestRead(1024);
        assertThat(client.in()).matches("38 .. .. 02 .*");
        client.message("06 00 00 00");
        assertThat(readToEnd()).hasToString("A");
    }

    @Test
    void withoutAZeroLengthPacketAFullReplyDoesNotEndTheTransfer() {
        initialise(UsbPersonality.KEYSIGHT_82357B, UsbQuirk.NO_ZERO_LENGTH_PACKET)
                .command(TO_METER);
        client.write(Bytes.latin1("ECHO ").concat(endMarks(511)));
        client.command(FROM_METER);
        client.requestRead(4096);
        assertThat(client.in(4608, 10))
                .isEqualTo(StandInResult.received(
                        StandInResult.TIMEOUT, endMarks(511).concat(Bytes.of(1))));
    }

    @ParameterizedTest
    @EnumSource(names = {"HS_PLUS", "KEYSIGHT_82357B"})
    void hearsATalkOnlyInstrument(UsbPersonality personality) {
        var plotting = new FrontPanelInstrument();
        bus.attach(Address.of(30), plotting);
        initialise(personality).command("3f 20");
        client.exchange(client.isNi() ? "09 03 00 01 08 71 01 0a 80 01 0a 03" + END : "04 04 03 89 03 83 03 81 03 0b");
        plotting.print(Bytes.latin1("IN;SP1;"), true);
        assertThat(readToEnd()).hasToString("IN;SP1;");
    }

    @Test
    void anNiAdapterReceivesAsADevice() throws AdapterException {
        initialise(UsbPersonality.HS_PLUS).message("09 02 00 01 0c 05 02 00 05");
        SimulatedAdapter analyser = SimulatedAdapter.secondController(bus, 21);
        client.message("09 04 00 01 0a 17 01 0a 16 01 0a 14 01 1c 02");
        analyser.configure(Option.SC, 1, Waiting.ample());
        analyser.interfaceClear(Waiting.ample());
        client.requestRead(1024);
        assertThat(client.in()).matches("38 .. .. 02 .*");

        analyser.command(SpacedHex.parse("55 3f 25"), Waiting.ample());
        analyser.chip().orElseThrow().standBy(false);
        var reading = CompletableFuture.supplyAsync(this::readToEnd);
        analyser.chip().orElseThrow().send(Bytes.latin1("PU;"), true, Waiting.ample());
        assertThat(reading.join()).hasToString("PU;");
    }

    @Test
    void srqStaysAssertedUntilBothRequestersArePolled() {
        for (int address : new int[] {1, 2}) {
            var instrument = new FrontPanelInstrument();
            bus.attach(Address.of(address), instrument);
            instrument.requestService(address);
        }
        initialise(UsbPersonality.KEYSIGHT_82357B);
        assertThat(client.report(AMPLE).data().at(0)).isEqualTo(1);
        for (String address : List.of("1", "2")) {
            assertThat(client.exchange("05 01 03")).isEqualTo("fa 00 a5");
            client.command("3f 20 18 4" + address);
            client.requestRead(1);
            assertThat(client.in()).isEqualTo("4" + address + " 20");
            client.command("19 5f");
        }
        assertThat(client.exchange("05 01 03")).isEqualTo("fa 00 a1");
    }

    @ParameterizedTest
    @CsvSource({"KEYSIGHT_82357A, 7f92, 1, 07 00, 07 01", "KEYSIGHT_82357B, e600, 2, 18 05, 18 07"})
    void comesBackOnTheSamePortAfterEachFirmwareLoad(
            UsbPersonality personality, String cpucs, int loads, String idBefore, String idAfter, @TempDir Path folder)
            throws IOException {
        connect(personality, UsbQuirk.NEEDS_FIRMWARE);
        List<String> lines = Files.readAllLines(MadeUpFirmware.write(personality, folder));
        var addresses = new HashSet<Integer>();
        for (int load = 0; load < loads; load++) {
            assertThat(client.descriptors().get(0)).contains("57 09 " + idBefore);
            addresses.addAll(client.list(device -> client.call("get_device_address", device) & 0xFF));
            claimAfterUdev();
            client.control("40 a0 " + cpucs + " 0000 1", "01");
            for (String line : lines.subList(0, lines.size() - 1)) {
                Bytes record = Bytes.wrap(HexFormat.of().parseHex(line.substring(1)));
                assertThat(IntStream.range(0, record.length()).map(record::at).sum() & 0xFF)
                        .isZero();
                client.control("40 a0 " + line.substring(3, 7) + " 0000 16", SpacedHex.format(record.slice(4, 20)));
            }
            client.control("40 a0 " + cpucs + " 0000 1", "00");
            client.closeHandle();
            Waiting.until(() -> !client.descriptors().isEmpty());
        }
        assertThat(addresses).hasSize(loads);
        assertThat(client.descriptors().get(0)).contains("57 09 " + idAfter);
        assertThat(portPaths()).containsExactly(adapter.portPath());
        claimAfterUdev();
        client.initialise();

        adapter.replug();
        assertThat(client.descriptors().get(0)).contains("57 09 " + idBefore);
    }

    @Test
    void listsSeveralAdaptersWithoutOpeningThem() {
        connect(UsbPersonality.HS_UNIT_A);
        usb.plug(UsbPersonality.OTHER_KEYSIGHT_PRODUCT, new SimulatedBus());
        usb.plug(UsbPersonality.HS_PLUS, new SimulatedBus(), UsbQuirk.NEEDS_FIRMWARE);
        assertThat(client.descriptors().stream().map(descriptor -> descriptor.substring(24, 35)))
                .containsExactly("23 39 9b 70", "57 09 55 17", "23 39 1e 76");
        adapter.unplug();
        assertThat(portPaths()).containsExactly(UsbEmulator.portPath(2), UsbEmulator.portPath(3));
        assertThat(adapter.openCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"NO_PERMISSION, -3", "NO_WINUSB, -12"})
    void refusesToOpen(AdapterAvailability availability, int error) {
        connect(UsbPersonality.HS_UNIT_A);
        adapter.setAvailability(availability);
        assertThat(client.open()).isEqualTo(error);
    }

    @ParameterizedTest
    @CsvSource({"FREE, 0, 0", "KERNEL_DRIVER, 1, -6", "OTHER_PROGRAM, 0, -6", "WINUSB, -12, 0"})
    void showsWhoHoldsTheAdapter(AdapterAvailability availability, int driverActive, int claim) {
        connect(UsbPersonality.HS_UNIT_A);
        adapter.setAvailability(availability);
        client.open();
        assertThat(client.string(3)).isEqualTo(adapter.serialNumber());
        assertThat(client.callOnHandle("kernel_driver_active", 0)).isEqualTo(driverActive);
        assertThat(client.callOnHandle("claim_interface", 0)).isEqualTo(claim);
    }

    @Test
    void detachesAndAttachesTheKernelDriver() {
        connect(UsbPersonality.HS_UNIT_A);
        adapter.setAvailability(AdapterAvailability.KERNEL_DRIVER);
        adapter.allowDetach();
        client.open();
        for (String step :
                List.of("detach_kernel_driver", "claim_interface", "release_interface", "attach_kernel_driver")) {
            assertThat(client.callOnHandle(step, 0)).isZero();
            assertThat(adapter.isKernelDriverAttached()).isEqualTo(step.startsWith("attach"));
        }
    }

    @Test
    void unpluggingEndsARunningTransfer() {
        initialise(UsbPersonality.HS_UNIT_A).command(FROM_METER);
        client.requestRead(1024);
        long before = adapter.transferCount();
        var reading = CompletableFuture.supplyAsync(() -> client.in(2048, AMPLE));
        Waiting.until(() -> adapter.transferCount() > before);
        adapter.unplug();
        assertThat(reading.join().code()).isEqualTo(StandInResult.IO);
    }

    @Test
    void logsTransfersAndInjectsFaultsIntoThem() {
        initialise(UsbPersonality.KEYSIGHT_82357B);
        adapter.startLog();
        adapter.corruptNextReply(reply -> reply.slice(0, 1));
        adapter.beforeTransfer(2, adapter::stallBulkIn);
        adapter.beforeTransfer(4, adapter::unplug);
        client.out("05 01 03");
        client.in(512, AMPLE);
        client.callOnHandle("clear_halt", 0x82);
        client.in();
        client.control("c0 04 00b0 0000 8");
        assertThat(adapter.log())
                .map(LoggedTransfer::toString)
                .containsExactly(
                        "OUT 06 > 05 01 03",
                        "IN  82 < (error -9)",
                        "IN  82 < fa",
                        "CTL c0 04 00b0 0000 8 < (error -4)");
    }

    @Test
    void aKilledProcessLosesItsClaimAndLeavesItsReadRunning() throws IOException {
        connect(UsbPersonality.HS_UNIT_A);
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                RawUsbClient.class.getName());
        command.environment().put("LD_LIBRARY_PATH", usb.library().getParent().toString());
        Process child = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        try {
            Waiting.until(adapter::isWaitingForBus);
            client.open();
            assertThat(client.callOnHandle("claim_interface", 0)).isEqualTo(StandInResult.BUSY);
        } finally {
            child.destroyForcibly();
        }
        Waiting.until(() -> client.callOnHandle("claim_interface", 0) == 0);
        assertThat(adapter.isWaitingForBus()).isTrue();
        client.control(RawUsbClient.STOP);
        assertThat(client.in()).matches("38 .. .. 01 00 fc .*");
    }

    private void claimAfterUdev() {
        Waiting.until(() -> client.open() == 0);
        assertThat(client.callOnHandle("claim_interface", 0)).isZero();
    }

    private List<String> portPaths() {
        return client.list(device -> {
            byte[] ports = new byte[7];
            assertThat(client.call("get_port_numbers", device, ports, ports.length))
                    .isEqualTo(2);
            return (client.call("get_bus_number", device) & 0xFF) + "-" + ports[0] + "." + ports[1];
        });
    }

    private Bytes readToEnd() {
        var parts = new ArrayList<Bytes>();
        DataChunk chunk;
        do {
            chunk = client.read();
            assertThat(chunk.data().isEmpty()).isFalse();
            parts.add(chunk.data());
        } while (!chunk.eoi());
        return Bytes.join(parts);
    }

    private static Bytes endMarks(int length) {
        return Bytes.latin1("\4\0\0\0+".repeat(length / 5 + 1)).slice(0, length);
    }
}
