package org.gpibworkbench.bridge.backend.listen;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * Everything about a board that listening changes.
 *
 * @param options the values of those options that the driver reports
 */
public record BoardSnapshot(Map<Option, Integer> options, boolean inCharge, boolean ren) {
    /** The options in the order of restoring. An adapter may take an address only in one of its roles. */
    private static final List<Option> OPTIONS = List.of(
            Option.LON,
            Option.SC,
            Option.PAD,
            Option.SAD,
            Option.EOT,
            Option.EOS_READ,
            Option.EOS_WRITE,
            Option.AUTOPOLL,
            Option.TMO);

    private static final String IN_CHARGE = "CIC";
    private static final String REN = "REN";

    /** Reads the board's state, which causes no bus traffic. */
    public static BoardSnapshot of(Board board) throws GpibException {
        Map<Option, Integer> options = new EnumMap<>(Option.class);
        for (Option option : OPTIONS) {
            Result asked = board.call(Call.ibask(board.index(), option));
            if (!asked.failed()) {
                options.put(option, asked.value());
            } else if (!asked.failedWith(ErrorCode.ECAP)) {
                throw GpibException.failure(Problems.of(Problems.unavailable(board.name()), asked));
            }
        }
        return new BoardSnapshot(options, isInCharge(board), isRenAsserted(board));
    }

    /** Reads what {@link #encode} has written. Anything else in the text is ignored. */
    public static BoardSnapshot decode(String text) {
        List<String> words = List.of(text.split(" ", -1));
        Map<Option, Integer> options = new EnumMap<>(Option.class);
        for (Option option : OPTIONS) {
            String prefix = option.name() + "=";
            words.stream()
                    .filter(word -> word.matches(prefix + "\\d{1,9}"))
                    .forEach(word -> options.put(option, Integer.valueOf(word.substring(prefix.length()))));
        }
        return new BoardSnapshot(options, words.contains(IN_CHARGE), words.contains(REN));
    }

    public String encode() {
        var text = new StringJoiner(" ");
        options.forEach((option, value) -> text.add(option.name() + "=" + value));
        return text + (inCharge ? " " + IN_CHARGE : "") + (ren ? " " + REN : "");
    }

    /**
     * Puts the board back in this state, from whatever state it is in.
     *
     * @return the first call that failed. The remaining steps are tried in any case
     */
    public Optional<Result> restore(Board board) {
        List<Result> results = new ArrayList<>();
        boolean regainedControl = false;
        Integer timeout = options.get(Option.TMO);
        if (timeout != null) {
            results.add(board.call(Call.ibconfig(board.index(), Option.TMO, ListenSteps.STEP_TIMEOUT.code())));
        }
        for (Option option : OPTIONS) {
            Integer wanted = options.get(option);
            if (wanted != null && option != Option.TMO) {
                Result asked = board.call(Call.ibask(board.index(), option));
                boolean differs = !asked.failed() && asked.value() != wanted;
                results.add(differs ? board.call(Call.ibconfig(board.index(), option, wanted)) : asked);
                regainedControl |= differs && option == Option.SC;
            }
        }
        Status status = board.call(Call.ibwait(board.index(), 0)).status();
        if (isSystemController() && inCharge && (regainedControl || !status.has(StatusBit.CIC))) {
            // The instrument may still be the controller, even if the board has kept its own CIC bit.
            results.add(board.call(Call.ibsic(board.index())));
        } else if (status.has(StatusBit.CIC) && status.has(StatusBit.LACS)) {
            // This fails if the instrument has been switched off, which does no harm.
            board.call(Call.ibcmd(board.index(), AddressingCommands.NOBODY));
        }
        // An adapter that takes control again asserts REN by itself, which IbaSRE does not show.
        if (isSystemController() && (isRenAsserted(board) != ren || (ren && !isRenOptionOn(board)))) {
            results.add(board.call(Call.ibsre(board.index(), ren)));
        }
        if (timeout != null) {
            results.add(board.call(Call.ibconfig(board.index(), Option.TMO, timeout)));
        }
        return results.stream().filter(Result::failed).findFirst();
    }

    static boolean isInCharge(Board board) {
        return board.call(Call.ibwait(board.index(), 0)).status().has(StatusBit.CIC);
    }

    static boolean isRenAsserted(Board board) {
        Result lines = board.call(Call.iblines(board.index()));
        boolean isSensed = !lines.failed() && BusLine.REN.isSensedIn(lines.value());
        return isSensed ? BusLine.REN.isAssertedIn(lines.value()) : isRenOptionOn(board);
    }

    private static boolean isRenOptionOn(Board board) {
        return board.call(Call.ibask(board.index(), Option.SRE)).value() != 0;
    }

    private boolean isSystemController() {
        return options.getOrDefault(Option.SC, 0) != 0;
    }
}
