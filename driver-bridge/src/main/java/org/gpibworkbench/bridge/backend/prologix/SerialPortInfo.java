package org.gpibworkbench.bridge.backend.prologix;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.gpibworkbench.bridge.util.OperatingSystem;

/**
 * A serial port to choose from.
 *
 * @param device what {@link PrologixConnector#onSerial} takes, such as /dev/ttyUSB0 or COM3
 * @param description what its USB device calls itself. A GPIB-USB gives its name, but an AR488 only its board's.
 */
public record SerialPortInfo(String device, String description) {
    /** This computer's ports, by name. None is opened, because that alone restarts an Arduino. */
    public static List<SerialPortInfo> list() {
        List<SerialPortInfo> ports = OperatingSystem.LINUX.isCurrent()
                ? new LinuxSerialPorts(Path.of("/sys/class/tty")).list()
                : SerialPorts.list();
        return ports.stream()
                .sorted(Comparator.comparing(SerialPortInfo::device))
                .toList();
    }
}
