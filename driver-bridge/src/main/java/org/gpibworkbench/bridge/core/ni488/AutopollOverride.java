package org.gpibworkbench.bridge.core.ni488;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.jspecify.annotations.Nullable;

/**
 * Controls a board's autopolling while linux-gpib programs use it. As in linux-gpib, the board polls only while one of
 * them has asked for that. When the last one ends, the board gets its earlier setting back.
 */
public final class AutopollOverride {
    private final Map<Object, Boolean> requests = new ConcurrentHashMap<>();

    /** Null until the board's own setting has been read. */
    private volatile @Nullable State state;

    /** Records whether a program wants autopolling, and updates the board if necessary. The caller holds the bus lock. */
    Result request(Object program, boolean wanted, Board board) {
        requests.put(program, wanted);
        return apply(board);
    }

    /** Forgets a program that has ended. If the board has to be updated, that happens as soon as the bus is free. */
    void withdraw(Object program, Bus bus) {
        requests.remove(program);
        State known = state;
        if (known != null && known.current() != wanted(known)) {
            bus.jobs().cleanUp(this::apply);
        } else if (requests.isEmpty()) {
            forget();
        }
    }

    /** Notes that the board has its own setting again. */
    public void forget() {
        state = null;
    }

    private Result apply(Board board) {
        State known = state;
        if (known == null || known.opening() != board.opening()) {
            Result asked = board.call(Call.ibask(board.index(), Option.AUTOPOLL));
            if (isFault(asked)) {
                return asked;
            }
            boolean on = !asked.failed() && asked.value() != 0;
            known = new State(board.opening(), on, on);
        }
        boolean wanted = wanted(known);
        if (wanted != known.current()) {
            Result set = board.call(Call.ibconfig(board.index(), Option.AUTOPOLL, wanted ? 1 : 0));
            if (isFault(set)) {
                return set;
            }
        }
        state = requests.isEmpty() ? null : new State(known.opening(), known.original(), wanted);
        return Result.success();
    }

    private boolean wanted(State known) {
        return requests.isEmpty() ? known.original() : requests.containsValue(true);
    }

    /**
     * Returns whether a result is a real failure. ECAP is not, because a back end without the option polls whenever a
     * program waits for RQS, which has the same effect.
     */
    private static boolean isFault(Result result) {
        return result.failed() && !result.failedWith(ErrorCode.ECAP);
    }

    private record State(int opening, boolean original, boolean current) {}
}
