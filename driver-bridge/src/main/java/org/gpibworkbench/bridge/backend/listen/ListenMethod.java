package org.gpibworkbench.bridge.backend.listen;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * How one kind of interface becomes a listener, after which board-level reads receive the plot. The caller saves the
 * board's state beforehand and restores it afterwards, so a method never has to undo its steps.
 */
public interface ListenMethod {
    /** What to do instead, on an interface that cannot listen at all. */
    String ASK_INSTEAD =
            "Capture Screen, or gpibctl capture with the instrument's address, asks the instrument for its picture instead.";

    /** Returns why the interface cannot work in this mode, as far as that is known without connecting to it. */
    default Optional<Problem> refusal(InterfaceName name, ListenMode mode) {
        return Optional.empty();
    }

    /** Makes the board a listener. This fails with ECAP if the connected adapter turns out to be unable to listen. */
    void enter(ListenSteps steps, ListenMode mode) throws GpibException;

    /** Whether a plotter has to wait for LACS before it reads, and for TACS before it writes. */
    default boolean awaitsAddressing() {
        return false;
    }

    /**
     * Whether the adapter transfers data by itself. It passes on all that it hears without marking EOI, and holds an
     * answer without reporting whether the instrument fetches it.
     */
    default boolean buffersTransfers() {
        return false;
    }

    /** Returns the method of an interface that cannot listen in either mode, for this reason. */
    static ListenMethod unsupported(String why) {
        return new ListenMethod() {
            @Override
            public Optional<Problem> refusal(InterfaceName name, ListenMode mode) {
                return Optional.of(new Problem(mode.refusedBy(name), why, ASK_INSTEAD, ErrorCode.ECAP));
            }

            @Override
            public void enter(ListenSteps steps, ListenMode mode) throws GpibException {
                throw steps.unsupported(why, ASK_INSTEAD);
            }
        };
    }
}
