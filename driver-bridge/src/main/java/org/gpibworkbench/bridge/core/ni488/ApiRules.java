package org.gpibworkbench.bridge.core.ni488;

import java.util.Optional;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** The points at which a {@link Ni488Driver} treats a call differently for each {@link ApiFlavour}. */
interface ApiRules {
    static ApiRules of(ApiFlavour flavour, AsyncTransfers transfers) {
        return flavour == ApiFlavour.LINUX_GPIB ? new LinuxGpibRules(transfers) : new NiRules(transfers);
    }

    /**
     * Decides how to handle a call, given the program's asynchronous transfers. It may block until they have ended.
     *
     * @return the call's result, or empty if the call is to run as usual
     */
    Optional<Result> intercept(Descriptor descriptor, Call call, Cancellation cancellation);

    /** Passes a call, which has the back end's own handle, to the back end. The caller holds the bus lock. */
    Result send(Bus bus, Board board, Call call, Cancellation cancellation);

    /** Returns whether each handle of a board has a timeout and EOT and EOS settings of its own. */
    default boolean separatesBoardHandles() {
        return false;
    }

    /** Undoes the changes to the boards that last only as long as the program. */
    default void close() {}

    /** NI-488.2 refuses calls on a whole board until the outcome of its asynchronous transfer has been collected. */
    record NiRules(AsyncTransfers transfers) implements ApiRules {
        @Override
        public Optional<Result> intercept(Descriptor descriptor, Call call, Cancellation cancellation) {
            return transfers.isInProgress(descriptor)
                    ? Optional.of(descriptor.withState(AsyncTransfers.inProgress()))
                    : Optional.empty();
        }

        @Override
        public Result send(Bus bus, Board board, Call call, Cancellation cancellation) {
            return board.driver().call(call, cancellation);
        }
    }
}
