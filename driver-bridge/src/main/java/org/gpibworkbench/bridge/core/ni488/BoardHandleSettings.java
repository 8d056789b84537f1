package org.gpibworkbench.bridge.core.ni488;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * The timeout, EOT and EOS settings of one board handle, which linux-gpib keeps apart from those of every other handle.
 * A back end has only one set for its board, so the handle's settings replace the board's for the length of each job.
 *
 * <p>A handle that has never changed a setting uses the board's, at no cost. Callers must hold the bus lock.
 */
final class BoardHandleSettings {
    private static final List<Option> OPTIONS = List.of(Option.TMO, Option.EOT, Option.EOS);

    /** The handle's settings. It is empty until the handle changes one. */
    private final Map<Option, Integer> own = new EnumMap<>(Option.class);

    /** The board's settings. It is empty unless the running job has replaced them. */
    private final Map<Option, Integer> saved = new EnumMap<>(Option.class);

    /** Gives the board the handle's settings before a call, unless this job has done that already. */
    Result apply(Board board, Call call) {
        if (!saved.isEmpty() || (own.isEmpty() && !changesSetting(call.longhand()))) {
            return Result.success();
        }
        Result last = read(board, saved);
        if (!last.failed()) {
            last = write(board, own, saved);
        }
        if (last.failed()) {
            write(board, saved, Map.of());
            saved.clear();
        }
        return last;
    }

    /** Saves the settings that the job has left as the handle's, and restores the board's own. */
    void restore(Board board) {
        if (!saved.isEmpty()) {
            // These fail only if the connection is lost, and the next connection starts with the configured settings.
            read(board, own);
            write(board, saved, own);
            saved.clear();
        }
    }

    /** Notes that {@code ibonl} has reset the board, and with it the handle. */
    void reset() {
        own.clear();
        saved.clear();
    }

    private static boolean changesSetting(Call call) {
        return call.function() == Function.IBCONFIG
                && Option.of(call.argument(0))
                        .filter(option -> OPTIONS.contains(option) || Eos.bitsOf(option) != 0)
                        .isPresent();
    }

    private static Result read(Board board, Map<Option, Integer> values) {
        for (Option option : OPTIONS) {
            Result asked = callUncancelled(board, Call.ibask(board.index(), option));
            if (asked.failed()) {
                return asked;
            }
            values.put(option, asked.value());
        }
        return Result.success();
    }

    private static Result write(Board board, Map<Option, Integer> wanted, Map<Option, Integer> current) {
        for (Map.Entry<Option, Integer> setting : wanted.entrySet()) {
            if (!setting.getValue().equals(current.get(setting.getKey()))) {
                Result set = callUncancelled(board, Call.ibconfig(board.index(), setting.getKey(), setting.getValue()));
                if (set.failed()) {
                    return set;
                }
            }
        }
        return Result.success();
    }

    /** A job that has been cancelled still has to restore the board's settings. */
    private static Result callUncancelled(Board board, Call call) {
        return board.driver().call(call, new Cancellation());
    }
}
