package org.gpibworkbench.bridge.backend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;

/** Finds listeners with {@code ibln} alone, so no data is sent. */
public final class ListenerSearch {
    /** The detail of a successful {@code ibln} on an adapter that has no listener test. */
    public static final String BY_SERIAL_POLL = "The adapter has no listener test, so the address was serial polled.";

    private final Driver driver;
    private final int board;
    private final Cancellation cancellation;

    public ListenerSearch(Driver driver, int board, Cancellation cancellation) {
        this.driver = driver;
        this.board = board;
        this.cancellation = cancellation;
    }

    /** Runs a validated {@code FindLstn} call, for a driver whose own {@code FindLstn} is missing or does not work. */
    public static Result findLstn(Driver driver, Call call, Cancellation cancellation) {
        int limit = call.argument(0);
        var search = new ListenerSearch(driver, call.handle(), cancellation);
        var found = new ArrayList<Address>();
        Result last = driver.call(Call.ibask(call.handle(), Option.PAD), cancellation);
        int own = last.value();
        for (Address address : ArgumentChecks.devices(call)) {
            if (!last.failed() && address.primary() != own) {
                last = search.at(address.primary(), found::add);
            }
        }
        if (last.failed()) {
            return last;
        }
        List<Address> kept = found.subList(0, Math.min(limit, found.size()));
        Result outcome = kept.size() < found.size() ? Result.failure(ErrorCode.ETAB, "") : last.withValue(0);
        return outcome.withCount(kept.size())
                .withNumbers(kept.stream().map(Address::packed).toList());
    }

    /**
     * Reports the listeners at one primary address, which must not be the board's own: probing that can lock an
     * interface until IFC.
     *
     * @return the last call's result, which is a failure if the search was cut short
     */
    public Result at(int primary, Consumer<Address> found) {
        // A device without extended addressing answers at every secondary address, so the primary address is tested
        // alone first.
        Result result = probe(Address.of(primary), found);
        if (result.failed() || result.value() != 0) {
            return result;
        }
        result = driver.call(Call.ibln(board, primary, Address.ALL_SAD), cancellation);
        boolean anySecondary = result.value() != 0;
        for (int secondary = 0; anySecondary && !result.failed() && secondary <= Address.MAX; secondary++) {
            result = probe(Address.of(primary, secondary), found);
        }
        return result;
    }

    private Result probe(Address address, Consumer<Address> found) {
        Result result = driver.call(Call.ibln(board, address.primary(), address.sad()), cancellation);
        if (!result.failed() && result.value() != 0) {
            found.accept(address);
        }
        return result;
    }
}
