package org.gpibworkbench.bridge.backend;

import java.util.Optional;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Creates the problems that explain failed calls to the user. */
public final class Problems {
    private Problems() {}

    public static Problem cancelled() {
        return new Problem(
                "The operation was cancelled.",
                "Anything that was already sent has not been undone.",
                "Run it again if you still need it.",
                ErrorCode.EABO);
    }

    /** Returns the problem for a call on a bus that has been closed, along with all of its descriptors. */
    public static Problem disconnected(InterfaceName name) {
        return new Problem(name + " has been disconnected.", "", "Open it again to reconnect.", ErrorCode.EHDL);
    }

    /**
     * Throws if the work was cancelled. Code that reports a failure as a state calls this first, because a cancellation
     * says nothing about that state.
     */
    public static void throwIfCancelled(Cancellation cancellation) throws GpibException {
        if (cancellation.isCancelled()) {
            throw GpibException.failure(cancelled());
        }
    }

    /** Describes a failed call, with the back end's own explanation if it has one, or else that of the error code. */
    public static Problem of(String what, Result result) {
        if (result.wasCancelled()) {
            return cancelled();
        }
        Optional<ErrorCode> error = result.error();
        String meaning = error.map(ErrorCode::meaning).orElse("The driver gave error " + result.iberr() + ".");
        return new Problem(
                what,
                result.detail().isEmpty() ? meaning : result.detail(),
                error.map(ErrorCode::remedy).orElse("Look the number up in the driver's manual."),
                error);
    }

    /** Returns the first sentence of the problem for a board that cannot be opened. */
    public static String unavailable(InterfaceName name) {
        return name + " is not available.";
    }

    public static Problem writeFailed(Resource resource, Result result) {
        if (result.failedWith(ErrorCode.EFSO) && !result.detail().isEmpty()) {
            // The only file behind a plain write is a simulator's bench file, and the detail has the remedy.
            return new Problem(resource + " could not act on the message.", "", result.detail(), ErrorCode.EFSO);
        }
        // After any other failure, some or all of the message may have arrived.
        boolean notDelivered =
                result.count() == 0 && (result.failedWith(ErrorCode.ENOL) || result.failedWith(ErrorCode.EBUS));
        return of(
                notDelivered
                        ? "The message did not reach " + resource + "."
                        : "Writing to " + resource + " did not finish.",
                result);
    }

    public static Problem readFailed(Resource resource, Result result, long received, Timeout timeout) {
        if (!result.failedWith(ErrorCode.EABO) || !result.status().has(StatusBit.TIMO)) {
            return of("Reading from " + resource + " failed.", result);
        }
        if (received == 0) {
            return new Problem(
                    resource + " did not answer within " + timeout + ".",
                    "It may have had no query to answer, may not have understood the command, may need more time, or may be absent.",
                    "Check the command and its termination, allow more time, or scan to see that it is there.",
                    ErrorCode.EABO);
        }
        String what = resource + " sent " + received + (received == 1 ? " byte" : " bytes")
                + " but did not end its reply within " + timeout + ".";
        if (!result.detail().isEmpty()) {
            return new Problem(what, "", result.detail(), ErrorCode.EABO);
        }
        return new Problem(
                what,
                "Older instruments often do not assert EOI, and some talk without end.",
                "If the reply looks complete, end reads at its last byte, usually LF. Otherwise allow more time.",
                ErrorCode.EABO);
    }

    public static Problem scanStopped(InterfaceName name, int primary, Result result) {
        return of("The scan of " + name + " stopped at address " + primary + ".", result);
    }

    public static Problem cannotScan(InterfaceName name, String why) {
        return new Problem(
                name + " cannot scan.", why, "Talk to the instrument by its address instead.", ErrorCode.ECAP);
    }

    public static Problem ownAddress(Resource resource) {
        return new Problem(
                resource + " cannot be an instrument.",
                "Address " + resource.address().primary() + " belongs to " + resource.bus() + " itself.",
                "Use the instrument's own address. If it is set to this one, change it on its front panel.",
                ErrorCode.EARG);
    }
}
