package org.gpibworkbench.bridge.backend.adapter;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Identifies an adapter for locking. The key is the same whichever of the adapter's names an interface uses. */
public interface AdapterKey {
    String get(Deadline deadline);

    /** Returns whether the adapter's path no longer leads to the port with this key, as after unplugging it. */
    default boolean hasMovedFrom(String key) {
        return false;
    }

    static AdapterKey of(Endpoint endpoint) {
        return deadline -> {
            try {
                return endpoint.resolve(deadline).getAddress().getHostAddress() + "-" + endpoint.port();
            } catch (UnknownHostException reportedOnConnecting) {
                return endpoint.toString();
            }
        };
    }

    static AdapterKey ofSerialPort(String device) {
        if (OperatingSystem.WINDOWS.isCurrent()) {
            // Asking the file system would open the port, which restarts an Arduino. COM7 is also written \\.\COM7.
            return deadline -> device.substring(device.lastIndexOf('\\') + 1).toUpperCase(Locale.ROOT);
        }
        return new AdapterKey() {
            @Override
            public String get(Deadline deadline) {
                return realPath(device);
            }

            @Override
            public boolean hasMovedFrom(String key) {
                return !realPath(device).equals(key);
            }
        };
    }

    private static String realPath(String device) {
        try {
            return Path.of("/dev").resolve(device).toRealPath().toString();
        } catch (IOException | InvalidPathException missing) {
            return device.toUpperCase(Locale.ROOT);
        }
    }
}
