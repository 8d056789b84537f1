package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/**
 * Explains why a call failed and what to do. If an Interactive Control command would fix the error, the hint names it.
 */
final class ErrorHints {
    private ErrorHints() {}

    static OutputLine line(String text) {
        return new OutputLine(OutputLine.Kind.REMEDY, "  " + text);
    }

    static List<OutputLine> forCall(Call call, Result result, Optional<PromptTarget> handle) {
        Optional<ErrorCode> error = result.error();
        String meaning = error.map(ErrorCode::meaning).orElse("The driver's error has no name.");
        String why = result.detail().isEmpty() ? meaning : result.detail();
        String remedy = error.map(code -> remedy(code, call.function(), result, handle))
                .orElse("Look the number up in the driver's manual.");
        return (why + "\n" + remedy).lines().map(ErrorHints::line).toList();
    }

    /** Returns the hints for a name that {@code ibfind} does not know. */
    static List<OutputLine> forName(String name, Result result, List<String> known) {
        String remedy = NearestName.to(name, known)
                .map(NearestName::suggestion)
                .orElse("Give a board such as gpib0, a template or an alias; or open an address with ibdev.");
        return List.of(line(result.detail()), line(remedy));
    }

    /** Returns what to type to get a prompt at which a function works. */
    static String howToSelect(Function function, Optional<PromptTarget> handle) {
        String board =
                handle.map(selected -> String.valueOf(selected.bus().number())).orElse("0");
        String openBoard = "ibfind gpib" + board;
        String openDevice = "ibdev " + board + " <primary address> 0 13 1 0";
        return switch (function.level()) {
            case DEVICE -> "Open a device first: " + openDevice;
            case BOARD -> "Open a board first: " + openBoard;
            case EITHER -> "Open a device with " + openDevice + ", or a board with " + openBoard;
            case MULTI_DEVICE -> "Choose a board first: set " + PromptTarget.ROUTINES + " " + board;
        };
    }

    private static String remedy(ErrorCode error, Function function, Result result, Optional<PromptTarget> handle) {
        if (error == ErrorCode.EABO && function == Function.IBSTOP) {
            return "That is how ibstop reports success.";
        } else if (result.wasCancelled()) {
            return "Some bytes may already have been sent. Type ! to run the call again.";
        }
        boolean wrongPrompt = handle.filter(selected -> !function.level().accepts(selected.isDevice()))
                .isPresent();
        return switch (error) {
            case EHDL -> wrongPrompt ? howToSelect(function, handle) : error.remedy();
            case ECIC -> error.remedy() + " The system controller takes charge with ibsic or SendIFC.";
            case EOIP -> "Wait for the transfer with ibwait TIMO CMPL, or end it with ibstop.";
            case EARG -> "Type help " + function.symbol() + " to see its arguments.";
            default -> error.remedy();
        };
    }
}
