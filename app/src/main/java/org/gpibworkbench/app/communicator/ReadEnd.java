package org.gpibworkbench.app.communicator;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Fields;

/** A choice of what ends a read besides EOI. */
record ReadEnd(Optional<Integer> value) {
    static final List<ReadEnd> COMMON_CHOICES = List.of(
            new ReadEnd(Optional.empty()), new ReadEnd(Optional.of((int) '\n')), new ReadEnd(Optional.of((int) '\r')));

    @Override
    public String toString() {
        return value.isEmpty() ? "EOI only" : "EOI or " + Fields.READ_TERMINATION.show(value);
    }
}
