package org.gpibworkbench.bridge.server.ipc;

import java.util.List;
import java.util.function.BiFunction;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.core.ipc.Lease;
import org.gpibworkbench.bridge.core.ipc.LeaseEnd;
import org.gpibworkbench.bridge.core.ipc.LeaseRequest;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/** The workbench whose buses a {@link IpcServer} offers. */
public interface IpcHost {
    /** What records the calls, and is told who makes them. */
    Tracer tracer();

    /** A driver whose descriptors and locks belong to this caller's process. */
    Driver driverFor(Caller guest, ApiFlavour flavour);

    /** Whether the user has set up this interface, whether or not it can be reached. */
    boolean isConfigured(InterfaceName name);

    /** A lender for one connection. */
    Lender lender();

    /** The back end of a bus, for the length of a turn. */
    interface Calls {
        Result call(Call call, Cancellation cancellation);
    }

    /** Lends turns to one borrower, one at a time. */
    interface Lender extends AutoCloseable {
        /** Whether it has the claim's interface, reached in the same way. */
        boolean has(LeaseRequest claim);

        /**
         * Runs the borrower's job in a turn on an interface that it {@link #has}, unless the claim's time runs out.
         *
         * @param job gets the board's back end, must end on the cancellation, and returns what the client sent to end the lease
         * @return whether the job ran
         */
        boolean lend(LeaseRequest claim, Cancellation cancellation, BiFunction<Lease, Calls, LeaseEnd> job)
                throws GpibException;

        /** Removes and returns the warnings that the client has not been sent yet. */
        List<Problem> takeWarnings();

        /** Releases whatever the borrower has left open or locked. */
        @Override
        void close();
    }
}
