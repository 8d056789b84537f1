package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * Chooses the failures that a C program's standard error explains. The C interface has room only for an error code, so
 * the user would otherwise never learn that an adapter is off, or who holds a lock. Each reason is given once.
 *
 * <p>Programs find the boards by calling {@code ibask} or {@code ibfind} on each in turn, so those calls print nothing
 * for an interface that is not configured. A program that tried just one board and did nothing else was not searching,
 * and gets the reason when it exits.
 */
final class FailureNotices {
    /** Limits the output and the memory if a reason contains something that keeps changing. */
    private static final int MAX_REASONS = 100;

    private static final int EACCES = 13;

    private final ApiFlavour flavour;
    private final Predicate<InterfaceName> isConfigured;
    private final Set<String> reported = new HashSet<>();
    private final Set<Integer> openHandles = new HashSet<>();
    private final Set<InterfaceName> missingBoards = new HashSet<>();
    private boolean hasSucceeded;
    private String atExit = "";

    FailureNotices(ApiFlavour flavour, Predicate<InterfaceName> isConfigured) {
        this.flavour = flavour;
        this.isConfigured = isConfigured;
    }

    /** Records a call that has ended, and returns what the program is to print. */
    synchronized Notice after(Call call, Result result) {
        if (call.function() == Function.IBONL && call.argument(0) == 0) {
            openHandles.remove(call.handle());
        }
        if (!result.failed()) {
            hasSucceeded = true;
            atExit = "";
            if (call.function().opens()) {
                openHandles.add(result.value());
            }
        }
        String now = needsExplaining(call, result) ? explain(call, result) : "";
        return new Notice(now, atExit);
    }

    /** Returns the text to print at once, which may be empty. */
    private String explain(Call call, Result result) {
        ErrorCode error = result.error().orElseThrow();
        String reason = result.detail().isEmpty() ? error.meaning() + " " + error.remedy() : result.detail();
        String text = (call.function().symbol() + " failed with " + asSeen(error) + ". " + reason)
                .replaceAll("\\p{Cc}+", " ");
        Optional<InterfaceName> unconfigured = probedBoard(call).filter(isConfigured.negate());
        if (unconfigured.isPresent() && !isAccessDenied(result)) {
            missingBoards.add(unconfigured.get());
            boolean searching = hasSucceeded || missingBoards.size() > 1;
            atExit = searching || reported.contains(reason) ? "" : text;
            return "";
        }
        atExit = "";
        // A search that is denied access is denied it on every board, and one line says enough.
        String key = unconfigured.isPresent() && error == ErrorCode.EDVR ? error.name() : reason;
        return reported.size() < MAX_REASONS && reported.add(key) ? text : "";
    }

    /** Returns the code that the program finds in iberr. linux-gpib has no EHDL. */
    private ErrorCode asSeen(ErrorCode error) {
        return flavour == ApiFlavour.LINUX_GPIB && error == ErrorCode.EHDL ? ErrorCode.EARG : error;
    }

    /** Timeouts, absent listeners and bad arguments are left to the program, since their codes say everything. */
    private boolean needsExplaining(Call call, Result result) {
        Function function = call.function();
        return result.error()
                .filter(error -> switch (error) {
                    case EDVR, ENEB, ECNF, EPWR -> true;
                    case ELCK -> function != Function.IBLCK;
                    case EARG -> function == Function.IBFIND;
                    case EHDL -> openHandles.contains(call.handle());
                    // Programs try options to see which of them the board has.
                    case ECAP -> function != Function.IBASK && function != Function.IBCONFIG;
                    default -> false;
                })
                .isPresent();
    }

    /** An installed driver's board need not be configured. If it is locked or forbidden, the user has to be told. */
    private static boolean isAccessDenied(Result result) {
        return result.failedWith(ErrorCode.ELCK) || (result.failedWith(ErrorCode.EDVR) && result.count() == EACCES);
    }

    private static Optional<InterfaceName> probedBoard(Call call) {
        try {
            return switch (call.function()) {
                case IBASK -> Optional.of(InterfaceName.parse("GPIB" + call.handle()));
                case IBFIND -> Optional.of(InterfaceName.parse(call.name()));
                default -> Optional.empty();
            };
        } catch (GpibException notABoard) {
            return Optional.empty();
        }
    }

    /**
     * What a program prints on its standard error. Each text is one line, or empty for nothing.
     *
     * @param now the text to print at once
     * @param atExit the text to print when the program exits, which replaces that of every earlier notice
     */
    record Notice(String now, String atExit) {
        void writeTo(CallCodec wire) throws IOException {
            wire.writeText(now);
            wire.writeText(atExit);
        }
    }
}
