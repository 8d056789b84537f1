package org.gpibworkbench.bridge.core.trace;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.jspecify.annotations.Nullable;

/** The calls of a snapshot that a filter admits. It never changes, so one thread can make it for another to show. */
public final class FilteredCalls extends AbstractList<TracedCall> implements RandomAccess {
    private final HistorySnapshot calls;
    private final CallFilter filter;

    /** Where each row is among the calls; null if every call is a row. */
    private final int @Nullable [] rows;

    private FilteredCalls(HistorySnapshot calls, CallFilter filter, int @Nullable [] rows) {
        this.calls = calls;
        this.filter = filter;
        this.rows = rows;
    }

    /** Every call. */
    public static FilteredCalls of(HistorySnapshot calls) {
        return new FilteredCalls(calls, CallFilter.NONE, null);
    }

    /**
     * The listing of a later snapshot of the same history. Under the same filter only the new calls are looked at.
     * Once it is cancelled it returns soon, with some rows missing.
     */
    public FilteredCalls next(HistorySnapshot later, CallFilter wanted, Cancellation cancellation) {
        if (wanted.equals(CallFilter.NONE)) {
            return of(later);
        }
        long shift = later.dropped() - calls.dropped();
        IntStream known = IntStream.empty();
        int from = 0;
        if (rows != null && wanted.equals(filter)) {
            known = Arrays.stream(rows).filter(index -> index >= shift).map(index -> (int) (index - shift));
            from = (int) Math.max(0, calls.size() - shift);
        }
        IntStream fresh = IntStream.range(from, later.size())
                .filter(index -> !cancellation.isCancelled() && wanted.matches(later, index));
        return new FilteredCalls(later, wanted, IntStream.concat(known, fresh).toArray());
    }

    @Override
    public TracedCall get(int row) {
        return calls.get(indexOfRow(row));
    }

    @Override
    public int size() {
        return rows == null ? calls.size() : rows.length;
    }

    public HistorySnapshot calls() {
        return calls;
    }

    public CallFilter filter() {
        return filter;
    }

    /** Whether it starts with every row of an earlier listing of the same history. */
    public boolean continues(FilteredCalls earlier) {
        return filter.equals(earlier.filter)
                && (earlier.isEmpty() || matchingRow(earlier, 0).isPresent());
    }

    /** The row with the call that another listing of the same history has at its row. */
    public OptionalInt matchingRow(FilteredCalls other, int row) {
        long index = other.calls.dropped() + other.indexOfRow(row) - calls.dropped();
        if (index < 0 || index >= calls.size()) {
            return OptionalInt.empty();
        }
        int found = rows == null ? (int) index : Arrays.binarySearch(rows, (int) index);
        return found < 0 ? OptionalInt.empty() : OptionalInt.of(found);
    }

    /** The nearest row after this one, or before it, whose call failed. The row itself may be just off either end. */
    public OptionalInt failureFrom(int row, boolean forward) {
        int step = forward ? 1 : -1;
        return IntStream.iterate(row + step, next -> next >= 0 && next < size(), next -> next + step)
                .filter(next -> calls.failed(indexOfRow(next)))
                .findFirst();
    }

    /** Where a row's call is among {@link #calls}. */
    int indexOfRow(int row) {
        return rows == null ? row : rows[row];
    }
}
