package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterKey;
import org.gpibworkbench.bridge.backend.adapter.AdapterLock;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs pseudo-terminals and symbolic links.")
class SerialPortLockTest {
    private static final InterfaceName OTHER = new InterfaceName(1);

    @Test
    void anUnpluggedAdapterLeavesItsPortToAnother(@TempDir Path folder) throws GpibException {
        try (var emulator = PrologixEmulator.usb(ContractBench.create(), folder)) {
            String device = emulator.serialDevice().toString();
            AdapterKey key = AdapterKey.ofSerialPort(device);
            String port = key.get(Waiting.ample());
            try (var backend = new AdapterBackend(
                    TestBackends.NAME,
                    key,
                    PrologixConnector.onSerial(device, PrologixConnector.BAUD),
                    warning -> {})) {
                Board board = backend.connect(Waiting.ample());
                emulator.dropConnections();

                assertThat(board.call(Call.ibln(board.index(), 22, Address.NO_SAD))
                                .error())
                        .contains(ErrorCode.EDVR);

                assertThatNoException()
                        .isThrownBy(() -> AdapterLock.acquire(port, OTHER, Waiting.millis(0))
                                .release());
            }
        }
    }

    @Test
    void theLockFollowsAnAdapterThatMovesWhileItIsBeingOpened(@TempDir Path folder) throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("by-id"), Files.createFile(folder.resolve("ttyUSB0")));
        try (var emulator = PrologixEmulator.usb(ContractBench.create(), folder)) {
            AdapterKey key = AdapterKey.ofSerialPort(link.toString());
            String first = key.get(Waiting.ample());
            AdapterConnector movesFirst = deadline -> {
                relink(link, emulator.serialDevice());
                return PrologixConnector.onSerial(link.toString(), PrologixConnector.BAUD)
                        .connect(deadline);
            };
            try (var backend = new AdapterBackend(TestBackends.NAME, key, movesFirst, warning -> {})) {
                backend.connect(Waiting.ample());

                AdapterLock.acquire(first, OTHER, Waiting.millis(0)).release();
                assertThatExceptionOfType(GpibException.class)
                        .isThrownBy(() -> AdapterLock.acquire(key.get(Waiting.ample()), OTHER, Waiting.millis(0)))
                        .withMessageContaining("held by GPIB0");
            }
        }
    }

    private static void relink(Path link, Path target) {
        try {
            Files.delete(link);
            Files.createSymbolicLink(link, target);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
