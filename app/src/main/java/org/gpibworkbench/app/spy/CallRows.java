package org.gpibworkbench.app.spy;

import javafx.collections.ObservableListBase;
import org.gpibworkbench.bridge.core.trace.FilteredCalls;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.jspecify.annotations.Nullable;

/** A listing as a table's items. It can only grow: telling a table of rows that have gone would unpack them all. */
final class CallRows extends ObservableListBase<TracedCall> {
    private FilteredCalls listing;

    CallRows(FilteredCalls listing) {
        this.listing = listing;
    }

    FilteredCalls listing() {
        return listing;
    }

    /** Takes a listing that {@linkplain FilteredCalls#continues continues} this one. */
    void extendTo(FilteredCalls longer) {
        int before = size();
        listing = longer;
        if (size() > before) {
            beginChange();
            nextAdd(before, size());
            endChange();
        }
    }

    @Override
    public TracedCall get(int row) {
        return listing.get(row);
    }

    @Override
    public int size() {
        return listing.size();
    }

    /** A property compares its old list with its new one, which by their elements would take a second. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
