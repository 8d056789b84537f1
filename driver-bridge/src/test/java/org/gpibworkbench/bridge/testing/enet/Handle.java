package org.gpibworkbench.bridge.testing.enet;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Timeout;

/** What the box keeps for one command connection. */
final class Handle {
    private static final List<String> BOARD = steps("0B 00, 50 05, 07 00, 50 10, 55 02, 12 01, 06 1F");
    private static final List<String> DEVICE = steps("07 02, 50 05, 50 10, 50 15, 55 02, 58 01");
    private static final List<String> BOARD_OF_1000 =
            steps("0B 00, 63 06, 64 00, 65 00, 50 05, 50 25, 07 00, 50 10, 55 02, 4F 22, 55 01");
    private static final List<String> DEVICE_OF_1000 =
            steps("63 06, 65 00, 07 02, 50 05, 50 10, 50 15, 55 02, 4F 22, 55 01, 58 01");

    /** Status bytes that automatic polling has fetched. */
    final Queue<Integer> polled = new ConcurrentLinkedQueue<>();

    volatile boolean device;
    volatile boolean online;
    volatile Address address = Address.of(0);
    volatile int mode;
    volatile int eos;
    volatile Timeout timeout = Timeout.T10S;

    private final Set<String> seen = new LinkedHashSet<>();

    synchronized void saw(Frame frame) {
        seen.add(frame.step());
    }

    synchronized boolean isBound() {
        return seen.contains("55 02");
    }

    /** Whether every step of its opening has come, in order. */
    synchronized boolean isComplete(boolean enet1000) {
        List<String> board = enet1000 ? BOARD_OF_1000 : BOARD;
        List<String> instrument = enet1000 ? DEVICE_OF_1000 : DEVICE;
        List<String> wanted = device ? instrument : board;
        return seen.stream().filter(wanted::contains).toList().equals(wanted);
    }

    private static List<String> steps(String list) {
        return List.of(list.split(", "));
    }
}
