package org.gpibworkbench.bridge.backend.prologix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lists serial ports from what the kernel publishes. On Linux, jSerialComm's own list opens each built-in port, which
 * pulses DTR at whatever is plugged into it.
 *
 * @param terminals normally /sys/class/tty
 */
record LinuxSerialPorts(Path terminals) {
    /** The type that the kernel gives to a port for which it found no UART. */
    private static final String NO_UART = "0";

    List<SerialPortInfo> list() {
        try (Stream<Path> all = Files.list(terminals)) {
            return all.filter(terminal -> Files.exists(terminal.resolve("device")))
                    .filter(terminal -> !read(terminal.resolve("type")).equals(Optional.of(NO_UART)))
                    .map(terminal -> new SerialPortInfo("/dev/" + terminal.getFileName(), describe(terminal)))
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /**
     * Returns the name of the port's USB device. It is one folder above the port for a modem-class device, and two for
     * a converter chip.
     */
    private static String describe(Path terminal) {
        for (String usb : List.of("device/..", "device/../..")) {
            Path folder = terminal.resolve(usb);
            if (Files.exists(folder.resolve("idVendor"))) {
                return read(folder.resolve("product"))
                                .or(() -> read(folder.resolve("manufacturer")))
                                .orElse("USB serial port")
                        + read(folder.resolve("serial"))
                                .map(serial -> " (" + serial + ")")
                                .orElse("");
            }
        }
        return "Serial port";
    }

    private static Optional<String> read(Path attribute) {
        try {
            return Optional.of(Files.readString(attribute).strip());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
