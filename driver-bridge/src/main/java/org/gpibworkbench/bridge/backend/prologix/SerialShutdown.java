package org.gpibworkbench.bridge.backend.prologix;

import com.fazecast.jSerialComm.SerialPort;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Keeps serial ports open while the program exits, as it does on Ctrl-C.
 *
 * <p>jSerialComm closes every port from a shutdown hook of its own, which would win the race against the hook that
 * returns instruments to local and restores the adapter's settings. It first waits for the hooks that were given to it,
 * so this is one of those. It gives each port's owner time to close the port, and then closes the adapter itself.
 */
final class SerialShutdown {
    private static final Duration OWNER_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(5);

    /** Each open port, and the action that closes the adapter behind it. */
    private static final Map<SerialLink, Runnable> OPEN = new ConcurrentHashMap<>();

    private static boolean hookAdded;
    private static volatile boolean closing;

    private SerialShutdown() {}

    /** Whether it is too late to open a port, because nothing would be left to close it. */
    static boolean isClosing() {
        return closing;
    }

    static synchronized void opened(SerialLink link) {
        if (!hookAdded) {
            SerialPort.addShutdownHook(new Thread(SerialShutdown::run, "serial adapters at exit"));
            hookAdded = true;
        }
        OPEN.put(link, () -> {});
    }

    /** Registers the action that closes the adapter behind a link, if the link is an open serial port. */
    static void closeWith(ByteLink link, Runnable closer) {
        if (link instanceof SerialLink serial) {
            OPEN.replace(serial, closer);
        }
    }

    static void closed(SerialLink link) {
        OPEN.remove(link);
    }

    private static void run() {
        Deadline owners = Deadline.after(OWNER_TIMEOUT);
        while (!OPEN.isEmpty() && !owners.isOver()) {
            owners.pause(POLL_INTERVAL);
        }
        closing = true;
        OPEN.values().forEach(Runnable::run);
    }
}
