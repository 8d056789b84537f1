package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The board's options. They last as long as the board handle and nothing else changes them, so each is read only once.
 */
final class EnetBoardOptions {
    private static final int MAX_VALUE = 0xFF;

    private final EnetSession session;
    /** The cached values. The worker thread stores them, so that they are right even if a caller stopped waiting. */
    private final Map<Option, Integer> known = new ConcurrentHashMap<>();

    EnetBoardOptions(EnetSession session) {
        this.session = session;
    }

    int ask(Option option, Deadline deadline) throws AdapterException {
        session.requireConnected();
        Integer value = known.get(option);
        return value != null ? value : session.onBoard(deadline, board -> remember(option, fetch(board, option)));
    }

    void configure(Option option, int value, Deadline deadline) throws AdapterException {
        // The box takes one byte, which would make a flag of 256 mean off.
        int sent = option.range().normalize(value);
        session.onBoard(deadline, board -> {
            board.call(EnetRequest.configure(option, sent)).orThrow();
            return remember(option, sent);
        });
    }

    private int fetch(EnetChannel board, Option option) throws IOException, AdapterException {
        if (option == Option.SERIAL_NUMBER) {
            return session.model().serialNumber(board);
        }
        int value = board.call(EnetRequest.ask(option)).orThrow().iberr();
        if (value > MAX_VALUE) {
            throw AdapterException.unable("report this setting");
        }
        return value;
    }

    private int remember(Option option, int value) {
        known.put(option, value);
        return value;
    }
}
